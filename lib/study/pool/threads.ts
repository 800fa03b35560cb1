import { availableParallelism, totalmem } from "node:os";
import { packagePath } from "../package-files.js";
import type { TaskRun } from "./task-run.js";

/** Room for a thread's products and a day of high-rate data. */
const BYTES_PER_THREAD = 500_000_000;
/** A thread has its next task waiting, and no more: queued tasks and their results would take memory. */
const TASKS_PER_THREAD = 2;
/** Left alone, V8 lets this grow to 48 MB a thread in a long run, and the work gains nothing by it. */
const YOUNG_GENERATION_MB = 12;

export function defaultThreads(): number {
  const cores = Math.min(Number(process.env.SLURM_CPUS_PER_TASK) || Infinity, availableParallelism());
  const memoryBytes = Math.min(process.constrainedMemory() || Infinity, totalmem());
  return Math.max(1, Math.min(cores, Math.floor(memoryBytes / BYTES_PER_THREAD)));
}

export async function runInPool<Task, Result>(
  tasks: Task[],
  run: TaskRun<Task, Result>,
  threads: number,
): Promise<void> {
  const { Piscina } = await import("piscina");
  const filename = packagePath("dist", "worker.js");
  const pool = new Piscina<Task, Result>({
    filename,
    name: run.name,
    minThreads: threads,
    maxThreads: threads,
    recordTiming: false,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
  });
  // A thread that dies while idle is replaced, and costs no task.
  pool.on("error", () => undefined);
  const waiting = tasks.values();
  const feed = async (): Promise<void> => {
    for (const task of waiting) {
      const result = await pool
        .run(task)
        .catch((error: unknown) => (run.onCrash ? run.onCrash(error, task) : Promise.reject(error)));
      run.onResult(result, task);
    }
  };
  try {
    await Promise.all(Array.from({ length: threads * TASKS_PER_THREAD }, feed));
  } finally {
    await pool.destroy();
  }
}
