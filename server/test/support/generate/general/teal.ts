// Random Teal programs without static errors: their classes, globals and functions.

import { INT, maybe, planFunctions, STRING, temperament } from "./model";
import type { ClassType, Plan, Signature, Slot, Type } from "./model";
import type { Random } from "../random";
import { annotated, TealBody } from "./teal-body";

/** Types that belong together, and the classes among them. A program uses one or two themes. */
interface Theme {
  readonly types: readonly Type[];
  readonly classes?: readonly ClassPlan[];
}

interface ClassPlan {
  readonly type: ClassType;
  readonly supertypes?: readonly ClassType[];
  /** The members that it declares itself. */
  readonly fields?: readonly Slot[];
  readonly methods?: readonly Signature[];
  /** For a class whose members are not random. */
  readonly text?: readonly string[];
}

/** Methods have the ranks 0 and 1. */
const FIRST_FUNCTION_RANK = 2;

export function generateTeal(random: Random): string[] {
  const chosen = new Set(random.several(1, 2, () => random.pick(THEMES)));
  const themes = [...chosen].map((theme) => theme(random));
  const types = [INT, ...themes.flatMap((theme) => theme.types)];
  const classes = themes.flatMap((theme) => theme.classes ?? []);
  const plan: Plan = {
    random,
    types,
    functions: planFunctions(random, types, FIRST_FUNCTION_RANK, 3),
    classes: classes.map(({ type }) => type),
    globals: random.several(0, 2, (index) => ({ name: `g${index}`, type: random.pick(types) })),
    helpers: new Map(),
    ...temperament(random, 0.1),
  };

  const parameters = random.several(0, 2, () => INT);
  const main = { name: "main", parameters, result: INT, rank: Infinity };
  const declarations = [
    ...plan.globals.map((global) => `var ${annotated(plan, global, false)};`),
    ...classes.flatMap((one) => one.text ?? writeClass(plan, one)),
    ...[...plan.functions, main].flatMap((signature) => new TealBody(plan, signature).write()),
  ];
  return [...[...plan.helpers.values()].flat(), ...declarations];
}

const THEMES: readonly ((random: Random) => Theme)[] = [
  function scalars() {
    return { types: [INT, maybe(INT), STRING, maybe(STRING)] };
  },
  function arrays() {
    const numbers = arrayOf(INT);
    return { types: [numbers, numbers, maybe(numbers), arrayOf(maybe(INT))] };
  },
  function matrices() {
    const row = arrayOf(INT);
    return { types: [row, maybe(row), arrayOf(maybe(row))] };
  },
  function lists() {
    const node = linked("Node", "next");
    return {
      types: [node, maybe(node), maybe(node), arrayOf(maybe(node))],
      classes: [{ type: node }],
    };
  },
  function trees() {
    const tree = linked("Tree", "left", "right");
    return { types: [tree, maybe(tree)], classes: [{ type: tree }] };
  },
  hierarchy,
  hierarchy,
  containers,
];

/** A base class, overriding subclasses, a diamond, and a stranger with the same members. */
function hierarchy(random: Random): Theme {
  const parameters = [{ name: "size", type: INT }];
  const shape = newClass("Shape", { parameters });
  const measure = { name: "measure", parameters: [], result: INT, rank: 0 };
  const visit: Signature = {
    name: "visit",
    parameters: [random.pick([INT, shape, maybe(shape)])],
    result: random.pick([INT, shape, maybe(shape)]),
    rank: 1,
  };
  shape.fields.push({ name: "link", type: maybe(shape) });
  shape.methods.push(measure, visit);

  const { fields, methods } = shape;
  const like = (name: string, standsFor: ClassType[], rank = -1): ClassType =>
    newClass(name, { parameters, fields, methods, standsFor, rank });
  const someMethods = (): Signature[] => random.pick([[measure], [visit], methods]);
  const [round, flat] = [like("Round", [shape]), like("Flat", [shape], 1)];
  const classes: ClassPlan[] = [
    { type: shape, fields, methods },
    { type: round, supertypes: [shape], methods: someMethods() },
  ];
  if (random.chance(0.5)) {
    const supertypes = random.chance(0.5) ? [round, flat] : [flat, round];
    classes.push({ type: flat, supertypes: [shape], methods: someMethods() });
    classes.push({ type: like("Disc", [shape, round, flat]), supertypes });
  } else if (random.chance(0.4)) {
    classes.push({ type: like("Stranger", [shape], 1), fields, methods });
  }
  return { types: [shape, shape, maybe(shape), round, arrayOf(shape)], classes };
}

/** A generic box, of which different instances hold objects of different classes. */
function containers(): Theme {
  const methods = [{ name: "sound", parameters: [], result: INT, rank: 0 }];
  const pet = newClass("Pet", { methods });
  const cat = newClass("Cat", { methods, standsFor: [pet] });
  const item = maybe(pet);
  const box = newClass("Box", {
    parameters: [{ name: "item", type: item }],
    methods: [
      { name: "get", parameters: [], result: item, rank: -1 },
      { name: "put", parameters: [item], result: maybe(INT), rank: -1 },
    ],
  });
  const text = [
    "class Box[T](item : T) = {",
    "  fun get() : T = return item;",
    "  fun put(next : T) = self.item := next;",
    "}",
  ];
  const classes = [
    { type: pet, methods },
    { type: cat, supertypes: [pet], methods },
    { type: box, text },
  ];
  return { types: [box, box, pet, item], classes };
}

function arrayOf(of: Type): Type {
  return { kind: "array", of };
}

function newClass(name: string, members: Partial<ClassType> = {}): ClassType {
  const empty = { parameters: [], fields: [], methods: [], standsFor: [], rank: -1 };
  return { kind: "class", name, ...empty, ...members };
}

function linked(name: string, ...links: string[]): ClassType {
  const node = newClass(name, { parameters: [{ name: "val", type: INT }] });
  node.parameters.push(...links.map((link) => ({ name: link, type: maybe(node) })));
  return node;
}

function writeClass(
  plan: Plan,
  { type, supertypes = [], fields = [], methods = [] }: ClassPlan,
): string[] {
  const parameters = type.parameters.map((slot) => annotated(plan, slot, true));
  const head = parameters.length > 0 ? `${type.name}(${parameters.join(", ")})` : type.name;
  if (type.methods.length === 0) return [`type ${head};`];

  const construction = { name: "new", parameters: [], result: INT, rank: type.rank };
  const members = [
    ...new TealBody(plan, construction, type).writeConstructor(fields),
    ...methods.flatMap((method) =>
      new TealBody(plan, method, type).write().map((line) => `  ${line}`),
    ),
  ];
  const names = supertypes.map(({ name }) => name).join(", ");
  return [`class ${head}${names && ` <: ${names}`} = {`, ...members, "}"];
}
