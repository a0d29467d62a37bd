// What people write in TIP because another language spells it so, and what to tell them.

import type { Fix } from "../../diagnostic";
import { expects, type Habit, type Site } from "../../syntax/site";
import { firstWords, sharedHabits, spellings } from "../../syntax/habits";
import { between, replacement, syntaxError } from "../../syntax/problems";
import type { Problem } from "../../syntax/syntax";
import { CLOSERS, OPENERS, type Token } from "../../syntax/tokens";
import type { Expression } from "../ast";
import { arrow, missingOperator } from "./missing-operators";

const NO_AND = "nest two `if`s, or multiply the conditions: `(a > 0) * (b > 0)`";
const NO_OR = "use `else if`, or add the conditions: `(a > 0) + (b > 0)`";
const NO_JUMP = "leave a loop through its condition";

export const tipHabits: readonly Habit[] = [
  divisionByPointee,
  stringLiteral,
  firstWords([
    ["for", "TIP has no `for` loop; use `while`"],
    ["elif elsif elseif", "this is written `else if`", "else if"],
    ["print println", "TIP prints with `output`", "output"],
  ]),
  initializedVariable,
  conditionWithoutParentheses,
  ...sharedHabits("="),
  missingOperator,
  arrow,
  spellings([
    [":=", "TIP assigns with `=`, not `:=`", "="],
    ["&&", `TIP has no \`&&\`; ${NO_AND}`],
    ["and", `TIP has no \`and\`; ${NO_AND}`],
    ["||", `TIP has no \`||\`; ${NO_OR}`],
    ["or", `TIP has no \`or\`; ${NO_OR}`],
    ["[", "TIP has no arrays; use records and pointers"],
    ["'", "TIP has no characters or strings, only integers"],
  ]),
  wordBeforeOperand,
  assignmentAsComparison,
  unnamedField,
  annotatedHeader,
];

/** The error for an expression that stands alone and is no call. */
export function whyNotStatement(expression: Expression): Problem {
  const { span } = expression;
  if (expression.kind === "name" && ["break", "continue"].includes(expression.text)) {
    return syntaxError(span, `TIP has no \`${expression.text}\`; ${NO_JUMP}`);
  }
  if (expression.kind === "binary" && expression.operator === "==") {
    const operator = { start: expression.left.span.end, end: expression.right.span.start };
    return syntaxError(
      span,
      "`==` compares; an assignment is written with `=`",
      replacement(operator, " = "),
    );
  }
  return syntaxError(
    span,
    "this value is not used: only an assignment or a call can be a statement",
  );
}

function divisionByPointee({ found, previous }: Site): Problem | undefined {
  const isGlued = previous.end === found.start && /^\/\*\**[\w(]/.test(found.text);
  if (found.kind !== "unclosed-comment" || previous.text === "" || !isGlued) return undefined;
  const opener = { start: found.start, end: found.start + 2 };
  const message = "`/*` opens a comment, which is never closed; to divide by `*p`, write `/ *p`";
  return syntaxError(opener, message, replacement(opener, "/ *"));
}

function stringLiteral({ found }: Site): Problem | undefined {
  if (found.kind !== "string" && found.kind !== "unclosed-string") return undefined;
  return syntaxError(found, "TIP has no strings, only integers");
}

function initializedVariable({ tokens, found, previous, text }: Site): Problem | undefined {
  if (tokens[0].text !== "var" || previous.kind !== "name") return undefined;
  const isAssignment = found.text === "=" || text.startsWith(":=", found.start);
  if (!isAssignment) {
    return found.text === ":"
      ? syntaxError(found, "TIP has no type annotations: types are inferred")
      : undefined;
  }
  const name = previous.text;
  const message = `a TIP variable has no initialiser; write \`var ${name}; ${name} = …;\``;
  return syntaxError(found, message, splitDeclaration(tokens, text));
}

/** `var a = 1, b;` becomes `var a, b; a = 1;` */
function splitDeclaration(tokens: readonly Token[], text: string): Fix | undefined {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens.slice(1).filter((one) => one.text !== ";")) {
    depth += Number(OPENERS.includes(token.text)) - Number(CLOSERS.includes(token.text));
    if (depth === 0 && token.text === ",") parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  if (!parts.every((part) => part[0]?.kind === "name")) return undefined;

  const names = parts.map(([name]) => name.text).join(", ");
  const assignments = parts
    .filter((part) => part.length > 1)
    .map((part) => `; ${text.slice(part[0].start, part[part.length - 1].end).replace(":=", "=")}`);
  const span = between(tokens[1], parts.flat().at(-1)!);
  return {
    title: "Split into a declaration and an assignment",
    edits: [{ span, text: names + assignments.join("") }],
  };
}

function conditionWithoutParentheses({ rule, index, tokens, text }: Site): Problem | undefined {
  if (rule !== "Condition" || index !== 1 || tokens.length < 2) return undefined;
  const condition = between(tokens[1], tokens[tokens.length - 1]);
  const edits = [{ span: condition, text: `(${text.slice(condition.start)})` }];
  const fix = text.endsWith(";") ? undefined : { title: "Add parentheses", edits };
  return syntaxError(condition, `the condition of \`${tokens[0].text}\` needs parentheses`, fix);
}

function wordBeforeOperand({ previous, found }: Site): Problem | undefined {
  if (found.kind !== "name" && found.kind !== "number" && found.text !== "{") return undefined;
  if (previous.text === "not")
    return syntaxError(previous, "TIP writes `not` as `!`", replacement(previous, "!"));
  if (previous.text !== "new") return undefined;
  return syntaxError(previous, "TIP allocates with `alloc`", replacement(previous, "alloc"));
}

function assignmentAsComparison(site: Site): Problem | undefined {
  if (site.found.text !== "=") return undefined;
  if (site.rule === "Condition" && expects(site, ")")) {
    return syntaxError(
      site.found,
      "`=` assigns; a comparison is written `==`",
      replacement(site.found, "=="),
    );
  }
  if (!expects(site, ":")) return undefined;
  return syntaxError(
    site.found,
    "a record's field is written `name: value`",
    replacement(site.found, ":"),
  );
}

function unnamedField({ previous, found }: Site): Problem | undefined {
  if (previous.text !== "{" || found.kind !== "number") return undefined;
  return syntaxError(found, "a record's field is written `name: value`");
}

function annotatedHeader({ rule, index, found, previous }: Site): Problem | undefined {
  if (rule !== "Header") return undefined;
  if (index === 1 && found.kind === "name") {
    const word = { start: previous.start, end: found.start };
    const fix = { title: `Remove \`${previous.text}\``, edits: [{ span: word, text: "" }] };
    return syntaxError(
      previous,
      "a TIP function starts with its name, with no keyword or type before it",
      fix,
    );
  }
  if (found.text !== ":" && previous.text !== "int") return undefined;
  return syntaxError(
    found.text === ":" ? found : previous,
    "TIP has no type annotations: types are inferred",
  );
}
