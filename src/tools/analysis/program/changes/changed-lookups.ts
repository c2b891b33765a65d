/** The lookups that an edit may answer otherwise: those that find, or found, a piece which it has reached. */
import { Lookup } from "../lookups.js";
import { isTestFile } from "../tree.js";
import type { Reached } from "./affected.js";

export function lookupsOf({ fileName, piece }: Reached): string[] {
  const { mentions, members, declares, exports, imports, supplies } = piece;
  const supplied = [...supplies.map(({ name }) => name), ...exports];
  const names = [...mentions, ...members, ...declares, ...supplied, ...imports.map(({ name }) => name)];
  const inFile = [Lookup.inFile(fileName), ...names.map((name) => Lookup.namedIn(fileName, name))];
  // No lookup across files reads a test.
  if (isTestFile({ fileName })) return inFile;
  return [
    ...inFile,
    ...names.map(Lookup.named),
    ...[...members].map(Lookup.accesses),
    ...supplied.map(Lookup.suppliers),
    ...supplies.flatMap(({ name, isAssigned }) => (isAssigned ? Lookup.assignments(name) : [])),
    ...supplies.flatMap(({ name, isAccessor }) => (isAccessor ? Lookup.accessors(name) : [])),
  ];
}
