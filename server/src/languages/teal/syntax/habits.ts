// What people write in Teal because another language spells it so, and what to tell them.

import { expects, expectsOperand, type Habit, type Site } from "../../syntax/site";
import { firstWords, sharedHabits, spellings } from "../../syntax/habits";
import { apart, between, insertion, replacement, syntaxError } from "../../syntax/problems";
import type { Problem } from "../../syntax/syntax";

export const NO_ELSE_IF = "Teal has no `else if`; write `else { if … }`";

export const tealHabits: readonly Habit[] = [
  misplacedDeclaration,
  firstWords([
    ["elif elsif elseif", NO_ELSE_IF],
    ["function def func fn void", "a function is declared with `fun`", "fun"],
    ["output", "Teal prints with `print(…)`"],
  ]),
  loopFromElsewhere,
  ...sharedHabits(":="),
  spellings([
    ["&&", "Teal writes `&&` as `and`", "and"],
    ["||", "Teal writes `||` as `or`", "or"],
    ["'", 'a string is written between double quotes: `"…"`'],
    ["extends", "supertypes are listed after `<:`", "<:"],
    ["implements", "supertypes are listed after `<:`", "<:"],
    ["->", "Teal has no `->`; a result type follows `:`, and a field follows `.`"],
    ["then", "Teal has no `then`; the body follows in braces"],
  ]),
  exclamationMark,
  equalsSign,
  severalVariables,
  leadingZero,
  bracedArray,
  importPath,
  headerEnd,
];

function misplacedDeclaration({ rule, tokens }: Site): Problem | undefined {
  if (rule !== "Phrase" || tokens[0].text !== "fun") return undefined;
  return syntaxError(tokens[0], "functions cannot be nested; move this one to the top level");
}

function loopFromElsewhere({ tokens }: Site): Problem | undefined {
  if (tokens[0].text !== "for" || tokens.at(1)?.text !== "(") return undefined;
  return syntaxError(
    tokens[0],
    "Teal's loops are `for x in array { … }`, without parentheses, and `while`",
  );
}

function exclamationMark(site: Site): Problem | undefined {
  if (site.found.text !== "!" || !expectsOperand(site)) return undefined;
  return syntaxError(
    site.found,
    "Teal writes `!` as `not`",
    replacement(site.found, apart("not ", site.text, site.found)),
  );
}

function equalsSign(site: Site): Problem | undefined {
  const { found } = site;
  if (found.text === "=" && expects(site, ":=")) {
    return syntaxError(found, "Teal assigns with `:=`, not `=`", replacement(found, ":="));
  }
  const isAssignment = found.text === "=" || found.text === ":=";
  if (
    isAssignment &&
    site.rule === "Condition" &&
    !site.text.endsWith(";") &&
    !expectsOperand(site)
  ) {
    return syntaxError(found, "a comparison is written `==`", replacement(found, "=="));
  }
  if (found.text !== ":=" || !expects(site, "=")) return undefined;
  return syntaxError(found, "a declaration's body follows `=`, not `:=`", replacement(found, "="));
}

function severalVariables(site: Site): Problem | undefined {
  if (site.tokens[0].text !== "var" || site.found.text !== "," || !expects(site, ";"))
    return undefined;
  return syntaxError(
    site.found,
    "each variable needs a `var` of its own",
    replacement(site.found, apart("; var", site.text, site.found)),
  );
}

function leadingZero({ found }: Site): Problem | undefined {
  if (!/^0\d+$/.test(found.text)) return undefined;
  return syntaxError(
    found,
    "a number cannot start with `0`",
    replacement(found, `${BigInt(found.text)}`),
  );
}

function bracedArray(site: Site): Problem | undefined {
  if (site.found.text !== "{" || !expectsOperand(site)) return undefined;
  return syntaxError(site.found, "an array is written in square brackets: `[1, 2]`");
}

function importPath({ rule, found, index }: Site): Problem | undefined {
  if (rule !== "Import") return undefined;
  if (found.text === ".")
    return syntaxError(
      found,
      "the parts of an import are joined by `::`",
      replacement(found, "::"),
    );
  if (found.text !== "*" && !(found.text === ";" && index === 2)) return undefined;
  return syntaxError(
    found,
    "an import names a module and one declaration in it: `import module::name;`",
  );
}

function headerEnd(site: Site): Problem | undefined {
  const { rule, found, previous } = site;
  if (rule !== "FunctionStart" && rule !== "ClassHeader" && rule !== "RecordOrAlias")
    return undefined;
  if (rule !== "FunctionStart" && previous.text === "(" && found.text === ")") {
    const span = between(previous, found);
    const fix = { title: "Remove `()`", edits: [{ span, text: "" }] };
    return syntaxError(span, "a type with no fields is declared without parentheses", fix);
  }
  if (rule === "RecordOrAlias" || !expects(site, "=")) return undefined;
  if (rule === "ClassHeader" && found.text === ":") {
    return syntaxError(found, "supertypes are listed after `<:`", replacement(found, "<:"));
  }
  if (found.text !== "") return undefined;
  return syntaxError(
    previous,
    "expected `=` between the header and the body",
    insertion(previous.end, " ="),
  );
}
