/** The part of Standard Schema v1 (standardschema.dev) that the library reads and writes. */
import type { Issue } from "../errors/built-in-errors.js";

export type Validation<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** A schema of any library that follows Standard Schema v1, such as zod or valibot. */
export type StandardSchema<Output = unknown, Answer = Validation<Output> | Promise<Validation<Output>>> = {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (input: unknown) => Answer;
    readonly types?: { readonly input: unknown; readonly output: Output } | undefined;
  };
};
