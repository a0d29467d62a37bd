// Gets the abstract values for a stop. A slow analysis does not hold up the real values: if the
// editor can be told to ask again, it gets those first.

import { Predictions, type Probe } from "../debugger/predictions";
import { abstractText } from "../debugger/value-text";
import type { NodeId } from "../ir/instructions";
import type { Procedure, Program } from "../ir/program";
import { cached } from "../solvers/collections";
import { sliceOf, type Defer } from "../solvers/work";
import type { Client } from "./client";

const PATIENCE_MILLISECONDS = 1500;

export class Predictor {
  private readonly predictions: Predictions;
  /** The questions of this stop. Each is begun when the one before has its answer. */
  private answers = new Map<string, Promise<string[]>>();
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    program: Program,
    private readonly client: Client,
    private readonly defer: Defer,
  ) {
    this.predictions = new Predictions(program);
  }

  /** The run moves on, so that no answer is wanted any more. */
  forget(): void {
    this.answers = new Map();
  }

  /** A text for each probe, or none at all. */
  async ask(procedure: Procedure, node: NodeId, probes: readonly Probe[]): Promise<string[]> {
    if (probes.length === 0) return [];
    const { answers } = this;
    const key = JSON.stringify([procedure.id, node, probes], (_, value: unknown) =>
      typeof value === "bigint" ? `${value}n` : value,
    );
    const answer = cached(answers, key, () => {
      const isWanted = (): boolean => answers === this.answers;
      const analyzed = this.last.then(() => this.analyze(procedure, node, probes, isWanted));
      // The editor shows a failure of the analysis already, and the real values are still of use.
      return (this.last = analyzed.catch(() => []));
    });
    if (!this.client.abilities.supportsInvalidatedEvent) return answer;

    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<void>((end) => (timer = setTimeout(end, PATIENCE_MILLISECONDS)));
    const texts = await Promise.race([answer, late]);
    clearTimeout(timer);
    if (texts) return texts;
    void answer.then(() => {
      if (answers === this.answers) this.client.send("invalidated", { areas: ["variables"] });
    });
    return [];
  }

  private async analyze(
    procedure: Procedure,
    node: NodeId,
    probes: readonly Probe[],
    isWanted: () => boolean,
  ): Promise<string[]> {
    const work = this.predictions.at(procedure, node, probes);
    while (isWanted()) {
      const step = sliceOf(work);
      if (step.done) return step.value.map(abstractText);
      await new Promise<void>(this.defer);
    }
    return [];
  }
}
