// Plain text, with the symbols of our formulas, as LaTeX.

// prettier-ignore
const COMMANDS = {
  "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "epsilon",
  "ζ": "zeta", "η": "eta", "θ": "theta", "ι": "iota", "κ": "kappa",
  "λ": "lambda", "μ": "mu", "ν": "nu", "ξ": "xi", "π": "pi",
  "ρ": "rho", "σ": "sigma", "τ": "tau", "υ": "upsilon", "φ": "phi",
  "χ": "chi", "ψ": "psi", "ω": "omega", "∪": "cup", "∩": "cap",
  "∖": "setminus", "↓": "downarrow", "↑": "uparrow", "⊔": "sqcup", "⊒": "sqsupseteq",
  "⊆": "subseteq", "∈": "in", "⇒": "Rightarrow", "→": "rightarrow", "↦": "mapsto",
  "∧": "wedge", "∨": "vee", "¬": "neg", "≠": "neq", "≤": "leq",
  "≥": "geq", "⊥": "bot", "⊤": "top", "∞": "infty", "◇": "diamond",
  "·": "cdot", "…": "ldots",
};

const MATH = new Map([
  ...Object.entries(COMMANDS).map(([symbol, name]): [string, string] => [symbol, `\\${name}`]),
  ...Array.from("₀₁₂₃₄₅₆₇₈₉", (digit, value): [string, string] => [digit, `_${value}`]),
  ["⟦", "[\\!["],
  ["⟧", "]\\!]"],
  ["′", "'"],
  ["−", "-"],
  ["<", "<"],
  [">", ">"],
  ["|", "|"],
  ["\\", "\\backslash"],
  ["~", "\\sim"],
]);

const SYMBOLS = new RegExp(`[${RegExp.escape([...MATH.keys()].join(""))}]+|[#$%&_{}^]`, "gu");

export function latexText(text: string): string {
  const escaped = text.replace(SYMBOLS, (found) => {
    if (MATH.has(found[0])) return `$${Array.from(found, (symbol) => MATH.get(symbol)).join(" ")}$`;
    return found === "^" ? "\\^{}" : `\\${found}`;
  });
  // Two subscripts in a row are one number.
  const numbered = escaped.replace(/_\d( _\d)+/g, (digits) => `_{${digits.replace(/\D/g, "")}}`);
  return numbered.replace(/^ +| {2,}/g, (blanks) => "~".repeat(blanks.length));
}
