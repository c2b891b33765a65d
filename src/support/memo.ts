import { noteRead, readingInto, Reads } from "./reads.js";

interface Cache<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** One that holds its keys no longer than `cache` does. */
const emptyLike = <Key, Value>(cache: Cache<Key, unknown>): Cache<Key, Value> =>
  cache instanceof WeakMap ? new WeakMap<Key & object, Value>() : new Map<Key, Value>();

/** Remembers what `compute` gave for each key, and what it read for that. */
export function memo<Key, Value>(
  compute: (key: Key) => Value,
  cache: Cache<Key, Value> = new Map(),
): (key: Key) => Value {
  let readsByKey: Cache<Key, Reads> | undefined;
  return (key) => {
    let value = cache.get(key);
    if (value === undefined && !cache.has(key)) {
      const reads = new Reads();
      value = readingInto(reads, () => compute(key));
      cache.set(key, value);
      if (reads.items) (readsByKey ??= emptyLike(cache)).set(key, reads);
    }
    const known = readsByKey?.get(key);
    if (known) noteRead(known);
    return value as Value;
  };
}

/** As {@link memo}, with a cache for each `owner` that lasts no longer than it does. */
export function memoIn<Owner extends object, Key, Value>(
  compute: (owner: Owner, key: Key) => Value,
): (owner: Owner, key: Key) => Value {
  const caches = new WeakMap<Owner, (key: Key) => Value>();
  return (owner, key) => {
    let cached = caches.get(owner);
    if (!cached) caches.set(owner, (cached = memo((missing) => compute(owner, missing))));
    return cached(key);
  };
}

/** As {@link memo}, where each answer lasts no longer than its key. */
export function memoOn<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  return memo(compute, new WeakMap());
}

/** Computes a value when it is first asked for. */
export function once<Value>(compute: () => Value): () => Value {
  const cached = memo(compute);
  return () => cached(undefined);
}
