// Programs that are extreme in one way each, as the generated ones never are.

import type { LanguageId } from "../src/languages/compilation";
import { SPELLINGS } from "./spellings";
import { block, type Lines } from "./spellings/spelling";
import { TREE_SPELLINGS, type Methods } from "./spellings/trees";

/** Declares `work(n)`, from an integer to an integer, and what that needs. */
export type Shape = (language: LanguageId) => Lines;

export function longFunction(statements: number): Shape {
  return (language) => {
    const { assign, open } = SPELLINGS[language];
    const statement = (index: number): string => {
      if (index % 100 === 99) return `${open("while", "sum > 999")} ${assign("sum", "sum / 2")} }`;
      if (index % 10 === 9) return `${open("if", `n > ${index}`)} ${assign("sum", "sum + n")} }`;
      return assign("sum", "sum + 1");
    };
    return summing(language, "work", indices(statements).map(statement));
  };
}

export function recursiveCycle(functions: number): Shape {
  return (language) => {
    const { assign, open } = SPELLINGS[language];
    return indices(functions).flatMap((index) => {
      const call = `${linkName((index + 1) % functions)}(n - 1)`;
      const body = block(open("if", "n > 0"), [assign("sum", `${call} + 1`)]);
      return summing(language, linkName(index), body);
    });
  };
}

export function callChain(depth: number): Shape {
  return (language) =>
    indices(depth).flatMap((index) => {
      const rest = index + 1 < depth ? `${linkName(index + 1)}(n)` : "n";
      return SPELLINGS[language].define(linkName(index), ["n"], [`return ${rest} + 1;`]);
    });
}

export function wideDispatch(targets: number): Shape {
  return (language) => {
    const { assign, open, define } = SPELLINGS[language];
    const isTip = language === "tip";
    const declare = (index: number): Lines => {
      const body = [`return n * ${index} + 1;`];
      if (isTip) return define(`op${index}`, ["n"], body);
      return block(`class Op${index} = {`, define("apply", ["n"], body));
    };
    const choose = (index: number): string =>
      assign("op", isTip ? `op${index}` : `new Op${index}()`);
    const choices = indices(targets).map((index) =>
      index === 0 ? choose(index) : `${open("if", `n == ${index}`)} ${choose(index)} }`,
    );
    const call = isTip ? "op(n)" : "op.apply(n)";
    return [
      ...indices(targets).flatMap(declare),
      ...define("work", ["n"], ["var op;", ...choices, `return ${call};`]),
    ];
  };
}

/** An expression tree, in which each kind of node rebuilds itself out of the next kinds. */
export function rebuiltTree(kinds: number): Shape {
  return (language) => {
    const { assign, open, define } = SPELLINGS[language];
    const { make, send, child, declare, prelude } = TREE_SPELLINGS[language];
    const [left, right] = [child("left"), child("right")];
    const after = (kind: number, steps: number): number => 1 + ((kind + steps - 1) % (kinds - 1));
    const methodsOf = (kind: number): Methods =>
      kind === 0
        ? { simplify: "self", derive: make(0, "null", "null"), size: "1" }
        : {
            simplify: make(after(kind, 1), send(left, "simplify"), send(right, "simplify")),
            derive: make(
              after(kind, 2),
              make(kind, send(left, "derive"), right),
              send(right, "simplify"),
            ),
            size: `${send(left, "size")} + ${send(right, "size")} + 1`,
          };
    const choices = indices(kinds)
      .slice(1)
      .map((kind) => {
        const tree = make(kind, "parse(n / 2)", "parse(n / 3)");
        return `${open("if", `n > ${kind}`)} ${assign("tree", tree)} }`;
      });
    const leaf = assign("tree", make(0, "null", "null"));
    const result = ["derive", "simplify", "size"].reduce(send, "parse(n)");
    return [
      ...prelude,
      ...indices(kinds).flatMap((kind) => declare(kind, methodsOf(kind))),
      ...define("parse", ["n"], ["var tree;", leaf, ...choices, "return tree;"]),
      ...define("work", ["n"], [`return ${result};`]),
    ];
  };
}

/** Each function calls the next twice in a loop, with new nodes of other kinds: contexts double at each level. */
export function linkingChain(functions: number, kinds: number): Shape {
  return (language) => {
    const { assign, open, define } = SPELLINGS[language];
    const { make, declare } = TREE_SPELLINGS[language];
    const links = indices(functions).flatMap((index) => {
      const call = (first: string, second: string): string =>
        index + 1 < functions ? `link${index + 1}(${first}, ${second}, n - 1)` : first;
      const round = [
        assign("a", call(make(index % kinds, "a", "b"), "b")),
        assign("b", call("b", make((7 * index + 3) % kinds, "b", "a"))),
        assign("i", "i + 1"),
      ];
      const loop = block(open("while", "n > i"), round);
      const body = ["var i;", assign("i", "0"), ...loop, "return a;"];
      return define(`link${index}`, ["a", "b", "n"], body);
    });
    const methods = { simplify: "self", derive: "self", size: "1" };
    const leaf = make(0, "null", "null");
    return [
      ...indices(kinds).flatMap((kind) => declare(kind, methods)),
      ...links,
      ...define("work", ["n"], [`return link0(${leaf}, ${leaf}, n) == null;`]),
    ];
  };
}

/** Every tenth level is a loop. */
export function deepNesting(depth: number): Shape {
  return (language) => {
    const { assign, open } = SPELLINGS[language];
    const wrap = (body: Lines, level: number): Lines =>
      level % 10 === 0
        ? block(open("while", `n > ${level}`), [...body, assign("n", "n - 1")])
        : block(open("if", `n > ${level}`), body);
    return summing(language, "work", indices(depth).reduceRight(wrap, [assign("sum", "sum + 1")]));
  };
}

export function longSum(terms: number): Shape {
  const sum = indices(terms).map(() => "n");
  return (language) => SPELLINGS[language].define("work", ["n"], [`return ${sum.join(" + ")};`]);
}

/** A function of `n` whose statements build up its result in `sum`. */
function summing(language: LanguageId, name: string, statements: Lines): Lines {
  const { define, assign } = SPELLINGS[language];
  return define(name, ["n"], ["var sum;", assign("sum", "0"), ...statements, "return sum;"]);
}

function linkName(index: number): string {
  return index === 0 ? "work" : `link${index}`;
}

function indices(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}
