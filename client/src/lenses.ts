// A click on a lens jumps to its only location, or peeks at the list.

import { commands, window, type ExtensionContext } from "vscode";
import type { BaseLanguageClient, Location, Position } from "vscode-languageclient";
import { SHOW_LOCATIONS_COMMAND } from "../../server/src/lsp/protocol";

export function registerLensCommand(context: ExtensionContext, client: BaseLanguageClient): void {
  async function showLocations(uri: string, position: Position, found: Location[]): Promise<void> {
    const convert = client.protocol2CodeConverter;
    const locations = found.map((location) => convert.asLocation(location));
    if (locations.length === 1) {
      await window.showTextDocument(locations[0].uri, { selection: locations[0].range });
      return;
    }
    const anchor = [convert.asUri(uri), convert.asPosition(position)];
    await commands.executeCommand("editor.action.peekLocations", ...anchor, locations, "peek");
  }

  context.subscriptions.push(commands.registerCommand(SHOW_LOCATIONS_COMMAND, showLocations));
}
