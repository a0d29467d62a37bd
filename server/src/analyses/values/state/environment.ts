// The value of each name. A state has few names and is copied at every branch, so they are kept in
// two lists side by side, which are much quicker to copy than a map.

import type { VariableId } from "../../../ir/instructions";
import type { Value } from "./value";

export class Environment {
  /** Joins and edges ask for the names in order, so the one after the last is tried first. */
  private next = 0;

  /** Oldest first. Only the methods change the lists. */
  constructor(
    readonly names: VariableId[] = [],
    readonly values: Value[] = [],
  ) {}

  copy(): Environment {
    return new Environment(this.names.slice(), this.values.slice());
  }

  has(name: VariableId): boolean {
    return this.names.includes(name);
  }

  get(name: VariableId): Value | undefined {
    const { names, next } = this;
    const index = next < names.length && names[next] === name ? next : names.indexOf(name);
    if (index < 0) return undefined;
    this.next = index + 1;
    return this.values[index];
  }

  set(name: VariableId, value: Value): void {
    const index = this.names.indexOf(name);
    if (index >= 0) this.values[index] = value;
    else this.add(name, value);
  }

  /** For a name that it does not have yet. */
  add(name: VariableId, value: Value): void {
    this.names.push(name);
    this.values.push(value);
  }

  delete(name: VariableId): void {
    if (this.has(name)) this.update((value, other) => (other === name ? undefined : value));
  }

  forEach(visit: (value: Value, name: VariableId) => void): void {
    const { names, values } = this;
    for (let index = 0; index < names.length; index++) visit(values[index], names[index]);
  }

  /** Changes each value, or drops its name. */
  update(change: (value: Value, name: VariableId) => Value | undefined): void {
    const { names, values } = this;
    let size = 0;
    for (let index = 0; index < names.length; index++) {
      const value = change(values[index], names[index]);
      if (!value) continue;
      names[size] = names[index];
      values[size++] = value;
    }
    if (size < names.length) names.length = values.length = size;
  }
}
