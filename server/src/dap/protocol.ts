// What Tealtip adds to the Debug Adapter Protocol. The VS Code client imports this file too.

/** The `type` of a launch configuration. */
export const DEBUG_TYPE = "tealtip";

export interface LaunchArguments {
  /** A path or a URI. */
  readonly program: string;
  /** The words for `main`. */
  readonly args?: readonly string[];
  /** The lines of the whole input. Without them, the user is asked. */
  readonly input?: readonly string[];
  readonly stopOnEntry?: boolean;
  readonly noDebug?: boolean;
  readonly maxSteps?: number;
  readonly maxDepth?: number;
  readonly maxMemory?: number;
  /** Only for `tealtip dap`. In the language server, its settings say where imports are. */
  readonly searchPath?: readonly string[];
  readonly cwd?: string;
}

/** An event: the run has begun to wait for a line, or with no `prompt`, has ceased to. */
export const WAITING_EVENT = "tealtip/waiting";

export interface Waiting {
  readonly prompt?: string;
}

/** With `{ line }`; with none, it ends the input. */
export const INPUT_REQUEST = "tealtip/input";

/** Typed into the debug console, it ends the input. */
export const END_OF_INPUT = "^D";

/** From a failure on null, goes back to where that null was made. A `stopped` event follows. */
export const BACK_TO_NULL_REQUEST = "tealtip/backToNull";

/** An event: the run is stopped at a failure on null. */
export const FAILED_ON_NULL_EVENT = "tealtip/failedOnNull";

// The language server hosts adapters too, since it has the unsaved files and runs in a browser.

/** An LSP notification, in both directions, that carries one message of one debug session. */
export const DEBUG_NOTIFICATION = "tealtip/debug";

export interface Envelope {
  readonly session: string;
  /** The client leaves it out to say that the session is gone. */
  readonly message?: object;
}

/** An LSP request with a position. The answer is the range that a debugger's hover evaluates. */
export const EXPRESSION_REQUEST = "tealtip/evaluatableExpression";
