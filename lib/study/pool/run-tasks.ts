import type { TaskRun } from "./task-run.js";

/** Starts the tasks in their order. Results come as they are ready. */
export async function runTasks<Task, Result>(tasks: Task[], run: TaskRun<Task, Result>): Promise<void> {
  const threads = Math.min(run.threads, tasks.length);
  if (threads > 1) return (await import("./threads.js")).runInPool(tasks, run, threads);
  for (const task of tasks) run.onResult(await run.runHere(task), task);
}
