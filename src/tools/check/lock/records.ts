/** What is compared with a lock, as plain data that outlasts its project. */
import type * as TS from "typescript";
import { sortedSet } from "../../../support/text.js";
import { type Place, placeAt, spanOf } from "../../analysis/findings.js";
import { oneLine } from "../../analysis/flow/steps.js";
import { closest, contains, nameNodeOf } from "../../analysis/program/tree.js";
import { ts } from "../../compiler/syntax.js";
import type { Entry, Listing, NamedOrigin } from "./entries.js";
import type { Contents, Recorded, Version } from "./lock-file.js";
import { fullName } from "./names.js";
import { ENTRY_POINTS } from "./thrown-entries.js";

export interface EntryRecord {
  readonly name: string;
  readonly isHandler: boolean;
  readonly place: Place;
  readonly lastLine: number;
  readonly effects: readonly string[];
  /** For each of those, what it is known by. */
  readonly identities: readonly string[];
  /** Those that its annotation leaves out. */
  readonly undeclared: readonly string[];
}

export interface OriginRecord extends Omit<NamedOrigin, "node"> {
  readonly place: Place;
  readonly text: string;
  /** A trace of its error has a step between these. */
  readonly span: readonly [from: Place, to: Place];
}

export interface FileRecords {
  readonly entries: readonly EntryRecord[];
  /** None, if throws are left out for this file. */
  readonly throws: readonly EntryRecord[] | undefined;
  readonly origins: readonly OriginRecord[];
}

export const NO_RECORDS: FileRecords = { entries: [], throws: [], origins: [] };

export const hasRecords = ({ entries, throws = [], origins }: FileRecords): boolean =>
  entries.length + throws.length + origins.length > 0;

function recordOfEntry(root: string, entry: Entry): EntryRecord {
  const reach = [...entry.reach("labels")];
  return {
    name: entry.name,
    isHandler: entry.isHandler,
    place: spanOf(root, entry.place),
    lastLine: placeAt(root, entry.file, entry.place.parent.end).line,
    effects: reach.map(([label]) => label),
    identities: reach.map(([label, { identity }]) => identity?.text ?? label),
    undeclared: reach.flatMap(([label, { isDeclared }]) => (isDeclared === false ? label : [])),
  };
}

/** From the call that takes the error, or the `throw`, to the error. One that goes into a variable has its whole function. */
function rangeAround(node: TS.Node): [from: number, to: number] {
  const isTaker = (one: TS.Node): boolean =>
    ts.isCallExpression(one) || ts.isThrowStatement(one) || ts.isVariableDeclaration(one) || ts.isBlock(one);
  const taker = closest(node.parent, isTaker);
  if (taker && ts.isThrowStatement(taker)) return [taker.getStart(), node.getStart()];
  if (taker && ts.isCallExpression(taker) && !contains(taker.expression, node))
    return [Math.min(nameNodeOf(taker.expression).getStart(), node.getStart()), node.getStart()];
  const scope = ts.isCallExpression(node) ? node : (closest(node, ts.isFunctionLike) ?? node);
  return [scope.getStart(), scope.end];
}

function recordOfOrigin(root: string, { node, ...origin }: NamedOrigin): OriginRecord {
  const [file, [from, to]] = [node.getSourceFile(), rangeAround(node)];
  const span = [placeAt(root, file, from), placeAt(root, file, to)] as const;
  return { ...origin, place: spanOf(root, node), text: oneLine(node.getText()), span };
}

export const recordsOf = (root: string, listing: Listing, least = ENTRY_POINTS): FileRecords => ({
  entries: listing.entries.map((entry) => recordOfEntry(root, entry)),
  throws: listing.throws?.(least).map((entry) => recordOfEntry(root, entry)),
  origins: listing.origins().map((origin) => recordOfOrigin(root, origin)),
});

/** Contents that are being drawn up, a file at a time. */
export class Sheet implements Contents {
  readonly effects: Map<string, readonly string[]>;
  readonly handlers: Set<string>;
  throws: Map<string, readonly string[]> | undefined;
  readonly origins: Map<string, readonly string[]>;

  constructor(
    private readonly folder: string,
    first?: Contents,
  ) {
    this.effects = new Map(first?.effects);
    this.handlers = new Set(first?.handlers);
    this.throws = first?.throws?.size ? new Map(first.throws) : undefined;
    this.origins = new Map(first?.origins);
  }

  add(fileName: string, { entries, throws, origins }: FileRecords): void {
    if (throws) this.throws ??= new Map();
    for (const { name, effects } of throws ?? []) this.throws?.set(fullName(this.folder, fileName, name), effects);
    for (const { name, effects, isHandler } of entries) {
      this.effects.set(fullName(this.folder, fileName, name), effects);
      if (isHandler) this.handlers.add(fullName(this.folder, fileName, name));
    }
    for (const { name, label } of origins) {
      const key = fullName(this.folder, fileName, name);
      this.origins.set(key, sortedSet([...(this.origins.get(key) ?? []), label]));
    }
  }

  forget(name: string): void {
    for (const section of [this.effects, this.handlers, this.throws, this.origins]) section?.delete(name);
  }

  as(version: Version): Recorded {
    return { version, effects: this.effects, handlers: this.handlers, throws: this.throws, origins: this.origins };
  }
}
