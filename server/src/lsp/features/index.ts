// Every request that the server answers. A new feature is a file here and a line below.

import type { Feature } from "../session";
import { callHierarchy } from "./call-hierarchy";
import { codeActions } from "./code-actions";
import { lenses } from "./code-lens";
import { completion } from "./completion";
import { debugging } from "./debugging";
import { explorer } from "./explorer";
import { fileMoves } from "./file-moves";
import { folding } from "./folding";
import { formatting } from "./formatting";
import { hovers } from "./hover";
import { implementations } from "./implementation";
import { hints } from "./inlay-hints";
import { navigation } from "./navigation";
import { renaming } from "./rename";
import { semanticTokens } from "./semantic-tokens";
import { settled } from "./settled";
import { signatureHelp } from "./signature-help";
import { stats } from "./stats";
import { symbols } from "./symbols";
import { typeHierarchy } from "./type-hierarchy";

export const FEATURES: readonly Feature[] = [
  callHierarchy,
  codeActions,
  completion,
  debugging,
  explorer,
  fileMoves,
  folding,
  formatting,
  hints,
  hovers,
  implementations,
  lenses,
  navigation,
  renaming,
  semanticTokens,
  settled,
  signatureHelp,
  stats,
  symbols,
  typeHierarchy,
];
