// Which names are visible at a point of one function. Nothing may shadow anything in TIP, so one
// map serves all the nested blocks.

import type { Local } from "../../compilation";
import type { Diagnostic } from "../../diagnostic";
import type { Span } from "../../span";
import { didYouMean } from "../../suggest";
import type { Name } from "../ast";
import type { Functions } from "./functions";
import { UNRESOLVED, type Binding } from "./resolved";

type LocalBinding = Extract<Binding, { kind: "local" }>;

const FUNCTION: Binding = { kind: "function" };
const MALLOC: Binding = { kind: "malloc" };

export class Scopes {
  readonly locals: Local[] = [];
  readonly errors: Diagnostic<Span>[] = [];
  private readonly visible = new Map<string, LocalBinding>();
  /** The locals that only broken code declares, so that a proper declaration is no repetition. */
  private readonly guessed = new Set<number>();

  constructor(private readonly functions: Functions) {}

  lookUp(name: string): Binding {
    const local = this.visible.get(name);
    if (local) return local;
    if (this.functions.has(name)) return FUNCTION;
    return name === "malloc" ? MALLOC : UNRESOLVED;
  }

  similarTo(name: string): string | undefined {
    return didYouMean(name, this.visible.keys());
  }

  /** What `body` declares is visible only until it ends. */
  inBlock(body: () => void): void {
    const first = this.locals.length;
    body();
    for (const local of this.locals.slice(first)) this.visible.delete(local.name);
  }

  declare(name: Name, kind: Local["kind"], scope: Span, removal?: Span): Binding {
    const local = { name: name.text, kind, span: name.span, scope, removal };
    const earlier = this.lookUp(name.text);
    if (earlier.kind === "function") {
      this.reportClash(name, `\`${name.text}\` is already the name of a function`);
      return this.add(local, true);
    }
    if (earlier.kind !== "local") return this.add(local, false);

    if (!this.guessed.delete(earlier.local)) {
      const first = this.locals[earlier.local];
      this.reportClash(name, `\`${name.text}\` is already a ${first.kind} here`, first.span);
      this.visible.set(name.text, { ...earlier, disputed: true });
    }
    // A repeated variable is taken for the first one, but a repeated parameter still needs a slot.
    return kind === "parameter" ? { kind: "local", local: this.locals.push(local) - 1 } : earlier;
  }

  /** Declares what broken code seems to declare, without ever complaining. */
  guess(name: Name, kind: Local["kind"], scope: Span): Binding {
    const binding = this.add({ name: name.text, kind, span: name.span, scope }, false);
    this.guessed.add(binding.local);
    return binding;
  }

  private add(local: Local, disputed: boolean): LocalBinding {
    const binding = { kind: "local", local: this.locals.push(local) - 1, disputed } as const;
    this.visible.set(local.name, binding);
    return binding;
  }

  private reportClash(name: Name, problem: string, first?: Span): void {
    this.errors.push({
      code: "name-error",
      severity: "error",
      span: name.span,
      message: `${problem}; in TIP no name may hide another, so choose a different one`,
      related: first && [{ span: first, message: `\`${name.text}\` is first declared here` }],
    });
  }
}
