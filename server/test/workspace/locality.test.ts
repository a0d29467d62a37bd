// An edit costs what it changes: in a program three times as large, it visits the very same number of nodes.

import assert from "node:assert/strict";
import { EDIT_KINDS } from "../../bench/edits";
import { generate, type Program } from "../../bench/program";
import { SPELLINGS } from "../../bench/spellings";
import { spell, textOf } from "../../bench/spellings/spelling";
import type { LanguageId } from "../../src/languages/compilation";
import { EditedProgram } from "../support/edited-program";
import { codeLenses } from "../support/lenses";

const UNITS = 8;
const EDITED = 3;

/** The units beyond the first ones call only one another, so the edited unit keeps its callers. */
function programOf(units: number): Program {
  return generate(units, 1, () => 1).map((unit) => {
    if (unit.index < UNITS) return unit;
    const callee = unit.index === UNITS ? 0 : unit.index - 1;
    return { ...unit, callees: [callee, callee] };
  });
}

/** For each kind of edit and its undoing, the nodes that all phases together visit. */
function visitsIn(language: LanguageId, program: Program): Record<string, number[]> {
  const spelling = SPELLINGS[language];
  const text = textOf(spell(program, spelling));
  const project = new EditedProgram(language, { isSplit: true });
  const visitsFor = (edited: string): number => {
    const version = project.update(edited);
    codeLenses(version);
    return version.log.visited;
  };
  visitsFor(text);
  const unit = program[EDITED];
  return Object.fromEntries(
    EDIT_KINDS.map(({ name, rewrite }) => {
      const edited = text.replace(textOf(spelling.unit(unit)), textOf(rewrite(unit, spelling)));
      assert.notEqual(edited, text);
      return [name, [visitsFor(edited), visitsFor(text)]];
    }),
  );
}

describe("the nodes that an edit visits", () => {
  for (const language of ["tip", "teal"] as const) {
    it(`are as many in a large ${language} program as in a small one`, () => {
      const small = visitsIn(language, programOf(UNITS));
      assert.ok(small["change a constant"].every((visits) => visits > 0));
      assert.deepEqual(visitsIn(language, programOf(3 * UNITS)), small);
    });
  }
});
