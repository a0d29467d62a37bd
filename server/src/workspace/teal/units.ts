// Cuts a Teal program's declarations into units: a class is one for each method, and one for the
// rest. It keeps a table of them, and knows their order and where they are.

import type { PlacedUnit, SymbolId } from "../../languages/compilation";
import { Roster } from "../../languages/roster";
import { shifted, type Span } from "../../languages/span";
import { sameShell, shellOf } from "../../languages/teal/class-shell";
import { partSymbols } from "../../languages/teal/names/classes";
import { isOfKind, type Module } from "../../languages/teal/names/modules";
import { labelOf } from "../../languages/teal/names/symbols";
import type { Identity } from "../../languages/teal/resolve/declarations";
import type { TealUnit, UnitSyntax } from "../../languages/teal/unit";
import { sameItems } from "../../solvers/collections";
import { Table, type ReadonlyTable } from "../../solvers/incremental/table";
import { Column } from "../tables/column";
import type { Declared, LoadedModule } from "./modules";

export interface PlacedTealUnit extends PlacedUnit {
  readonly unit: TealUnit;
}

export interface UnitSource {
  readonly syntax: UnitSyntax;
  readonly identity: Identity;
  readonly module: Module;
}

/** It is placed from the start of its class. */
interface Method extends Span {
  readonly symbol: SymbolId;
}

export class UnitLayout {
  readonly sources = new Table<SymbolId, UnitSource>(sameSource);
  /** By class, in source order. */
  private readonly methods = new Table<SymbolId, readonly Method[]>();
  private readonly methodColumn = new Column(this.methods);
  /** The roster of the units, and those of the files that it was made from. */
  private order: { readonly roster: Roster; readonly files: readonly Roster[] } | undefined;

  constructor(declared: ReadonlyTable<SymbolId, Declared>) {
    declared.watch((symbol) => this.cut(symbol, declared.get(symbol)));
  }

  /** The units of all modules. A class comes directly before its methods. */
  rosterOf(modules: readonly LoadedModule[]): Roster {
    const files = modules.map(({ roster }) => roster);
    if (this.order && sameItems(this.order.files, files)) return this.order.roster;
    const symbols: SymbolId[] = [];
    for (const { ids } of files) {
      for (const id of ids) {
        symbols.push(id);
        this.methods.get(id)?.forEach(({ symbol }) => symbols.push(symbol));
      }
    }
    this.order = { roster: new Roster(symbols), files };
    return this.order.roster;
  }

  /** The text that a unit's spans count in. */
  textOf({ symbol, owner }: Identity, { text, declarations, roster }: LoadedModule): string {
    const place = declarations[roster.indexOf(owner?.id ?? symbol)!];
    const method = owner && this.methods.get(owner.id)!.find((one) => one.symbol === symbol);
    const { start, end } = method ? shifted(method, place.start) : place;
    return text.slice(start, end);
  }

  /** By module. The units are in the order of `rosterOf`. */
  place(modules: readonly LoadedModule[], units: readonly TealUnit[]): PlacedTealUnit[][] {
    const methodsByUnit = this.methodColumn.list(this.rosterOf(modules));
    let next = 0;
    return modules.map(({ declarations }) => {
      const placed: PlacedTealUnit[] = [];
      for (const { start, end } of declarations) {
        const methods = methodsByUnit[next];
        placed.push({ start, end, unit: units[next++] });
        if (!methods) continue;
        for (const method of methods) {
          placed.push({
            start: start + method.start,
            end: start + method.end,
            unit: units[next++],
          });
        }
      }
      return placed;
    });
  }

  private cut(symbol: SymbolId, declared: Declared | undefined): void {
    const before = symbolsOf(this.methods.get(symbol));
    this.sources.set(symbol, declared && sourceOf(declared));
    this.methods.set(symbol, declared && this.cutMethods(declared));
    const after = symbolsOf(this.methods.get(symbol));
    if (sameItems(before, after)) return;
    this.order = undefined;
    const kept = new Set(after);
    for (const method of before) if (!kept.has(method)) this.sources.set(method, undefined);
  }

  private cutMethods({ entity, declaration }: Declared): Method[] | undefined {
    if (declaration.kind !== "class" || !isOfKind(entity, "class")) return undefined;
    const { module } = entity;
    const { memberSymbols } = partSymbols(entity);
    const owner = { id: entity.symbol, name: entity.outline.name };
    return declaration.members?.flatMap(({ member, offset }, index) => {
      if (member.kind !== "function") return [];
      const symbol = memberSymbols[index];
      const name = `${owner.name}.${member.name.text}`;
      const identity = { symbol, name, owner, prefix: module.prefix };
      this.sources.set(symbol, { syntax: member, identity, module });
      return [{ symbol, start: offset + member.span.start, end: offset + member.span.end }];
    });
  }
}

function sourceOf({ entity: { symbol, outline, module }, declaration }: Declared): UnitSource {
  const syntax = declaration.kind === "class" ? shellOf(declaration) : declaration;
  return { syntax, identity: { symbol, name: labelOf(outline), prefix: module.prefix }, module };
}

/** Under one symbol, the rest cannot differ without the syntax. */
function sameSource({ syntax: a }: UnitSource, { syntax: b }: UnitSource): boolean {
  return a.kind === "class-shell" && b.kind === "class-shell" ? sameShell(a, b) : a === b;
}

function symbolsOf(methods: readonly Method[] = []): SymbolId[] {
  return methods.map(({ symbol }) => symbol);
}
