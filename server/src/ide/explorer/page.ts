// What the explorer's panel asks for and is given. It knows no analysis: it shows the controls that
// it is sent, and sends back what the user chose in them.

import type { Drawing, Mark } from "../../analyses/results/drawing";
import type { FileSpan } from "../../languages/span";
import type { Table } from "./tables/table";

export interface Query {
  /** An offset into the root file. */
  readonly cursor: number;
  /** By the `key` of a control. What is missing, or is not on offer, takes the default. */
  readonly choices: ReadonlyMap<string, string>;
  /** The solver's step to show. Without one, it is the solution. */
  readonly step?: number;
  /** The tables are for export, so they are not cut to what a panel can show. */
  readonly isWhole?: boolean;
}

export interface Page {
  /** The first is the choice of view. */
  readonly controls: readonly Control[];
  readonly title: string;
  readonly drawing: Drawing;
  /** If there are any, they are shown in place of the drawing. */
  readonly tables?: readonly Table[];
  /** The id of the node at the cursor. */
  readonly current?: string;
  /** The id of the node to keep in sight. */
  readonly centre?: string;
  readonly notes: readonly string[];
  readonly offers?: readonly Offer[];
  /** The text has a syntax error, and this says what that means for the page. */
  readonly warning?: string;
  readonly variables?: readonly Toggle[];
  readonly legend?: readonly LegendEntry[];
  readonly stepper?: Stepper;
}

/** A note, with buttons that make choices. */
export interface Offer {
  readonly text: string;
  readonly actions: readonly {
    readonly label: string;
    readonly choices: Readonly<Record<string, string>>;
  }[];
}

/** A choice between `on` and `off`. */
export interface Toggle {
  readonly key: string;
  readonly label: string;
  readonly isOn: boolean;
}

export interface LegendEntry {
  /** Without one, it is a remark on how to read the page. */
  readonly mark?: Mark | "changed";
  readonly label: string;
}

export interface Control {
  readonly key: string;
  readonly label: string;
  readonly value: string;
  readonly options: readonly ControlOption[];
  /** It may be folded away where room is short. */
  readonly isVariant?: boolean;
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
  /** Whether the solver has a worklist at all. */
  readonly hasWorklist: boolean;
  readonly round?: number;
  /** The code that this step is about. */
  readonly source?: FileSpan;
}
