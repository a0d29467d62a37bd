// What a check of the dialect is given, and what it answers.

import type { Span } from "../../span";
import type * as ast from "../ast";
import type { Part } from "../resolve/declarations";
import type { Resolution } from "../resolve/resolution";

export type CourseLayer = "0" | "1" | "2" | "3";
export type Layer = CourseLayer | "any";

export type Node = Part | ast.Expression;

export interface Subject {
  readonly resolution: Resolution;
  /** The text that the spans count in. */
  readonly text: string;
}

export interface Remark {
  readonly span: Span;
  readonly message: string;
}

/** `does` continues a sentence about the course's tool. */
export function tool(span: Span, does: string): Remark[] {
  return [{ span, message: `the course's tool ${does}` }];
}
