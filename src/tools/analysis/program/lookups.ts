/**
 * The ways in which the analysis gets to code that the code in hand does not name. Each is noted as a read, by one of these
 * names. `changes/answers.ts` tells those whose answer an edit may change.
 */
export const Lookup = {
  /** Anything in one file. */
  inFile: (fileName: string): string => fileName,
  /** Each identifier of one file, as the uses of a variable. */
  namedIn: (fileName: string, name: string): string => `named ${name} ${fileName}`,
  /** The members, the assignments and the exports of that name. */
  suppliers: (name: string): string => `supplies ${name}`,
  accessors: (name: string): string => `accessor ${name}`,
  /** Each `a.name`. */
  accesses: (name: string): string => `access ${name}`,
  /** Each identifier, for a name that needs no import. */
  mentions: (name: string): string => `mention ${name}`,
  /** The imports and the re-exports of one export. */
  takers: (fileName: string, name: string): string => `takes ${name} ${fileName}`,
};
