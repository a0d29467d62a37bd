// The scopes around the code that is being resolved, and the record of what its names turned out
// to mean. The walks over statements, expressions and types share one of these.

import type { ClassId, DeclaredType } from "../../../ir/program";
import type { Local, Occurrence, SymbolId } from "../../compilation";
import type { Fix } from "../../diagnostic";
import { localReferent } from "../../referents";
import type { Span } from "../../span";
import type * as ast from "../ast";
import { UNKNOWN, type Meaning, type Surroundings } from "../names/meaning";
import type { LocalReference, Reference, Resolution, Use } from "./resolution";
import { allows, wrongUse } from "./uses";

export class Resolver {
  readonly resolution: Resolution = {
    references: new Map(),
    types: new Map(),
    staticTypes: new Map(),
    instantiated: new Map(),
    assertCalls: new Map(),
    qualifiers: [],
    subtractions: [],
    occurrences: [],
    locals: [],
    diagnostics: [],
    undeclared: [],
  };
  /** The class or alias whose type parameters are in scope. */
  genericType: SymbolId | undefined;
  /** The class whose members, and `self`, are in scope. */
  class: { readonly id: ClassId; readonly name: string } | undefined;
  inFunction = false;
  /** Innermost last. */
  private readonly scopes: Map<string, LocalReference>[] = [];
  /** Broken code may have been meant to declare these. */
  private readonly namesInHoles = new Set<string>();
  private readonly redeclared = new Set<Local>();

  constructor(readonly surroundings: Surroundings) {}

  inScope(resolve: () => void): void {
    this.scopes.push(new Map());
    resolve();
    this.scopes.pop();
  }

  /** A second declaration in one scope is an error unless it is `guessed`; uses bind to the first. */
  declareLocal(name: ast.Name, local: Omit<Local, "name" | "span">, how: HowDeclared): void {
    const { locals, references, staticTypes } = this.resolution;
    const index = locals.push({ name: name.text, span: name.span, ...local }) - 1;
    const reference: LocalReference = { kind: "local", local: index, type: how.type };
    references.set(name, reference);
    if (how.type) staticTypes.set(name, how.type);
    this.note(name, "declaration", localReferent(index));

    const scope = this.scopes[this.scopes.length - 1];
    const first = scope.get(name.text);
    if (!first) scope.set(name.text, reference);
    else if (!how.guessed) this.reportDuplicate(locals[first.local], name);
  }

  declareSymbol(name: ast.Name, symbol: SymbolId, type?: DeclaredType): void {
    if (type) this.resolution.staticTypes.set(name, type);
    this.note(name, "declaration", { kind: "symbol", symbol });
  }

  /** Resolves a bare name, and reports it if it is undeclared or of the wrong kind. */
  use(name: ast.Name, use: Use, role: Occurrence["role"] = "read"): Reference {
    const reference = this.lookUp(name.text);
    if (!reference && name.text === "self") {
      this.error(name.span, "`self` can only be used inside a class");
    } else if (!reference) {
      this.resolution.undeclared.push({ name, use, class: this.class?.id });
    } else if (!allows(reference, use)) {
      this.error(name.span, wrongUse(name.text, reference, use));
    }
    this.refer(name, reference ?? UNKNOWN, role);
    return reference ?? UNKNOWN;
  }

  /** Resolves a name in broken code, where nothing is reported. */
  mention(name: ast.Name): void {
    const reference = this.lookUp(name.text);
    if (!reference) this.namesInHoles.add(name.text);
    this.refer(name, reference ?? UNKNOWN, "read");
  }

  lookUp(name: string): Reference | undefined {
    for (let depth = this.scopes.length - 1; depth >= 0; depth--) {
      const local = this.scopes[depth].get(name);
      if (local) return local;
    }
    const meaning = this.lookUpOutside(name);
    const isDeclared = meaning !== undefined && meaning.kind !== "unknown";
    if (name === "self" && this.class && !isDeclared) return { kind: "self" };
    return meaning ?? (this.namesInHoles.has(name) ? UNKNOWN : undefined);
  }

  note(name: ast.Name, role: Occurrence["role"], refersTo: Occurrence["refersTo"]): void {
    this.resolution.occurrences.push({ span: name.span, name: name.text, role, refersTo });
  }

  error(span: Span, message: string, fixes?: readonly Fix[]): void {
    const { diagnostics } = this.resolution;
    diagnostics.push({ code: "static-error", severity: "error", span, message, fixes });
  }

  private lookUpOutside(name: string): Meaning | undefined {
    const { surroundings, genericType: owner } = this;
    const typeParameter = owner && surroundings.lookUp({ kind: "type-parameter", owner, name });
    if (typeParameter) return typeParameter;
    const member =
      this.class && surroundings.lookUp({ kind: "member", class: this.class.id, name });
    if (member && member.kind !== "unknown") return member;
    return surroundings.lookUp({ kind: "name", name }) ?? member;
  }

  private refer(name: ast.Name, reference: Reference, role: Occurrence["role"]): void {
    this.resolution.references.set(name, reference);
    if (reference.kind === "local") {
      this.note(name, role, localReferent(reference.local));
    } else if (reference.kind === "unknown") {
      this.note(name, role, { kind: "unresolved" });
    } else if (reference.kind !== "self") {
      this.note(name, role, { kind: "symbol", symbol: reference.symbol });
    }
  }

  /** Each of the declarations is marked, since any of them may be the one to change. */
  private reportDuplicate(first: Local, again: ast.Name): void {
    const report = (span: Span, message: string, other: Span, note: string): void => {
      const related = [{ span: other, message: note }];
      const { diagnostics } = this.resolution;
      diagnostics.push({ code: "name-error", severity: "error", span, message, related });
    };
    if (!this.redeclared.has(first)) {
      this.redeclared.add(first);
      const message = `\`${first.name}\` is declared again in the same scope`;
      report(first.span, message, again.span, "the next declaration is here");
    }
    const message = `\`${first.name}\` is already declared in this scope`;
    report(again.span, message, first.span, "the first declaration is here");
  }
}

interface HowDeclared {
  readonly type?: DeclaredType;
  /** The declaration was pieced together from broken code. */
  readonly guessed?: boolean;
}
