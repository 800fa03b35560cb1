export interface TaskRun<Task, Result> {
  /** What pool/worker.entry.ts exports for these tasks. */
  name: "survey" | "solve";
  threads: number;
  /** Does a task in this thread, when there is no pool. */
  runHere(task: Task): Result | Promise<Result>;
  /** Stands in for the result of a task whose thread died. Without it the error is thrown. */
  onCrash?(error: unknown, task: Task): Result;
  onResult(result: Result, task: Task): unknown;
}
