// What the explorer's panel asks for and is given. It knows no analysis: it shows the controls that
// it is sent, and sends back what the user chose in them.

import type { Drawing } from "../../analyses/results/drawing";

export interface Query {
  /** An offset into the root file. */
  readonly cursor: number;
  /** By the `key` of a control. What is missing, or is not on offer, takes the default. */
  readonly choices: ReadonlyMap<string, string>;
  /** The solver's step to show. Without one, it is the solution. */
  readonly step?: number;
}

export interface Page {
  /** The first is the choice of view. */
  readonly controls: readonly Control[];
  readonly title: string;
  readonly drawing: Drawing;
  /** The id of the node at the cursor. */
  readonly current?: string;
  /** The id of the node to keep in sight. */
  readonly centre?: string;
  readonly notes: readonly string[];
  readonly stepper?: Stepper;
}

export interface Control {
  readonly key: string;
  readonly label: string;
  readonly value: string;
  readonly options: readonly ControlOption[];
}

export interface ControlOption {
  readonly value: string;
  readonly label: string;
}

export interface Stepper {
  readonly step: number;
  /** The step that shows the solution. */
  readonly last: number;
  readonly description: string;
  /** The first of the nodes that wait. */
  readonly worklist: readonly string[];
}
