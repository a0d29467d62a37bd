// The limits on input. Each is far above real use; passing one gives an `analysis-limit`.

export const MAX_FILE_LINES = 250_000;
export const MAX_FILE_CHARACTERS = 16_000_000;
/** Words and punctuation marks, in comments too. Memory grows with these. */
export const MAX_FILE_TOKENS = 3_000_000;

/** Ohm keeps a table for each character of the statement that it matches. */
export const MAX_STATEMENT_TOKENS = 50_000;
export const MAX_STATEMENT_CHARACTERS = 250_000;

/** Open brackets within one statement. */
export const MAX_BRACKET_DEPTH = 256;

/**
 * The levels of a tree of statements, and of an expression, so that later passes may recurse. An
 * `if` and its block are two levels. The left operands of a long sum do not count: passes walk
 * those in a loop.
 */
export const MAX_TREE_DEPTH = 640;

/** More syntax errors than this are counted, but not listed. */
export const MAX_ERRORS_SHOWN = 100;

/** After this many the text is taken not to be a program, and the rest of it is not read. */
export const MAX_ERRORS_READ = 1_000;
