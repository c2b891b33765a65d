/** What a subcommand is. */
import type { Outcome } from "./messages.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Reviews } from "../check/reviews.js";

export interface Terminal {
  readonly colour: boolean;
  readonly progress: (text: string) => void;
  /** Prints an answer that is not the last. Only `--watch` has those. */
  readonly show?: (outcome: Outcome) => void;
  /** To be asked before each file is written. `false` once the user has interrupted. */
  mayWrite(): boolean;
}

export interface Request {
  readonly operands: readonly string[];
  readonly format: string;
  readonly switches: ReadonlySet<string>;
  readonly terminal: Terminal;
  /** Under `--watch` and `--cache`, what the checks before this one have found. */
  readonly reviews?: Reviews | undefined;
}

export interface Usage {
  /** The operands, as help shows them. */
  readonly usage: string;
  readonly summary: string;
  readonly operands: { readonly min: number; readonly max: number; readonly choices?: readonly string[] };
  /** The first is the default. */
  readonly formats: readonly string[];
  /** Each flag that takes no value, with its help. */
  readonly switches: Readonly<Record<string, string>>;
}

export interface Command extends Usage {
  run(workspace: Workspace, request: Request): Outcome;
}
