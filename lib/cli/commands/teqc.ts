import type { Command } from "commander";
import { legendLines } from "../qc/timeline-text.js";
import { parseTeqcArguments } from "../../compat/teqc/parse.js";
import { runTeqc } from "../run-teqc.js";

const HELP = `
Check:
  +qc                      print a report, and write it beside the file as .yyS (not with +qcq or -report)
  -nav a,b                 navigation or SP3 files (default: .yyn, .yyg, .yyl or .yyp beside the file)
  -set_mask degrees        the cutoff (10)
  -mp_win points           the length of the moving average (50)
  -w columns, +sym         the timeline's width (72), and its symbols
  +meta, +v                print a summary; check the format

Edit, to stdout or +obs file. Several files are spliced. With +qc, the edited data is checked:
  -st time, -e time        first and last time, as hhmmss or YYYYMMDDhhmmss
  +dd, +dh, +dm, +ds n     keep n days, hours, minutes or seconds from the start; -dh and its like from the end
  -tbin 1h riop            a file for each hour, named as riop001a.21o
  -O.dec 30s               decimate; -O.int sets only the header's interval
  -phc                     leave out the comments among the data
  -G -R -E -C -J -I -S     leave a system out; -G4,18 leaves satellites out; +G4,18 keeps only those
  -O.obs L1+L2+C1+P2       keep these observables
  -O.mo -O.mn              marker name and number
  -O.rt -O.rn -O.rv        receiver type, number and firmware
  -O.at -O.an              antenna type and number
  -O.px x y z              position; -O.pg takes latitude, longitude and height
  -O.pe h e n              antenna height and offsets
  -O.o -O.ag -O.r -O.c     observer, agency, run by, a comment
  -config file             read flags from a file

Examples:
  gnss-vapor teqc +qc -nav brdc0010.21n riop0010.21o
  gnss-vapor teqc -R -st 060000 +dh 6 -O.dec 30 -O.mo RIOP riop0010.21o > riop001g.21o`;

export function define(command: Command): void {
  command
    .usage("[teqc's flags] <files...>")
    .argument("[words...]")
    .helpOption("--help")
    .allowUnknownOption()
    .addHelpText("after", HELP)
    .action(async (words: string[]) => {
      const job = parseTeqcArguments(words);
      if (job.task === "help") command.outputHelp();
      else if (job.task === "symbols") process.stdout.write(`${legendLines().join("\n")}\n`);
      else await runTeqc(job);
    });
}
