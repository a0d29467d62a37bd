/** A half-open range of UTF-16 offsets. What they count from is said where a span is kept. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A span counted from the start of a file. */
export interface FileSpan extends Span {
  readonly uri: string;
}

export function shifted(span: Span, by: number): Span {
  return { start: span.start + by, end: span.end + by };
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The end counts as inside, since a cursor just behind a name is still on it. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}
