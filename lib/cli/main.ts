import { Command, CommanderError } from "commander";
import { EXIT_NOTHING_PRODUCED, EXIT_WRONG_USAGE, UsageError } from "../formats/failure.js";
import { type CommandModule, COMMANDS } from "./command-list.js";
import { tellFault } from "./faults.js";
import { packageVersion } from "../study/package-files.js";

async function run(argv: string[]): Promise<void> {
  const program = new Command("gnss-vapor")
    .description("Precipitable water from GNSS station data, and a site that analyses it.")
    .version(packageVersion())
    .enablePositionalOptions()
    .showHelpAfterError("Add --help to see the usage.")
    .addHelpText("after", "\nExample:\n  gnss-vapor pw rinex/ products/ igs20.atx > pw.csv")
    .exitOverride();
  const wanted = argv[2] === "help" ? argv[3] : argv[2];
  for (const [name, summary] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary);
    // Only the command that runs is loaded, to keep start-up short.
    if (name === wanted) ((await import(`./commands/${name}.ts`)) as CommandModule).define(command);
  }
  await program.parseAsync(argv);
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_WRONG_USAGE;
  tellFault(error);
  return error instanceof UsageError ? EXIT_WRONG_USAGE : EXIT_NOTHING_PRODUCED;
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit(0);
});

run(process.argv).catch((error: unknown) => {
  process.exitCode = exitCodeFor(error);
});
