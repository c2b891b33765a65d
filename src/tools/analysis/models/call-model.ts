/** What a function with no body does with what it is given. */
import type { Position } from "./accesses.js";

/** A part of an argument, of the receiver, or of the result. */
export interface Port {
  readonly operand: number | "receiver" | "result";
  /** Whether it stands for all later arguments too. */
  readonly isRest?: boolean;
  readonly at: Position;
}

/** The value at `from` comes to be at `to`. */
export interface Passage {
  readonly from: Port;
  readonly to: Position;
}

/** A function among the arguments, which may be called. */
export interface CallbackModel {
  readonly port: Port;
  /** What it is called with. A gap is unknown. */
  readonly args: readonly (Port | undefined)[];
}

export interface CallModel {
  /** Into the result. A part of the result that no passage leads to is unknown. */
  readonly gives: readonly Passage[];
  /** The parts of the result that are unknown although a passage may lead there too. */
  readonly opaque: readonly Position[];
  /** Whether the result is an argument with other members than its type declares, so that no declaration leads on. */
  readonly isAltered?: boolean;
  /** Those that are typed `never`. */
  readonly empty: readonly Position[];
  /** Into the receiver, or into another argument. */
  readonly stores: readonly { readonly from: Port; readonly into: Port }[];
  readonly callbacks: readonly CallbackModel[];
}

export const argument = (operand: number, ...at: Position): Port => ({ operand, at });
export const receiver = (...at: Position): Port => ({ operand: "receiver", at });
