/** Keeping the programs within the heap. */
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** Below this, two programs fit anywhere, and a full collection would only cost time. */
const LARGE_HEAP = 400 * 2 ** 20;

export function hasRoom(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used < limit / 2;
}

const usedHeap = (): number => getHeapStatistics().used_heap_size;

/** What was in use after the last collection that was asked for here. */
let live = 0;

function collect(): void {
  setFlagsFromString("--expose-gc");
  (runInNewContext("gc") as () => void)();
  live = usedHeap();
}

/** Frees a program before the next one is made. V8 would wait until the heap had room for both. */
export function collectGarbage(): void {
  if (usedHeap() >= LARGE_HEAP) collect();
}

/** Frees closed projects and older programs once the heap has doubled. V8 would let it grow to four times what is in use. */
export function collectIfDoubled(): void {
  if (usedHeap() >= Math.max(2 * live, LARGE_HEAP / 2)) collect();
}
