// Every request that the server answers. A new feature is a file here and a line below.

import type { Feature } from "../session";
import { codeActions } from "./code-actions";
import { stats } from "./stats";

export const FEATURES: readonly Feature[] = [codeActions, stats];
