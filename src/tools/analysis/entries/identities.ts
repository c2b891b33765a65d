/**
 * What an error is known by: its tag or its class, and the constants that tell it from its siblings. No annotation has
 * a part in that.
 */
import { sortedSet } from "../../../support/text.js";
import type { Checker } from "../../compiler/checker.js";
import type { Constant, FoundError } from "../flow/answer.js";
import { isCode, isSentence, readsAsCode, stringIn } from "../identity/constants.js";
import { qualifiedName } from "../identity/namesakes.js";
import { discriminantsIn, type Shape, tagsIn } from "../identity/shapes.js";
import { STEP } from "../identity/type-names.js";
import { HOLE } from "../program/texts.js";

export interface Identity {
  /** As `ApiError > 403`, or `{ type: "QUEUE_FULL" }`. */
  readonly text: string;
  /** Its tag, its class or `string`. A plain object and a constant have none. */
  readonly kind: string | undefined;
  /** The texts of its constants. */
  readonly constants: readonly string[];
  /** Whether nothing but its message tells it from another. */
  readonly isAnonymous: boolean;
}

/** The end of a label for errors that could not be followed to where they are made. */
export const UNKNOWN = `${STEP}?`;

export const PLAIN_OBJECT = "object";

const hasSentence = (text: string | undefined): boolean => isSentence(stringIn(text ?? "") ?? "");

const isTagged = ({ discriminants }: Shape): boolean => discriminants._tag?.length === 1;

const isBuiltIn = ({ shape: { kind, lineage }, maker }: FoundError): boolean =>
  kind === "object" && lineage.includes("Error") && maker === undefined && isBuiltInName(lineage[0]);

export const isBuiltInName = (name = ""): boolean =>
  /^(?:Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error$/.test(name);

/** What the compiler calls a class that has no name. */
const NAMELESS = "__class";

const namesOf = ({ lineage }: Shape): string[] => lineage.filter((name) => name !== NAMELESS);

/** The tag, the class or the interface of a declared type. */
export const nameOfShape = (shape: Shape): string | undefined =>
  shape.name === undefined || shape.name === NAMELESS ? namesOf(shape)[0] : shape.name;

/** Its tag or its class. A subclass that inherits a tag has both. */
function kindOf(checker: Checker, { shape, maker }: FoundError): string | undefined {
  const [own] = namesOf(shape);
  const tag = (shape.name === NAMELESS ? own : shape.name) ?? (isTagged(shape) ? tagsIn(shape)[0] : undefined);
  if (tag === undefined) return shape.lineage.includes("Error") || maker ? own : undefined;
  return shape.inheritsTag && own !== tag ? `${tag}${STEP}${String(own)}` : qualifiedName(checker, tag, maker);
}

/** All that it was given. Of one that is unknown, what its type fixes. */
function givenTo({ kind, shape, constants = [], rest }: FoundError): Constant[] {
  const fixed = (kind === "unknown" && shape.kind !== "class" ? discriminantsIn(shape) : []).flatMap(
    (key): Constant[] => {
      const [text, ...others] = shape.discriminants[key] ?? [];
      return text === undefined || others.length > 0 ? [] : [{ kind: "literal", key, role: "discriminant", text }];
    },
  );
  const all = [...fixed, ...constants, ...(typeof rest === "object" ? rest : [])];
  const isOverwritten = ({ key, role }: Constant): boolean =>
    role === "discriminant" && all.some(({ kind, sets }) => kind === "literal" && sets === key);
  return all.filter((one) => one.key !== "_tag" && !isOverwritten(one));
}

/** Its text, if it tells errors apart. A code with a hole in it does, as `"HTTP_${}"`. */
function textOf(constant: Constant): string | undefined {
  if (constant.kind === "unset" || (constant.kind === "unknown" && !isCode(constant.role))) return undefined;
  const { text, isListed } = constant;
  const isBlank = stringIn(text ?? "")?.replaceAll(HOLE, "") === "";
  return isBlank || (hasSentence(text) && !isListed) ? undefined : text;
}

/** As the `"Forbidden"` of `createError(403, "Forbidden")`, where a dependency's parameter has a name that does not say so. */
function isWordOfMessage({ maker, madeBy }: FoundError, { role, isListed, text }: Constant): boolean {
  const word = role === "other" && !isListed ? stringIn(text ?? "") : undefined;
  return (maker?.isForeign ?? madeBy !== undefined) && word !== undefined && !readsAsCode(word);
}

/** Whether it may be any of several errors, which the lock could tell apart if it knew them. */
function isInDoubt(error: FoundError, given: readonly Constant[]): boolean {
  const { shape } = error;
  if (error.kind === "unknown" && error.madeBy === undefined) {
    const isForeign = (error.reason === "uncounted" || Boolean(error.thrownBy)) && isBuiltIn(error);
    return shape.isWide && !isForeign;
  }
  const literals = given.filter(({ kind }) => kind === "literal");
  return given.some((one) => {
    if (one.kind !== "unknown" || !isCode(one.role) || hasSentence(one.text)) return false;
    // Beside a tag, a field that takes any string is often a sentence for people.
    if (isTagged(shape) && !one.isListed && one.text === undefined) return false;
    // A dependency's class that sets a code of its own is known by its name.
    if (one.isUngiven && shape.kind === "class" && error.maker?.isForeign) return false;
    return one.isUngiven ? literals.length === 0 : !literals.some(({ role }) => isCode(role));
  });
}

function ofPrimitive({ name = "" }: Shape): Identity {
  const isText = name === "string" || name.startsWith("`") || hasSentence(name);
  return isText
    ? { text: "string", kind: "string", constants: [], isAnonymous: true }
    : { text: name, kind: undefined, constants: [name], isAnonymous: false };
}

function asObject(fields: readonly (readonly [key: string, text: string])[]): string {
  const keyText = (key: string): string => (/^[\w$]+$/.test(key) ? key : JSON.stringify(key));
  const texts = sortedSet(fields.map(([key, text]) => `${keyText(key)}: ${text}`));
  return texts.length > 0 ? `{ ${texts.join(", ")} }` : PLAIN_OBJECT;
}

export function identityOf(checker: Checker, error: FoundError): Identity {
  const { shape } = error;
  if (shape.kind === "primitive") return ofPrimitive(shape);
  // All that is known of a dependency's plain Error is whose it is.
  const madeBy = error.madeBy ?? (error.kind === "unknown" && isBuiltIn(error) ? error.thrownBy : undefined);
  const given = givenTo(error);
  const fields = given.flatMap((one) => {
    const text = textOf(one);
    return text === undefined || isWordOfMessage(error, one) ? [] : [[one.key, text] as const];
  });
  const constants = sortedSet(fields.map(([, text]) => text));
  // What is made elsewhere goes by its interface, for lack of anything better.
  const isElsewhere = error.kind === "unknown" && (constants.length === 0 || madeBy !== undefined);
  const isUnknown = isInDoubt(error, given);
  const hasNothingBetter = isElsewhere || (isUnknown && constants.length === 0);
  const kind =
    kindOf(checker, error) ?? (hasNothingBetter ? shape.lineage[0] : undefined) ?? (madeBy === "" ? undefined : madeBy);
  const steps = kind === undefined ? [asObject(fields)] : [...new Set([kind, madeBy]), ...constants];
  const hasOnlyProse =
    !isTagged(shape) && given.some((one) => one.kind !== "unset" && isCode(one.role) && hasSentence(one.text));
  return {
    text: steps.filter(Boolean).join(STEP) + (isUnknown ? UNKNOWN : ""),
    kind,
    constants,
    isAnonymous:
      constants.length === 0 && (kind === undefined || (isBuiltIn(error) && !isTagged(shape)) || hasOnlyProse),
  };
}
