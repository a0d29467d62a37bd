// Keeps each class together with what it inherits. A change reaches the class and its subclasses.

import { structurallyEqual } from "../../ir/equality";
import type { ClassId } from "../../ir/program";
import {
  completeClass,
  type ClassInfo,
  type DescribedClass,
} from "../../languages/teal/names/classes";
import { inherit, ROOT_CLASS, type MemberMeaning } from "../../languages/teal/names/hierarchy";
import { UNKNOWN, type Meaning } from "../../languages/teal/names/meaning";
import { cached } from "../../solvers/collections";
import { stronglyConnectedComponents } from "../../solvers/graph";
import type { Reader } from "../../solvers/incremental/modifiable";
import { Table, type ReadonlyTable } from "../../solvers/incremental/table";
import type { Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import { projection } from "../tables/derived";

export class ClassTable {
  readonly classes = new Table<ClassId, ClassInfo>();
  /** A new method then concerns only those who use its name, and not all who use the class. */
  private readonly members = new Table<ClassId, Table<string, MemberMeaning>>();
  private readonly broken = projection(this.classes, (info) => info.broken || undefined);
  /** The direct ones, as `classes` has them. */
  private readonly subclasses = new Map<ClassId, Set<ClassId>>();
  private readonly stale = new Set<ClassId>();

  constructor(private readonly described: ReadonlyTable<ClassId, DescribedClass>) {
    described.watch((id) => this.stale.add(id));
  }

  memberOf(id: ClassId, name: string, reader: Reader): Meaning | undefined {
    const member = this.members.get(id, reader)?.get(name, reader);
    return member ?? (this.broken.get(id, reader) && UNKNOWN);
  }

  /** Supertypes may form cycles, so all that is stale is found first, and then sorted. */
  *update(log: WorkLog): Work<void> {
    const { stale, described, classes } = this;
    for (const id of stale) {
      for (const subclass of this.subclasses.get(id) ?? []) stale.add(subclass);
      if (!described.get(id)) this.write(id, undefined);
    }
    const remaining = [...stale].filter((id) => described.get(id));
    const staleSupertypes = (id: ClassId): ClassId[] =>
      described.get(id)!.supertypes.filter((supertype) => stale.has(supertype));

    for (const component of stronglyConnectedComponents(remaining, staleSupertypes)) {
      const wholeClasses = inherit(
        component,
        (id) => described.get(id) ?? ROOT_CLASS,
        (id) => classes.get(id) ?? ROOT_CLASS,
      );
      for (const [id, whole] of wholeClasses) {
        log.visit();
        this.write(id, completeClass(described.get(id)!, whole));
      }
      yield;
    }
    stale.clear();
  }

  private write(id: ClassId, info: ClassInfo | undefined): void {
    for (const supertype of this.classes.get(id)?.class.supertypes ?? []) {
      const siblings = this.subclasses.get(supertype)!;
      siblings.delete(id);
      if (siblings.size === 0) this.subclasses.delete(supertype);
    }
    for (const supertype of info?.class.supertypes ?? []) {
      cached(this.subclasses, supertype, () => new Set()).add(id);
    }
    this.classes.set(id, info);
    if (!info) return void this.members.set(id, undefined);
    const members = this.members.get(id) ?? new Table<string, MemberMeaning>(structurallyEqual);
    members.assign(info.members);
    this.members.set(id, members);
  }
}
