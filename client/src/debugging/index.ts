// Running and debugging: what VS Code needs on this side of the adapter.

import { commands, debug, EvaluatableExpression, languages, workspace } from "vscode";
import type { Disposable, EvaluatableExpressionProvider, ExtensionContext, Uri } from "vscode";
import type { BaseLanguageClient, Range } from "vscode-languageclient";
import {
  BACK_TO_NULL_REQUEST,
  DEBUG_TYPE,
  EXPRESSION_REQUEST,
  FAILED_ON_NULL_EVENT,
  WAITING_EVENT,
} from "../../../server/src/dap/protocol";
import { DEBUG_COMMAND, RUN_COMMAND } from "../../../server/src/lsp/protocol";
import { InputPrompt } from "./input-box";
import { Configurations, launch, type Witness } from "./launching";
import { Tunnel } from "./tunnel";

export function registerDebugging(context: ExtensionContext, client: BaseLanguageClient): void {
  const tunnel = new Tunnel(client);
  const launcher = (noDebug: boolean) => (target?: string | Uri, witness?: Witness) =>
    launch(noDebug, target, witness);
  context.subscriptions.push(
    tunnel,
    debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, tunnel),
    debug.registerDebugConfigurationProvider(DEBUG_TYPE, new Configurations(client)),
    languages.registerEvaluatableExpressionProvider(["tip", "teal"], expressions(client)),
    commands.registerCommand(RUN_COMMAND, launcher(true)),
    commands.registerCommand(DEBUG_COMMAND, launcher(false)),
    commands.registerCommand("tealtip.backToNull", () =>
      debug.activeDebugSession?.customRequest(BACK_TO_NULL_REQUEST),
    ),
    ...followSessions(),
  );
}

function followSessions(): Disposable[] {
  const prompt = new InputPrompt();
  const offerNull = (offered: boolean): void =>
    void commands.executeCommand("setContext", "tealtip.failedOnNull", offered);
  const tracker = debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
    createDebugAdapterTracker: (session) => ({
      onDidSendMessage({ event, body }) {
        if (event === WAITING_EVENT) prompt.follow(session, body);
        if (event === "stopped" && body.reason === "exception") revealVariables();
        if (event === "terminated") prompt.dispose();
        if (event === "stopped" || event === FAILED_ON_NULL_EVENT) offerNull(event !== "stopped");
      },
    }),
  });
  return [prompt, tracker];
}

/** By itself, VS Code does that at a breakpoint, but not at a failure. */
function revealVariables(): void {
  if (workspace.getConfiguration("debug").get("openDebug") === "neverOpen") return;
  void commands.executeCommand("workbench.view.debug");
}

function expressions(client: BaseLanguageClient): EvaluatableExpressionProvider {
  return {
    async provideEvaluatableExpression(document, position, token) {
      const place = client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
      const range = await client.sendRequest<Range | null>(EXPRESSION_REQUEST, place, token);
      return range && new EvaluatableExpression(client.protocol2CodeConverter.asRange(range));
    },
  };
}
