/** What version 2 of the lock lists for a value: each declared effect, and behind a wide one what the code really makes. */
import type * as TS from "typescript";
import { addTo } from "../../../support/groups.js";
import { sortedByKey, sortedSet } from "../../../support/text.js";
import type { Checker } from "../../compiler/checker.js";
import type { Constant, FoundError } from "../flow/answer.js";
import { descendsFrom, discriminantsIn, type Shape, shapeOf, tagsIn } from "../identity/shapes.js";
import { STEP, typeName } from "../identity/type-names.js";
import { mayBeDeclaredTwice } from "../program/project-index.js";
import { type Fallible, isGeneric, sortedOut } from "./fallible.js";
import type { Detail, Provenance } from "./paths.js";

const isFixed = (shape: Shape, key: string): boolean => shape.discriminants[key]?.length === 1;
const isOpen = (shape: Shape, key: string): boolean => shape.discriminants[key] !== undefined && !isFixed(shape, key);
const isTagged = (shape: Shape): boolean => isFixed(shape, "_tag");

/** Whether different failures can arrive as `effect`. If not, its type says all, and no body need be read. */
function mayHideMore(checker: Checker, effect: TS.Type, all: readonly TS.Type[]): boolean {
  const shape = shapeOf(checker, effect);
  if (shape.kind === "primitive" || isGeneric(effect)) return false;
  if (shape.isWide || discriminantsIn(shape).some((key) => isOpen(shape, key))) return true;
  if (!isTagged(shape)) return shape.kind === "class" || !discriminantsIn(shape).some((key) => isFixed(shape, key));
  const hasNamesake = all.some((other) => other !== effect && shapeOf(checker, other).name === shape.name);
  return hasNamesake || tagsIn(shape).some((tag) => mayBeDeclaredTwice(checker, tag));
}

/** An error has a label for each of its discriminants. */
function discriminantsOf(error: FoundError): (Constant | undefined)[] {
  const all = error.kind === "known" ? (error.constants ?? []).filter(({ role }) => role === "discriminant") : [];
  return all.length > 0 ? all : [undefined];
}

/** The class or the tag of an error, where that says more than the type that it arrives as. */
function kindOf({ shape }: FoundError, discriminant: Constant | undefined, declared: Shape): string | undefined {
  if (shape.kind !== "class" && isOpen(declared, "_tag") && isTagged(shape))
    return discriminant?.key === "_tag" ? undefined : shape.discriminants._tag?.[0];
  if (shape.name !== undefined && shape.name !== declared.name) return shape.name;
  return descendsFrom(shape, declared) && shape.lineage[0] !== declared.lineage[0] ? shape.lineage[0] : undefined;
}

/** The literal that tells an error from others of its type, or "?". */
function detailOf(error: FoundError, discriminant: Constant | undefined, declared: Shape): string | undefined {
  if (error.kind === "unknown") return error.shape.isWide ? "?" : undefined;
  const { shape } = error;
  if (!discriminant || discriminant.kind === "unset" || isFixed(declared, discriminant.key)) return undefined;
  // Beside a tag, a field that takes any string is often a sentence for people, which is no failure of its own.
  const isFreeText =
    isTagged(shape) && discriminant.key !== "_tag" && (declared.discriminants[discriminant.key]?.length ?? 0) === 0;
  if (discriminant.kind === "unknown") return isFreeText ? undefined : "?";
  return isFreeText && /\s/.test(discriminant.text) ? undefined : discriminant.text;
}

/** A discriminant that the type fixes adds nothing to the others. */
function isRedundant({ shape }: FoundError, discriminant: Constant | undefined, declared: Shape): boolean {
  const hasOpen = (): boolean =>
    discriminantsIn(shape).some((key) => isOpen(declared, key) && shape.discriminants[key] !== undefined);
  return discriminant !== undefined && isFixed(declared, discriminant.key) && hasOpen();
}

const labelsOf = (name: string, declared: Shape, found: FoundError): string[] =>
  discriminantsOf(found)
    .filter((one) => !isRedundant(found, one, declared))
    .map((one) => {
      const parts = [kindOf(found, one, declared), detailOf(found, one, declared)];
      return [name, ...parts.filter((part) => part !== undefined && part !== name)].join(STEP);
    });

const makerIdOf = (error: FoundError): string => error.maker?.id ?? "";

/** Two errors with one name are told apart by their fields. */
function twinsApart(label: string, found: readonly FoundError[]): Map<string, FoundError[]> {
  const byMaker = new Map<string, FoundError[]>();
  for (const one of found) if (one.shape.name !== undefined) addTo(byMaker, makerIdOf(one), one);
  byMaker.delete("");
  const byFields = new Map<string, FoundError[]>();
  for (const made of byMaker.values()) {
    const fields = sortedSet(made.flatMap(({ shape }) => shape.fields)).filter((field) => !field.startsWith("_"));
    for (const one of made) addTo(byFields, `${label}${STEP}{ ${fields.join(", ")} }`.replace("{  }", "{}"), one);
  }
  if (byFields.size < 2) return new Map([[label, [...found]]]);
  const others = found.filter((one) => makerIdOf(one) === "");
  return others.length > 0 ? byFields.set(label, others) : byFields;
}

/** Where each effect of `sources` comes from, by its label. */
export function provenanceByOlderLabel(
  checker: Checker,
  sources: readonly Fallible[],
  detail: Detail,
): Map<string, Provenance> {
  const all = [...new Set(sources.flatMap(({ effects }) => effects))];
  const wide = new Set(all.filter((effect) => mayHideMore(checker, effect, all)));
  const [narrow, behindWide] = [new Map<string, FoundError[]>(), new Map<string, FoundError[]>()];
  const declared = new Map<string, Provenance["declared"]>();
  for (const source of sources) {
    const isFollowed = detail !== "labels" || source.effects.some((effect) => wide.has(effect));
    const sorted = isFollowed ? sortedOut(checker, source, detail === "everyPlace") : undefined;
    for (const effect of source.effects) {
      const [name, shape] = [typeName(checker, effect), shapeOf(checker, effect)];
      const found = sorted?.get(effect)?.filter((one) => labelsOf(name, shape, one).length > 0) ?? [];
      if (found.length === 0) addTo(declared, name, [source.starts, effect]);
      for (const one of found) {
        if (wide.has(effect)) for (const label of labelsOf(name, shape, one)) addTo(behindWide, label, one);
        else addTo(narrow, name, one);
      }
    }
  }
  const reaches = new Map(
    [...declared].map(([name, list]): [string, Provenance] => [name, { found: [], declared: list }]),
  );
  for (const [label, found] of [...narrow, ...[...behindWide].flatMap((entry) => [...twinsApart(...entry)])])
    reaches.set(label, { found: [...(reaches.get(label)?.found ?? []), ...found], declared: [] });
  return sortedByKey(reaches);
}
