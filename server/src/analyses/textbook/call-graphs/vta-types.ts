// The types that variable type analysis gives to variables, ordered by subsumption.

import type { Class, DeclaredType, Program } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import { isClass, type Callable } from "./call-targets";
import { hierarchyOf, type Hierarchy } from "./hierarchy";

/** A set of callables. Equal types are the same object. */
export type Type =
  /** The paper has no such type: for it, even `new A()` may be of a subclass of `A`. */
  | { readonly kind: "exactly"; readonly callable: Callable }
  /** The class and all its subtypes. */
  | { readonly kind: "cone"; readonly class: Class }
  | { readonly kind: "any" };

export const ANY: Type = { kind: "any" };

export class Types {
  private readonly hierarchy: Hierarchy;
  private readonly exactTypes = new Map<Callable, Type>();
  private readonly cones = new Map<Class, Type>();
  private readonly generalizations = new Map<Type, Type[]>();
  private readonly fieldTypes = new Map<string, Set<Type>>();

  constructor(private readonly program: Program) {
    this.hierarchy = hierarchyOf(program);
    for (const { fields } of program.classes.values()) {
      for (const { name, type } of fields) {
        const types = cached(this.fieldTypes, name, () => new Set<Type>());
        for (const declared of this.declaredAs(type)) types.add(declared);
      }
    }
  }

  exactly(callable: Callable): Type {
    return cached(this.exactTypes, callable, (): Type => ({ kind: "exactly", callable }));
  }

  cone(type: Class): Type {
    return cached(this.cones, type, (): Type => ({ kind: "cone", class: type }));
  }

  /** What something with this annotation may hold. Nothing can be called on an `int`. */
  declaredAs(annotation: DeclaredType | undefined): Type[] {
    if (!annotation || annotation.base.kind === "any") return [ANY];
    if (annotation.base.kind !== "class") return [];
    const declared = this.program.classes.get(annotation.base.class);
    return [declared ? this.cone(declared) : ANY];
  }

  /** What a field of this name may hold, in whichever class. */
  ofField(name: string): Type[] {
    return [...(this.fieldTypes.get(name) ?? [ANY])];
  }

  includes(type: Type, callable: Callable): boolean {
    switch (type.kind) {
      case "exactly":
        return type.callable === callable;
      case "cone":
        return isClass(callable) && this.hierarchy.supertypesOf(callable).has(type.class);
      case "any":
        return true;
    }
  }

  /** What is left of a type after a cast to a class: the paper's `cast` of figure 3. */
  cast(type: Type, to: Class): Type[] {
    const cone = this.cone(to);
    if (type.kind === "any") return [cone];
    if (type.kind === "exactly") return this.includes(cone, type.callable) ? [type] : [];
    if (this.includes(cone, type.class)) return [type];
    if (this.includes(type, to)) return [cone];
    // With multiple inheritance, unrelated classes can have subtypes in common.
    const common = [...this.hierarchy.subtypesOf(to)].filter((below) => this.includes(type, below));
    return common.map((below) => this.cone(below));
  }

  /** The types that include all of this one, and more. */
  moreGeneral(type: Type): readonly Type[] {
    return cached(this.generalizations, type, () => {
      if (type.kind === "any") return [];
      const lowest = type.kind === "cone" ? type.class : type.callable;
      const supertypes = isClass(lowest) ? [...this.hierarchy.supertypesOf(lowest)] : [];
      const above = supertypes.filter((one) => type.kind !== "cone" || !this.includes(type, one));
      return [...above.map((one) => this.cone(one)), ANY];
    });
  }
}
