/**
 * The ways in which the analysis gets to code that the code in hand does not name. Each is noted as a read, by one of these
 * names. `changes/changed-lookups.ts` tells those that an edit may answer otherwise.
 */
export const Lookup = {
  /** Anything in one file. */
  inFile: (fileName: string): string => fileName,
  /** Whatever has that name in one file, as the uses of a variable do. */
  namedIn: (fileName: string, name: string): string => `in ${name} ${fileName}`,
  /** The same in every file. */
  named: (name: string): string => `named ${name}`,
  /** Each `a.name`. */
  accesses: (name: string): string => `access ${name}`,
  /** The members of that name, and the assignments to one. */
  suppliers: (name: string): string => `supplier ${name}`,
  /** Of those, each `a.name = value`, and each getter or setter. */
  assignments: (name: string): string => `assignment ${name}`,
  accessors: (name: string): string => `accessor ${name}`,
  /** Each `import * as`, `export * as` and `import()`. A change to any export of its module reaches it. */
  wholeModules: "whole modules",
};
