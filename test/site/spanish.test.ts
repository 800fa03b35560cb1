import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { inSpanish, SPANISH } from "../../lib/site/spanish/translate.js";

/** The code whose words reach the Quality, Positions and Solve pages, and the parts of it that only the terminal shows. */
const SPEAKING =
  /^(estimate|quality|positions|study\/solve|formats\/(rinex|receiver|compression))\/|^(formats\/(line-cursor|skip-damaged)|study\/(inventory\/(problems|take-inventory)|disk\/dropped-files|results\/stations-with-pw))\.ts$/;
const TERMINAL_ONLY =
  /^(estimate\/describe|positions\/to-sinex)\.ts$|^formats\/(rinex\/edit\/|receiver\/(makers|log-week))/;
const LIB = join(import.meta.dirname, "../../lib");

/** Every string of a file, with {} for what a template fills in. Errors for programmers are left out. */
function stringsOf(file: string): string[] {
  const strings: string[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isNewExpression(node) && /^(Range|Type)?Error$/.test(node.expression.getText())) return;
    if (ts.isStringLiteralLike(node)) strings.push(node.text);
    if (ts.isTemplateExpression(node))
      strings.push([node.head, ...node.templateSpans.map(({ literal }) => literal)].map(({ text }) => text).join("{}"));
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, readFileSync(join(LIB, file), "utf8"), ts.ScriptTarget.Latest, true));
  return strings;
}

/** Without the parts at its ends that other strings fill. */
const ownWords = (text: string) => text.replace(/^(\{\}| )+|(\{\}| )+$/g, "").replace(/(\{\})+/g, "{}");

const said = readdirSync(LIB, { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".ts") && SPEAKING.test(file) && !TERMINAL_ONLY.test(file))
  .flatMap((file) =>
    stringsOf(file)
      .flatMap((text) => text.split(/(?<=\.) |(?<=^\{\}) (?=[A-Z])/))
      .map((sentence) => ({ file, sentence })),
  );

test("every sentence that a day's reason or notice can hold has its Spanish", () => {
  const listed = new Set(Object.keys(SPANISH).map(ownWords));
  const missing = said
    .filter(({ sentence }) => /[a-z]{2} | [a-z]{2}/.test(sentence) && !listed.has(ownWords(sentence)))
    .map(({ file, sentence }) => `${file}: ${sentence}`);
  expect(missing, "Add these to lib/site/spanish").toEqual([]);
});

test("no entry outlives its sentence", () => {
  const inUse = new Set([":", ": not solved.", ...said.map(({ sentence }) => ownWords(sentence))]);
  expect(Object.keys(SPANISH).filter((english) => !inUse.has(ownWords(english)))).toEqual([]);
});

test("each entry is the one that matches its own sentence, and keeps all that was filled in", () => {
  for (const [english, spanish] of Object.entries(SPANISH)) {
    let count = 0;
    const filled = english.replaceAll("{}", () => `<${++count}>`);
    const expected = spanish.replace(/\{(\d)[#*]?\}/g, "<$1>");
    expect(inSpanish(filled)).toBe(expected);
    expect(new Set(expected.match(/<\d>/g)).size, english).toBe(count);
  }
});

test.for([
  [
    "Only 15.3 hours have data (limit 20). Multipath MP1 is 1.25 m (limit 0.5).",
    "Solo 15,3 horas tienen datos (límite: 20). La multitrayectoria MP1 es de 1,25 m (límite: 0,5).",
  ],
  [
    "Usable observations cover 12 minutes, and a delay needs 2 hours; most were dropped for: below the cutoff. Lower the cutoff.",
    "Las observaciones útiles cubren 12 minutos, y un retardo requiere 2 horas; la mayoría se descartó por: bajo la máscara. Baje la máscara de elevación.",
  ],
  [
    'rain and snow/riop0020.11o:31: Expected an epoch, found "1.5 and. 2". Get a fresh copy.',
    'rain and snow/riop0020.11o:31: Se esperaba una época, y hay "1.5 and. 2". Consiga otra copia.',
  ],
  [
    'According to station.info and study.yaml, the receiver is "A", not the header\'s "B"; the antenna is "C", not the header\'s "D".',
    'Según station.info y study.yaml, el receptor es "A", y no "B" como dice el encabezado; la antena es "C", y no "D" como dice el encabezado.',
  ],
  ["Wind and rain moved it. Lower the cutoff.", "Wind and rain moved it. Baje la máscara de elevación."],
])("numbers, names and nested phrases come through: %s", ([english, spanish]) => {
  expect(inSpanish(english)).toBe(spanish);
});
