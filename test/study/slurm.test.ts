import { expect, test } from "vitest";
import { arrayJob, buildJob, withArrayOption } from "../../lib/study/slurm.js";
import { opened } from "../support/simulated-study.js";
import { scratchFolder } from "../support/sources.js";

async function jobsFor(sbatchOptions: string[], more = {}) {
  const { study } = await opened(scratchFolder());
  const request = { tasks: 2, sbatchOptions, ...withArrayOption({ sbatchOptions, ...more }) };
  const jobs = [arrayJob(study, request), buildJob(study, request, "77")];
  return { jobs, options: jobs.map(({ options }) => options.slice(5)) };
}

test.each([[["--dependency=afterok:5"]], [["-d", "afterok:5"]]])("%j joins the build's own wait", async (given) => {
  expect((await jobsFor([...given, "--time=5"])).options).toEqual([
    ["--array=1-2", "--dependency=afterok:5", "--time=5"],
    ["--dependency=afterany:77,afterok:5", "--time=5"],
  ]);
});

test("a throttle, as --array or as --tasks-at-once, stays off the build", async () => {
  const { jobs, options } = await jobsFor(["--array=1-20%4", "--account=a"]);
  expect(options).toEqual([
    ["--array=1-20%4", "--account=a"],
    ["--dependency=afterany:77", "--account=a"],
  ]);
  expect(jobs[0].script).toContain('"$SLURM_ARRAY_TASK_ID/20"');
  expect((await jobsFor([], { tasksAtOnce: 1 })).options[0]).toEqual(["--array=1-2%1"]);
});

test("an --array that would leave shards out is refused", async () => {
  await expect(jobsFor(["--array=3-5"])).rejects.toThrow("--tasks-at-once");
  await expect(jobsFor(["--array=1-5"], { tasks: 9 })).rejects.toThrow("--tasks-at-once");
});

test("a refusal names the limit on arrays, or how to build without the job", async () => {
  const [array, build] = (await jobsFor([])).jobs;
  expect([array.remedy, build.remedy]).toEqual([
    expect.stringContaining("1000 tasks"),
    expect.stringMatching(/Job 77 .* 'build' /),
  ]);
});
