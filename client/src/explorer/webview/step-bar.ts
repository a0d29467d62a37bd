// The slider that replays the solver, with what happened in the step and what waits after it.

import type { PageStepper } from "../../../../server/src/lsp/explorer-protocol";
import { byId, element } from "./dom";

export class StepBar {
  private readonly slider = byId<HTMLInputElement>("slider");
  /** The step last asked for, until its page arrives. Pages for earlier ones must not move the slider. */
  private wanted: number | undefined;

  /** `choose` gets `undefined` for the solution, which stays the solution when the program changes. */
  constructor(private readonly choose: (step: number | undefined) => void) {
    this.slider.addEventListener("input", () => this.move(0));
    byId("back").addEventListener("click", () => this.move(-1));
    byId("forward").addEventListener("click", () => this.move(1));
    document.addEventListener("keydown", ({ key, target, ctrlKey, metaKey }) => {
      if (byId("stepper").hidden || ctrlKey || metaKey || target instanceof HTMLSelectElement)
        return;
      if (key === ",") this.move(-1);
      if (key === ".") this.move(1);
    });
  }

  show(stepper: PageStepper | undefined): void {
    byId("stepper").hidden = !stepper;
    if (!stepper || stepper.step === this.wanted || `${stepper.last}` !== this.slider.max) {
      this.wanted = undefined;
    }
    if (!stepper) return;
    const { step, last, description, worklist, hasWorklist, round } = stepper;
    this.slider.max = `${last}`;
    this.slider.value = `${this.wanted ?? step}`;
    const inRound = round === undefined ? "" : `round ${round}, `;
    const count = step === last ? "solution" : `${inRound}step ${step} of ${last - 1}`;
    this.slider.ariaValueText = byId("count").textContent = count;
    byId("event").textContent = description;
    const waiting = worklist.length > 0 ? worklist.map((node) => element("code", node)) : ["empty"];
    byId("worklist").hidden = !hasWorklist;
    byId("worklist").replaceChildren(...(hasWorklist ? ["Worklist: ", ...waiting] : []));
  }

  /** Going forward from the solution starts again. */
  private move(by: number): void {
    const last = Number(this.slider.max);
    const step = Math.max(0, this.slider.valueAsNumber + by) % (last + 1);
    this.wanted = this.slider.valueAsNumber = step;
    this.choose(step === last ? undefined : step);
  }
}
