// What the panel's two halves, in the extension and in the webview, say to each other.

import type { ExplorerPage, Selection } from "../../../server/src/lsp/explorer-protocol";

export type ToWebview =
  | { readonly kind: "page"; readonly page: ExplorerPage }
  /** There is nothing to draw, and this is why. */
  | { readonly kind: "message"; readonly text: string };

export type FromWebview =
  | { readonly kind: "select"; readonly selection: Selection }
  | { readonly kind: "reveal"; readonly node: string; readonly focus: boolean }
  | { readonly kind: "export"; readonly svg: string };
