// Marks, in the editor, the line that the solver's step is about.

import { TextEditorRevealType, ThemeColor, window } from "vscode";
import type { BaseLanguageClient, Location } from "vscode-languageclient";

export class StepMarker {
  private readonly look = window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new ThemeColor("editor.focusedStackFrameHighlightBackground"),
  });
  private marked: string | undefined;

  constructor(private readonly client: BaseLanguageClient) {}

  mark(location: Location | undefined): void {
    const place = location && this.client.protocol2CodeConverter.asLocation(location);
    // While the step stays the same, the user may scroll and type elsewhere.
    const hasMoved = JSON.stringify(location) !== this.marked;
    this.marked = JSON.stringify(location);
    for (const editor of window.visibleTextEditors) {
      const range =
        editor.document.uri.toString() === place?.uri.toString() ? place.range : undefined;
      editor.setDecorations(this.look, range ? [range] : []);
      if (range && hasMoved && editor !== window.activeTextEditor)
        editor.revealRange(range, TextEditorRevealType.InCenterIfOutsideViewport);
    }
  }

  dispose(): void {
    this.look.dispose();
  }
}
