import { once } from "node:events";
import { Failure } from "../formats/failure.js";
import { COMPILED_CONFIG, runFramework } from "../site/framework/run-framework.js";

export async function runBuild(study: string, out: string, threads?: number): Promise<void> {
  const framework = runFramework(["build", "--config", COMPILED_CONFIG], { study, out, threads });
  framework.stdout.resume();
  const [code] = await once(framework, "close");
  if (code !== 0) throw new Failure("The site was not built. An earlier one is left as it was.");
}
