// The functions of a file, which are all that one declaration can see of the others.

import type { ProcedureId } from "../../../ir/program";
import { didYouMean } from "../../suggest";
import type { Declaration } from "../ast";
import { nameOf, parametersOf } from "./resolved";

export interface Signature {
  readonly name: string;
  readonly arity: number;
  readonly poly: boolean;
}

export interface Functions {
  lookUp(name: string): Signature | undefined;
}

export class FunctionTable implements Functions {
  /** By declaration: its name, with a number if an earlier function has taken that. */
  readonly ids: readonly ProcedureId[];
  /** The declarations whose name was taken. */
  readonly repeated: number[] = [];
  private readonly signatures: readonly (Signature | undefined)[];
  private readonly indices = new Map<ProcedureId, number>();
  private readonly suggestions = new Map<string, string | undefined>();

  constructor(private readonly declarations: readonly Declaration[]) {
    const counts = new Map<string, number>();
    this.signatures = declarations.map(signatureOf);
    this.ids = declarations.map((declaration, index) => {
      const name = nameOf(declaration);
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      const id = count === 1 ? name : `${name}#${count}`;
      this.indices.set(id, index);
      if (count > 1) this.repeated.push(index);
      return id;
    });
  }

  lookUp(name: string): Signature | undefined {
    const index = this.indexOf(name);
    return index === undefined ? undefined : this.signatures[index];
  }

  /** Which declaration has this id. */
  indexOf(id: ProcedureId): number | undefined {
    return this.indices.get(id);
  }

  /** A function whose name is like this one. */
  similarTo(name: string): string | undefined {
    if (!this.suggestions.has(name)) {
      const names = this.signatures.flatMap((signature) => signature?.name ?? []);
      this.suggestions.set(name, didYouMean(name, names));
    }
    return this.suggestions.get(name);
  }

  /** Whether these declarations would give the same table. After most edits they do. */
  fits(declarations: readonly Declaration[]): boolean {
    const fitsAt = (one: Declaration, index: number): boolean =>
      one === this.declarations[index] || sameSignature(signatureOf(one), this.signatures[index]);
    return declarations.length === this.declarations.length && declarations.every(fitsAt);
  }
}

export function sameSignature(a: Signature | undefined, b: Signature | undefined): boolean {
  return a?.name === b?.name && a?.arity === b?.arity && a?.poly === b?.poly;
}

function signatureOf(declaration: Declaration): Signature | undefined {
  if (declaration.kind === "fragment") return undefined;
  const arity = parametersOf(declaration).length;
  return { name: declaration.name.text, arity, poly: declaration.poly !== undefined };
}
