/** Short hashes, by which a baseline knows a declaration again under another name. They are a part of the stored format. */
import { createHash } from "node:crypto";
import { memo } from "../../../support/memo.js";
import { sortedSet, wordsIn } from "../../../support/text.js";

const HASH_LENGTH = 4;
const SKETCH_SIZE = 16;

/** Any two functions have these in common. */
const KEYWORDS = new Set(wordsIn("async await const export default function let return static private public this"));

const hashOf = memo((text: string): string =>
  createHash("sha256").update(text).digest("base64url").slice(0, HASH_LENGTH),
);

const hashesIn = (packed: string): string[] => packed.match(new RegExp(`.{${HASH_LENGTH}}`, "g")) ?? [];

/** A bottom-k sketch: the least hashes of a declaration's words, and of each two in a row. Its own name is left out. */
export function sketchOf(name: string, all: readonly string[]): string {
  const own = wordsIn(name).at(-1);
  const words = all.filter((word) => word !== own && !KEYWORDS.has(word));
  const pairs = words.slice(1).map((word, i) => `${String(words[i])} ${word}`);
  return sortedSet([...words, ...pairs].map(hashOf))
    .slice(0, SKETCH_SIZE)
    .join("");
}

/** An estimate of the share of words that two declarations have in common, from 0 to 1. */
export function similarity(sketch: string, other: string): number {
  const [these, those] = [hashesIn(sketch), hashesIn(other)];
  const least = sortedSet([...these, ...those]).slice(0, SKETCH_SIZE);
  return least.length > 0 ? least.filter((one) => these.includes(one) && those.includes(one)).length / least.length : 1;
}

export const packNames = (names: Iterable<string>): string => sortedSet([...names].map(hashOf)).join("");

export const isAmongNames = (packed: string, name: string): boolean => hashesIn(packed).includes(hashOf(name));
