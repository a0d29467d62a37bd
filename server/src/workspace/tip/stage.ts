// One stage of TIP's front end: a result for each function, kept until that function changes or the
// signature of one that it asked about does.

import type { ProcedureId } from "../../ir/program";
import type { Functions, FunctionTable, Signature } from "../../languages/tip/names/function-table";
import type { Work } from "../../solvers/work";
import { Memo } from "../memo";

type Answer = Signature | undefined;

export class Stage<Input, Result> {
  private readonly memo: Memo<ProcedureId, string, Answer, Result>;
  private last: Version<Input, Result> | undefined;

  /** `sameAnswer` says which differences between signatures this stage cannot notice. */
  constructor(sameAnswer: (a: Answer, b: Answer) => boolean) {
    this.memo = new Memo(sameAnswer);
  }

  /** The inputs and the results are in the table's order. */
  *update(
    table: FunctionTable,
    inputs: readonly Input[],
    compute: (index: number, functions: Functions, previous: Result | undefined) => Result,
  ): Work<readonly Result[]> {
    // Most edits leave the table as it was. Then comparing two arrays finds all that changed.
    const aligned = this.last?.table === table ? this.last : undefined;
    const results: Result[] = [];
    for (let index = 0; index < inputs.length; index++) {
      if (aligned?.inputs[index] === inputs[index]) {
        results.push(aligned.results[index]);
        continue;
      }
      let computed = false;
      const result = this.memo.get(
        table.ids[index],
        inputs[index],
        table,
        (functions, previous) => {
          computed = true;
          return compute(index, functions, previous);
        },
      );
      results.push(result);
      if (computed) yield;
    }
    if (!aligned) this.memo.sweep();
    this.last = { table, inputs, results };
    return results;
  }
}

interface Version<Input, Result> {
  readonly table: FunctionTable;
  readonly inputs: readonly Input[];
  readonly results: readonly Result[];
}
