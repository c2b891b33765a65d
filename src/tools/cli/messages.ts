/** What passes between the command's two threads. */

export interface Outcome {
  /** 0: nothing to fix. 1: findings. 2: it could not run. */
  readonly status: 0 | 1 | 2;
  /** For stdout. */
  readonly output?: string;
  /** For stderr. */
  readonly notes?: string;
  /** It takes the place of the answer before it. */
  readonly isRepeated?: true;
  /** The process is to go on as the language server. */
  readonly server?: { readonly project: string | undefined };
}

export type Message = Outcome | { readonly progress: string };

/** The places of two shared flags. */
export const WRITING = 0;
export const INTERRUPTED = 1;
