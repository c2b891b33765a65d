/** The command cannot run. The message is one sentence, and is all that the user sees. */
export class Refusal extends Error {}

/** The first line of what was thrown. */
export const reasonOf = (thrown: unknown): string =>
  (thrown instanceof Error ? thrown.message : String(thrown)).split("\n")[0] ?? "";
