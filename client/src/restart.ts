// Restart Language Server, which is needed most when the old server no longer answers.

import { commands, type ExtensionContext } from "vscode";
import { State, type BaseLanguageClient } from "vscode-languageclient";

const PATIENCE_MILLISECONDS = 5000;

/** As much of Node's child process as is needed. In a browser, starting ends the old worker. */
interface ServerProcess {
  kill(signal: "SIGKILL"): boolean;
  once(event: "close", listener: () => void): unknown;
}

type Client = BaseLanguageClient & { readonly serverProcess?: ServerProcess };

export function registerRestart(context: ExtensionContext, client: Client): void {
  let underWay: Promise<void> | undefined;
  const restartOnce = (): Promise<void> =>
    (underWay ??= stop(client).finally(() => (underWay = undefined))).then(() => client.start());
  context.subscriptions.push(commands.registerCommand("tealtip.restart", restartOnce));
}

async function stop(client: Client): Promise<void> {
  // One that is still starting cannot be asked to stop.
  if (client.state === State.Starting) {
    const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
    await Promise.race([client.start().catch(() => undefined), patience]);
  }
  const { serverProcess } = client;
  try {
    await client.stop();
  } catch {
    // It must be gone before the next one starts, or its end would be taken for a crash of that one.
    await new Promise<void>((resolve) => {
      serverProcess?.once("close", resolve);
      if (!serverProcess?.kill("SIGKILL")) resolve();
    });
  }
}
