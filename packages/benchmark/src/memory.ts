import { callSynchronously } from "./check.js";

/** What one call of a task did to the JavaScript heap, in bytes. */
export interface MemoryUse {
  /** Everything that it put on the heap, including what was collected while it ran. */
  readonly allocated: number;
  /** The most that the heap held above its level at the start, garbage included. */
  readonly peak: number;
}

/**
 * Measures one call of a synchronous task, by reading the heap round every garbage collection. Call the task once
 * before, or its compilation is counted too. The contents of large typed arrays and of WebAssembly memories lie outside
 * the heap, and are not counted. Browsers do not tell these figures, so there the task runs and the result is `null`.
 */
export function measureMemory(task: () => unknown): MemoryUse | null {
  const engine = globalThis.process?.getBuiltinModule?.("node:v8");
  if (!engine?.GCProfiler) {
    callSynchronously(task);
    return null;
  }
  const profiler = new engine.GCProfiler();
  profiler.start();
  const before = engine.getHeapStatistics().used_heap_size;
  try {
    callSynchronously(task);
  } catch (error) {
    profiler.stop();
    throw error;
  }
  const after = engine.getHeapStatistics().used_heap_size;
  let [collected, highest] = [0, Math.max(before, after)];
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    collected += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
    highest = Math.max(highest, beforeGC.heapStatistics.usedHeapSize);
  }
  return { allocated: Math.max(0, after - before + collected), peak: highest - before };
}
