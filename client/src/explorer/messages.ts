// What the panel's two halves, in the extension and in the webview, say to each other.

import type { Location } from "vscode-languageclient";
import type {
  ExplorerPage,
  ExportFormat,
  Selection,
} from "../../../server/src/lsp/explorer-protocol";

export type Choices = NonNullable<Selection["choices"]>;

export type ToWebview =
  | { readonly kind: "page"; readonly page: ExplorerPage }
  /** There is nothing to draw, and this is why. */
  | { readonly kind: "message"; readonly text: string }
  /** The next page takes a while. */
  | { readonly kind: "busy" }
  /** These replace all that the user has chosen. */
  | { readonly kind: "preset"; readonly choices: Choices };

export type FromWebview =
  | { readonly kind: "select"; readonly selection: Selection }
  | { readonly kind: "reveal"; readonly location: Location; readonly focus: boolean }
  | { readonly kind: "exportGraph"; readonly svg: string }
  | { readonly kind: "exportTables"; readonly format: ExportFormat };
