// Asks for a line while a run waits for one. If the box is dismissed, the Debug Console takes it.

import { ThemeIcon, window, type DebugSession, type InputBox } from "vscode";
import { INPUT_REQUEST, type Waiting } from "../../../server/src/dap/protocol";

export class InputPrompt {
  private box: InputBox | undefined;

  follow(session: DebugSession, { prompt }: Waiting): void {
    this.dispose();
    if (prompt === undefined) return;
    const box = (this.box = window.createInputBox());
    box.title = prompt;
    box.placeholder = "The program's input";
    box.ignoreFocusOut = true;
    box.buttons = [{ iconPath: new ThemeIcon("circle-slash"), tooltip: "End the input" }];
    box.onDidAccept(() => session.customRequest(INPUT_REQUEST, { line: box.value }));
    box.onDidTriggerButton(() => session.customRequest(INPUT_REQUEST, {}));
    box.show();
  }

  dispose(): void {
    this.box?.dispose();
    this.box = undefined;
  }
}
