// Every request that the server answers. A new feature is a file here and a line below.

import type { Feature } from "../session";
import { codeActions } from "./code-actions";
import { completion } from "./completion";
import { explorer } from "./explorer";
import { folding } from "./folding";
import { navigation } from "./navigation";
import { renaming } from "./rename";
import { semanticTokens } from "./semantic-tokens";
import { signatureHelp } from "./signature-help";
import { stats } from "./stats";
import { symbols } from "./symbols";
import { typeHierarchy } from "./type-hierarchy";

export const FEATURES: readonly Feature[] = [
  codeActions,
  completion,
  explorer,
  folding,
  navigation,
  renaming,
  semanticTokens,
  signatureHelp,
  stats,
  symbols,
  typeHierarchy,
];
