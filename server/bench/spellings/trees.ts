// Nodes of a tree with methods: classes in Teal, and in TIP records that hold functions.

import type { LanguageId } from "../../src/languages/compilation";
import { block, type Lines } from "./spelling";
import { TEAL } from "./teal";
import { TIP } from "./tip";

const METHODS = ["simplify", "derive", "size"] as const;

/** The expression that each method returns. */
export type Methods = Readonly<Record<(typeof METHODS)[number], string>>;

interface TreeSpelling {
  readonly prelude: Lines;
  declare(kind: number, methods: Methods): Lines;
  make(kind: number, left: string, right: string): string;
  child(name: string): string;
  send(receiver: string, method: string): string;
}

export const TREE_SPELLINGS: Readonly<Record<LanguageId, TreeSpelling>> = {
  teal: {
    prelude: [],
    declare: (kind, methods) =>
      block(
        `class Kind${kind}(left, right) = {`,
        METHODS.flatMap((name) => TEAL.define(name, [], [`return ${methods[name]};`])),
      ),
    make: (kind, left, right) => `new Kind${kind}(${left}, ${right})`,
    child: (name) => `self.${name}`,
    send: (receiver, method) => `${receiver}.${method}()`,
  },
  tip: {
    prelude: METHODS.flatMap((name) =>
      TIP.define(name, ["self"], [`return ((*self).${name})(self);`]),
    ),
    declare: (kind, methods) => {
      const table = METHODS.map((name) => `${name}: ${name}${kind}`).join(", ");
      return [
        ...TIP.define(
          `kind${kind}`,
          ["left", "right"],
          [`return alloc {left: left, right: right, ${table}};`],
        ),
        ...METHODS.flatMap((name) =>
          TIP.define(`${name}${kind}`, ["self"], [`return ${methods[name]};`]),
        ),
      ];
    },
    make: (kind, left, right) => `kind${kind}(${left}, ${right})`,
    child: (name) => `(*self).${name}`,
    send: (receiver, method) => `${method}(${receiver})`,
  },
};
