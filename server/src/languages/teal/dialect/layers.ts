// What each layer of Teal has. Layer 3 extends layer 1, not layer 2, so it has no `nonnull`.

import type { Span } from "../../span";
import type * as ast from "../ast";
import type { ClassHeader } from "../class-shell";
import { isAbstract } from "../names/outline";
import type { Resolution } from "../resolve/resolution";
import { namedTypesIn } from "../trees";
import type { CourseLayer, Node, Remark } from "./remark";

const LAYERS_BY_FEATURE = {
  "`for` loops": ["1", "2", "3"],
  "`nonnull`": ["1", "2"],
  records: ["2", "3"],
  fields: ["2", "3"],
  objects: ["2", "3"],
  classes: ["3"],
  "method calls": ["3"],
  "type parameters": ["3"],
  "type arguments but those of `array`": ["3"],
  "type aliases": ["3"],
  "user qualifiers": ["3"],
  "abstract functions": ["3"],
  "`assert`": ["3"],
} as const;

type Feature = keyof typeof LAYERS_BY_FEATURE;

/** Beyond the twelve words that every layer reserves. */
const RESERVED: Readonly<Record<CourseLayer, readonly string[]>> = {
  0: ["int", "string", "any", "array"],
  1: ["int", "string", "any", "array", "for", "in", "nonnull"],
  2: ["for", "in", "nonnull", "type"],
  3: ["for", "in", "type", "class", "qualifier", "self", "assert"],
};

export function reservedWords(resolution: Resolution, layer: CourseLayer): Remark[] {
  return resolution.occurrences
    .filter(({ role }) => role === "declaration" || role === "import")
    .filter(({ name }) => RESERVED[layer].includes(name))
    .map(({ name, span }) => ({ span, message: `\`${name}\` is reserved in Teal-${layer}` }));
}

export function missingFeatures(node: Node, resolution: Resolution, layer: CourseLayer): Remark[] {
  return featuresOf(node, resolution).flatMap(([feature, span]) => ifMissing(feature, span, layer));
}

export function missingQualifiers(resolution: Resolution, layer: CourseLayer): Remark[] {
  return resolution.qualifiers.flatMap(({ type, span }) => {
    const isNonnull = resolution.references.get(type.name)?.kind === "nonnull";
    return ifMissing(isNonnull ? "`nonnull`" : "user qualifiers", span, layer);
  });
}

export function missingTypeArguments(
  { types, references }: Resolution,
  layer: CourseLayer,
): Remark[] {
  return [...new Set([...types.keys()].flatMap(namedTypesIn))]
    .filter((type) => type.arguments.length > 0 && references.get(type.name)?.kind !== "array")
    .flatMap(({ span }) => ifMissing("type arguments but those of `array`", span, layer));
}

function ifMissing(feature: Feature, span: Span, layer: CourseLayer): Remark[] {
  const layers: readonly CourseLayer[] = LAYERS_BY_FEATURE[feature];
  if (layers.includes(layer)) return [];
  const others = layers.map((other) => `Teal-${other}`).join(" or ");
  return [{ span, message: `Teal-${layer} has no ${feature}; that needs ${others}` }];
}

function featuresOf(node: Node, resolution: Resolution): [Feature, Span][] {
  switch (node.kind) {
    case "for":
      return [["`for` loops", keywordOf(node, "for")]];
    case "assert":
      return resolution.assertCalls.has(node) ? [] : [["`assert`", keywordOf(node, "assert")]];
    case "field":
      return [["fields", node.name.span]];
    case "method-call":
      return [["method calls", node.name.span]];
    case "new":
      return resolution.instantiated.has(node.type) ? [["objects", node.type.span]] : [];
    case "alias":
      return [["type aliases", node.name.span]];
    case "function":
      return isAbstract(node) ? [["abstract functions", node.name.span]] : [];
    case "class-part":
      return [[featureOfClass(node.header), node.header.name.span]];
    default:
      return [];
  }
}

function featureOfClass({ keyword, isRecord, typeParameters }: ClassHeader): Feature {
  if (!isRecord) return keyword === "qualifier" ? "user qualifiers" : "classes";
  return typeParameters.length > 0 ? "type parameters" : "records";
}

function keywordOf({ span: { start } }: ast.Statement, keyword: string): Span {
  return { start, end: start + keyword.length };
}
