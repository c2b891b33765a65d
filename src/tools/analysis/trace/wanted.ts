/** Which types can be the effect that is sought. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { memo } from "../../../support/memo.js";
import { classOf, effectNames, namesOf, tagsOf } from "../effect-names.js";
import { ancestorsOf } from "../look-alikes.js";
import {
  channelsOf,
  elementsIn,
  isOpen,
  isResultLike,
  membersOf,
  propertyType,
  returnTypesOf,
  settled,
} from "../result-types.js";
import type { Part, Path } from "../flow/goal.js";

export interface Wanted {
  /** The tags by which a handler would take the effect. */
  readonly tags: readonly string[];
  /** Whether the part `path` of a `type` is the effect, as far as the types say. */
  is(type: TS.Type, path: Path): boolean;
  /** The same, but a wider type will do as well. */
  mayBe(type: TS.Type, path: Path): boolean;
}

/** A type that says nothing here: generic code has the effect only once it is called. */
const isVague = (type: TS.Type): boolean => isOpen(type) || (type.flags & ts.TypeFlags.InstantiableNonPrimitive) !== 0;

/** The types one part further in, or `undefined` if the type does not tell. */
function inside(checker: Checker, type: TS.Type, part: Part): readonly TS.Type[] | undefined {
  if (part.kind === "call") return returnTypesOf(checker, type);
  if (part.kind === "member") {
    const found = propertyType(checker, type, part.name);
    return found ? [found] : undefined;
  }
  if (part.kind === "element") return checker.elements(type) ? elementsIn(checker, type) : undefined;
  if (isResultLike(checker, type)) return channelsOf(checker, type, part.kind);
  // A generator stands for the Result that `safeTry` makes of it.
  return propertyType(checker, type, "next") ? undefined : [];
}

/** How a type stands to the effect, where their names do not settle it. */
interface Comparison {
  isNarrower(type: TS.Type): boolean;
  isWider(type: TS.Type): boolean;
}

/** Types of two projects cannot be compared, but the names of their classes can. */
function byNames(checker: Checker, name: string, ancestors: readonly string[]): Comparison {
  return {
    isNarrower: (type) => effectNames(checker, ancestorsOf(checker, type)).includes(name),
    isWider: (type) =>
      classOf(checker, type)
        ? namesOf(checker, type).some((one) => ancestors.includes(one))
        : tagsOf(checker, type).length === 0,
  };
}

/**
 * The effect as each project's checker sees it. `all` is every effect of the function in question, which `home` typed: what
 * belongs to another of them is not this one.
 */
export function wantedEffect(home: Checker, name: string, all: readonly TS.Type[]): (checker: Checker) => Wanted {
  const types = all.filter((effect) => namesOf(home, effect).includes(name));
  const others = new Set(effectNames(home, all));
  const tags = types.flatMap((type) => tagsOf(home, type)).filter((tag) => name === tag || name.endsWith(`.${tag}`));
  const byTypes: Comparison = {
    isNarrower: (type) => types.some((effect) => home.isAssignable(type, effect)),
    isWider: (type) => types.some((effect) => home.isAssignable(effect, type)),
  };
  const ancestors = (): string[] =>
    effectNames(
      home,
      types.flatMap((type) => ancestorsOf(home, type)),
    );
  return memo((checker) =>
    wantedIn(checker, name, tags, others, checker === home ? byTypes : byNames(checker, name, ancestors())),
  );
}

function wantedIn(
  checker: Checker,
  name: string,
  tags: readonly string[],
  others: ReadonlySet<string>,
  comparison: Comparison,
): Wanted {
  function fits(type: TS.Type, test: keyof Comparison): boolean {
    const names = namesOf(checker, type);
    return names.includes(name) || (!names.some((one) => others.has(one)) && comparison[test](type));
  }
  const isNarrower = memo((type: TS.Type) => fits(type, "isNarrower"));
  const isWider = memo((type: TS.Type) => fits(type, "isWider"));

  function along(type: TS.Type, [part, ...rest]: Path, test: (type: TS.Type) => boolean): boolean {
    return settled(checker, type).some((one) => {
      if (isVague(one)) return true;
      if (!part) return test(one);
      return (
        inside(checker, one, part)?.some((inner) =>
          membersOf(checker, inner).some((next) => along(next, rest, test)),
        ) ?? true
      );
    });
  }
  return {
    tags,
    is: (type, path) => along(type, path, isNarrower),
    mayBe: (type, path) => along(type, path, (one) => isNarrower(one) || isWider(one)),
  };
}
