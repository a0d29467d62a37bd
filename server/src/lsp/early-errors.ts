// A large file's first analysis takes a while, but its static errors are known once it is compiled.
// After that analysis a part of the findings is never shown alone, or the rest would blink.

import { Silencer } from "../ide/diagnostics/silencing";
import type { Compilation } from "../languages/compilation";
import type { Diagnostic } from "../languages/diagnostic";
import type { LiveProgram } from "../workspace/live-program";

/** An analysis that ends sooner is published just once. */
const PATIENCE_MILLISECONDS = 1000;

interface FirstAnalysis {
  readonly start: number;
  judged?: Compilation;
  showsErrors?: boolean;
}

export class EarlyErrors {
  private readonly first = new WeakMap<LiveProgram, FirstAnalysis>();

  constructor(private readonly now = (): number => performance.now()) {}

  opened(program: LiveProgram): void {
    this.first.set(program, { start: this.now() });
  }

  /** To be asked after each slice. It gives the errors to show now, if that is news. */
  news(program: LiveProgram): readonly Diagnostic[] | undefined {
    const { compilation, diagnostics, settings } = program.revision;
    if (diagnostics) this.first.delete(program);
    const first = this.first.get(program);
    if (!first || !compilation || first.judged === compilation) return undefined;
    if (this.now() - first.start < PATIENCE_MILLISECONDS) return undefined;

    const found = compilation.root.diagnostics
      .filter(
        ({ code, severity }) =>
          severity === "error" && (settings.severity[code] ?? "error") === "error",
      )
      .sort((left, right) => left.span.start - right.span.start);
    const errors = new Silencer().filter(found, compilation);
    const isNews = errors.length > 0 || first.showsErrors;
    first.judged = compilation;
    first.showsErrors = errors.length > 0;
    return isNews ? errors : undefined;
  }
}
