/** The command cannot run. The message is one sentence, and is all that the user sees. */
export class Refusal extends Error {}
