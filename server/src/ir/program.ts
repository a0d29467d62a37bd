import type { ClassId, DeclaredType, GlobalId, ProcedureId } from "./references";
import type { Instruction, VariableId } from "./instructions";

export type { ClassId, DeclaredType, GlobalId, ProcedureId };

/**
 * A file with all that it imports. Between edits, a procedure, class or global that is equal to its
 * predecessor is the same object: the analyses compare by identity.
 */
export interface Program {
  /** In source order, the root file's first. */
  readonly procedures: ReadonlyMap<ProcedureId, Procedure>;
  readonly classes: ReadonlyMap<ClassId, Class>;
  readonly globals: ReadonlyMap<GlobalId, Global>;
  readonly entry: Entry | undefined;
  /** Whether a branch or `not` fails on anything but an integer, or takes it as true. */
  readonly integerConditions: boolean;
}

export interface Entry {
  readonly procedure: ProcedureId;
  /** It is declared in an imported file, so the root file is no program by itself. */
  readonly imported?: boolean;
  /** Parameterless procedures that run first, in order: they assign initialised globals. */
  readonly initializers: readonly ProcedureId[];
  /**
   * What the outside world passes. `integers` are read from the input if none are given; `words`
   * become integers where they can and strings otherwise; `unknown` is for a function that is the
   * entry only for want of a `main`, which is run with integers but may be meant for anything.
   */
  readonly arguments: "integers" | "words" | "unknown";
}

export interface Procedure {
  readonly id: ProcedureId;
  /** As users see it: `f`, `Class.m`. */
  readonly name: string;
  /** A constructor runs a class's body; lowering calls it directly after `new-object`. */
  readonly kind: "function" | "method" | "constructor" | "initializer";
  /** The class of a method or constructor, whose first parameter is `self`. */
  readonly owner?: ClassId;
  /** Never `inMemory`: lowering stores such a parameter into a local of the same name. */
  readonly parameters: readonly VariableId[];
  /** Apart from the parameters, all start uninitialised. */
  readonly variables: readonly Variable[];
  readonly resultType?: DeclaredType;
  /** Calling an abstract procedure fails. */
  readonly abstract: boolean;
  /** Whether part of its text did not parse. If its header did not, its arity is a guess. */
  readonly broken: false | "body" | "header";
  readonly instructions: readonly Instruction[];
}

export interface Variable {
  /** The source name; empty for a temporary. */
  readonly name: string;
  readonly kind: "parameter" | "local" | "temporary";
  /** Its address is taken or a field of it is assigned, so only a `Place` refers to it. */
  readonly inMemory: boolean;
  readonly type?: DeclaredType;
}

export interface Class {
  readonly id: ClassId;
  readonly name: string;
  /** The direct ones. They may form a cycle. */
  readonly supertypes: readonly ClassId[];
  /** Inherited ones too; the first `arity` are the constructor's parameters, in order. */
  readonly fields: readonly Field[];
  readonly arity: number;
  /** What each name dispatches to, inherited methods included. */
  readonly methods: ReadonlyMap<string, ProcedureId>;
  /** Whether a member did not parse or a supertype is unknown, so that it may have more members. */
  readonly broken: boolean;
}

export interface Field {
  readonly name: string;
  readonly type?: DeclaredType;
}

/** Starts as null. */
export interface Global {
  readonly id: GlobalId;
  readonly name: string;
  readonly type?: DeclaredType;
  /** It stands for an undeclared name, so nothing is known about its first value. */
  readonly undeclared: boolean;
}
