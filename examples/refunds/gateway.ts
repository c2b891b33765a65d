/** A service as many applications have it: one type of error, told apart by its code, and no contract. */
import { err, ok, type Result } from "canfail";

export interface Fault {
  readonly code: string;
}

export function payBack(cents: number): Result<number, Fault> {
  if (!(cents > 0)) return err({ code: "bad-amount" });
  return ok(cents);
}
