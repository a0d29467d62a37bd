// The built-in functions of both languages, which are all that a program sees of its host.

import { BUILTINS } from "../ir/builtins";
import type { BuiltinName } from "../ir/instructions";
import { Fault, operandAs } from "./failure";
import { printed, quoted } from "./format";
import type { Host } from "./host";
import { type Budget, BYTES } from "./limits";
import { parseInteger, truth } from "./operators";
import type { Value, ValueKind, ValueOfKind } from "./values";

export interface Words {
  readonly all: readonly string[];
  readonly next: number;
}

export class Library {
  /** What `input` has not taken yet from the line that it last read. */
  unread: Words = { all: [], next: 0 };

  constructor(
    private readonly host: Host,
    private readonly budget: Budget,
  ) {}

  call(name: BuiltinName, operands: readonly Value[]): Value {
    function argument<Kind extends ValueKind>(kind: Kind, index = 0): ValueOfKind[Kind] {
      const which = BUILTINS[name].parameters.length > 1 ? `argument ${index + 1}` : "the argument";
      return operandAs(kind, operands, index, `${which} of \`${name}\``);
    }

    switch (name) {
      case "input":
        return this.input();
      case "output":
        this.print(argument("integer"));
        return operands[0];
      case "print":
        this.print(operands[0]);
        return null;
      case "read":
        return this.joined(this.host.readLine() ?? "");
      case "concat":
        return this.joined(argument("string"), argument("string", 1));
      case "int_to_string":
        return this.joined(String(argument("integer")));
      case "string_to_int":
        return integerIn(argument("string"), "the string", 0);
      case "can_convert_to_int":
        return truth(parseInteger(argument("string")) !== undefined);
      case "array_length":
        return BigInt(argument("array").elements.length);
      case "time":
        return this.host.now();
    }
  }

  /** The next word of the input as an integer; 0 once there is none. */
  input(): bigint {
    for (;;) {
      const { all, next } = this.unread;
      if (next < all.length) {
        this.unread = { all, next: next + 1 };
        return integerIn(all[next], "the input");
      }
      const line = this.host.readLine();
      if (line === undefined) return 0n;
      this.unread = { all: line.match(/\S+/g) ?? [], next: 0 };
    }
  }

  print(value: Value): void {
    for (const piece of printed(value)) {
      this.budget.step();
      this.host.write(piece);
    }
    this.host.write("\n");
  }

  private joined(left: string, right = ""): string {
    this.budget.allocate(BYTES.value + (left.length + right.length) * BYTES.character);
    return left + right;
  }
}

function integerIn(text: string, subject: string, operand?: number): bigint {
  const value = parseInteger(text);
  if (value !== undefined) return value;
  throw new Fault("not-an-integer", `${subject} ${quoted(text)} is not a 64-bit integer`, operand);
}
