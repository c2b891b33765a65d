/** Which of the values that an error is given tell it from its siblings. */
import { isDiscriminant } from "./shapes.js";

/** How much a value says about its error. The first two are followed as far as the error is, and the others less far. */
export type Role =
  /** A field that a test can read, as in `error.code === "late"`. */
  | "discriminant"
  /** An argument with such a name. */
  | "code"
  /** One of a few literals, by its type, or a status. */
  | "choice"
  /** Any other. It counts if it is a constant, and is data if not. */
  | "other";

export const isCode = (role: Role): boolean => role === "discriminant" || role === "code";

/** Whether a text is for people. Some scripts have no spaces. */
export const isSentence = (text: string): boolean =>
  /\s|[.!?]$|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u.test(text);

/** Whether a message is a code all the same, as `USER_LOCKED` and `user/locked` are, and `Forbidden` is not. */
export const readsAsCode = (text: string): boolean =>
  !isSentence(text) && /^[A-Z][A-Z\d]+$|\w[_./:-]\w|[a-z][A-Z]/.test(text);

export const isMessageKey = (key: string): boolean =>
  /^message|(?:message|msg|description|details?|title|text|hint|body)$/i.test(key);

const wordsOf = (key: string): string[] => key.split(/_|(?<=[a-z])(?=[A-Z])/).map((word) => word.toLowerCase());

const QUANTITY =
  /^(?:m(?:ax|in)(?:imum)?|limit|timeout|delay|after|ms|seconds|minutes|days|attempts?|retries|count|total|size|length|bytes|amount|line|column|index|offset|expected|actual)$/;

/** A limit of 20 in place of 10 is the same way to fail. */
export const isQuantityKey = (key: string): boolean =>
  !/code|status/i.test(key) && wordsOf(key).some((word) => QUANTITY.test(word));

/** The role of what is given under `key`. With `isListed`, its type is a union of literals. */
export function roleOf(key: string, isListed: boolean): Role {
  if (isDiscriminant(key)) return "code";
  return isListed || /code|status/i.test(key) ? "choice" : "other";
}

/** The string that the text of a literal stands for. A number or an enum's member is none. */
export const stringIn = (literal: string): string | undefined =>
  literal.startsWith('"') ? (JSON.parse(literal) as string) : undefined;
