/** The lookups that an edit may answer otherwise: those that find, or found, a piece which it has reached. */
import { Lookup } from "../lookups.js";
import { isTestFile } from "../tree.js";
import type { Reached } from "./affected.js";
import { EVERY } from "./outline.js";

function lookupsFinding({ fileName, piece }: Reached): string[] {
  const { mentions, members, declares, exports, imports, supplies } = piece;
  const [supplied, imported] = [supplies.map(({ name }) => name), imports.map(({ name }) => name)];
  const names = [...mentions, ...members, ...declares, ...exports, ...supplied, ...imported];
  const inFile = names.map((name) => Lookup.namedIn(fileName, name));
  // The index of all files leaves out the tests.
  if (isTestFile({ fileName })) return inFile;
  return [
    ...inFile,
    ...names.map(Lookup.named),
    ...[...members].map(Lookup.accesses),
    ...supplied.map(Lookup.suppliers),
    ...supplies.flatMap(({ name, isAssigned }) => (isAssigned ? Lookup.assignments(name) : [])),
    ...supplies.flatMap(({ name, isAccessor }) => (isAccessor ? Lookup.accessors(name) : [])),
    ...(imported.includes(EVERY) ? [Lookup.wholeModules] : []),
  ];
}

export const changedLookups = (files: ReadonlySet<string>, pieces: readonly Reached[]): Set<string> =>
  new Set([...[...files].map(Lookup.inFile), ...pieces.flatMap(lookupsFinding)]);
