/** Keeping the programs within the heap. */
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** Below this, two programs fit anywhere, and a full collection would only cost time. */
const LARGE_HEAP = 400 * 2 ** 20;

export function hasRoom(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used < limit / 2;
}

/** Frees a program before the next one is made. V8 would wait until the heap had room for both. */
export function collectGarbage(): void {
  if (process.memoryUsage().heapUsed < LARGE_HEAP) return;
  setFlagsFromString("--expose-gc");
  (runInNewContext("gc") as () => void)();
}
