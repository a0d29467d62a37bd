// A class without its methods, which are compiled one by one. What remains is its header and the
// code of its constructor, and that stays the same while a method further down is edited.

import { structurallyEqual } from "../../ir/equality";
import type * as ast from "./ast";

export interface ClassShell {
  readonly kind: "class-shell";
  readonly header: ClassHeader;
  /** Its fields, statements and holes. */
  readonly body: readonly { readonly offset: number; readonly statement: ast.Statement }[];
}

export interface ClassHeader extends Omit<ast.ClassDeclaration, "kind" | "span" | "members"> {
  readonly isRecord: boolean;
}

export function shellOf(declaration: ast.ClassDeclaration): ClassShell {
  const { keyword, name, typeParameters, parameters, supertypes, brokenHeader } = declaration;
  const isRecord = declaration.members === undefined;
  const header = { keyword, name, typeParameters, parameters, supertypes, brokenHeader, isRecord };
  const body = (declaration.members ?? []).flatMap(({ offset, member }) =>
    member.kind === "function" ? [] : [{ offset, statement: member }],
  );
  return { kind: "class-shell", header, body };
}

/** The parser keeps a member the same object while its text is the same. */
export function sameShell(a: ClassShell, b: ClassShell): boolean {
  return (
    structurallyEqual(a.header, b.header) &&
    a.body.length === b.body.length &&
    a.body.every(
      ({ offset, statement }, index) =>
        offset === b.body[index].offset && statement === b.body[index].statement,
    )
  );
}
