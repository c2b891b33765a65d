/** Small jobs on text, for the tools. */

/** By code unit, which is the same in every locale. */
export const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);

export const sortedSet = (items: Iterable<string>): string[] => [...new Set(items)].sort(compareText);

export const sortedByKey = <T>(entries: Iterable<readonly [string, T]>): Map<string, T> =>
  new Map([...entries].sort(([a], [b]) => compareText(a, b)));

export const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? "" : "s"}`;

/** `A`, `A and B`, `A, B and C`. */
export const listOf = (items: readonly string[], word = "and"): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} ${word} ${String(items.at(-1))}` : items.join();

/** How many names a sentence has room for. */
const MAX_NAMES = 3;

/** `A, B, C and 4 more`. */
export const someOf = (names: readonly string[]): string =>
  listOf(names.length > MAX_NAMES ? [...names.slice(0, MAX_NAMES), `${names.length - MAX_NAMES} more`] : names);

export function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min((next[j] ?? 0) + 1, (row[j + 1] ?? 0) + 1, (row[j] ?? 0) + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}

/** The candidate that is spelled most like `given`. */
export function nearest(given: string, candidates: Iterable<string>): string | undefined {
  let best: [distance: number, name: string] | undefined;
  for (const name of sortedSet(candidates)) {
    const distance = editDistance(given.toLowerCase(), name.toLowerCase());
    if (!best || distance < best[0]) best = [distance, name];
  }
  return best?.[1];
}

/** The end of a sentence about an unknown name. */
export function didYouMean(given: string, candidates: Iterable<string>): string {
  const name = nearest(given, candidates);
  return name === undefined ? "." : `: did you mean ${name}?`;
}

/** The names and numbers in some code. */
export const wordsIn = (code: string): string[] => code.match(/[\p{ID_Continue}$]+/gu) ?? [];

export const isWord = (text: string): boolean => wordsIn(text)[0] === text;

/** `user-store` as `UserStore`. */
export const capitalised = (text: string): string =>
  text.replace(/(?:^|[^\p{L}\p{N}]+)(.?)/gu, (_, first: string) => first.toUpperCase());
