// The Solve page's hold on its Web Worker, and the bar that shows what the worker is doing.
import { proxy, wrap, type Remote } from "npm:comlink";
import { html } from "npm:htl";
import type { SolveWorker } from "../../lib/solve-page/solve.worker.js";
import { setInput, type Input } from "./inputs.js";
import { formatNumber, t } from "./language.js";

type Stage<Name extends keyof SolveWorker> = (
  ...given: Parameters<SolveWorker[Name]>
) => Promise<Awaited<ReturnType<SolveWorker[Name]>> | null>;

/** The stages of lib/solve-page/stages.ts. One that is stopped gives null. */
export class Solver {
  /** Its value is whether the reader has cancelled. */
  readonly bar: Input<boolean>;
  private readonly progress = html<HTMLProgressElement>`<progress aria-label=${t("Progress", "Avance")}></progress>`;
  private readonly activity = html`<span role="status"></span>`;
  private readonly button = html`<button type="button"></button>`;
  /** What is under way, oldest first, each with the way to end it early. */
  private readonly pending = new Set<{ activity: string; end: (result: null) => void }>();
  private worker!: Worker;
  private remote!: Remote<SolveWorker>;
  /** Rejects if the worker cannot start, or dies. */
  private broken!: Promise<never>;

  constructor() {
    const bar = html`<div class="solving">${this.progress}${this.activity}${this.button}</div>`;
    this.bar = Object.assign(bar, { value: false });
    this.button.onclick = () => this.setCancelled(!this.bar.value);
    this.start();
  }

  open: Stage<"open"> = (files) => this.ask(t("Reading the files…", "Leyendo los archivos…"), this.remote.open(files));

  solve: Stage<"solve"> = (estimator) => {
    const count = (done: number, total: number): void => {
      if (total < 2) return;
      this.progress.value = done / total;
      const [some, all] = [formatNumber(done, 0), formatNumber(total, 0)];
      this.activity.textContent = t(`Solved ${some} of ${all} station-days…`, `Resueltos ${some} de ${all} días…`);
    };
    return this.ask(t("Solving…", "Resolviendo…"), this.remote.solve(estimator, proxy(count)));
  };

  write: Stage<"write"> = (format, weather) =>
    this.ask(t("Writing the results…", "Escribiendo los resultados…"), this.remote.write(format, weather));

  inspect: Stage<"inspect"> = (station, mjd) =>
    this.ask(t("Checking the quality…", "Revisando la calidad…"), this.remote.inspect(station, mjd));

  setCancelled(isCancelled: boolean): void {
    if (isCancelled !== this.bar.value) setInput(this.bar, isCancelled);
    this.show();
  }

  /** A busy worker hears no message, so it is replaced. */
  stop(): void {
    if (this.pending.size === 0) return;
    this.worker.terminate();
    for (const { end } of this.pending) end(null);
    this.start();
  }

  private start(): void {
    this.worker = new Worker(import.meta.resolve("gnss-vapor/workers/solve"), { type: "module" });
    this.remote = wrap<SolveWorker>(this.worker);
    const fault = t("The solver has stopped. Reload the page.", "El cálculo se detuvo. Vuelva a cargar la página.");
    this.broken = new Promise((_, reject) => (this.worker.onerror = () => reject(new Error(fault))));
    this.show();
  }

  private async ask<Result>(activity: string, answer: Promise<Result>): Promise<Result | null> {
    const task = { activity, end: (() => undefined) as (result: null) => void };
    const stopped = new Promise<null>((resolve) => (task.end = resolve));
    this.pending.add(task);
    this.show();
    try {
      return await Promise.race([answer, stopped, this.broken]);
    } finally {
      this.pending.delete(task);
      this.show();
    }
  }

  private show(): void {
    const [task] = this.pending;
    const isCancelled = this.bar.value;
    this.bar.ariaBusy = String(task !== undefined);
    this.progress.hidden = !task;
    this.progress.removeAttribute("value");
    this.activity.textContent = isCancelled ? t("Cancelled.", "Cancelado.") : (task?.activity ?? "");
    this.button.hidden = !task && !isCancelled;
    this.button.textContent = isCancelled ? t("Solve again", "Resolver de nuevo") : t("Cancel", "Cancelar");
  }
}
