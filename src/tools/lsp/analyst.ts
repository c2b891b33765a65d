/** The server's end of the thread that runs the compilers. The thread starts at the first question, and again if it dies. */
import { Worker } from "node:worker_threads";
import { reasonOf } from "../../support/refusal.js";
import { COMPILER_LIMITS } from "../compiler/limits.js";
import type { Questions, Reply, Request } from "./messages.js";

type Answer = Extract<Reply, { type: "answer" }>;

export interface Answered<Kind extends keyof Questions> {
  readonly answer: Questions[Kind]["answer"] | undefined;
  readonly problem: string | undefined;
}

export interface Listener {
  changed(): void;
  notice(sentence: string): void;
}

export class Analyst {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  /** Takes the answer to the question that is under way, if one is. */
  private settle: ((reply: Answer) => void) | undefined;

  constructor(private readonly listener: Listener) {}

  /** `request` is made only once it is its turn, so that it has the latest texts. It may then give nothing. */
  ask<Kind extends keyof Questions>(request: () => Request<Kind> | undefined): Promise<Answered<Kind> | undefined> {
    const turn = this.queue.then(() => {
      const made = request();
      if (!made) return undefined;
      (this.worker ??= this.start()).postMessage(made);
      return new Promise((resolve) => (this.settle = resolve));
    });
    this.queue = turn;
    return turn as Promise<Answered<Kind> | undefined>;
  }

  private answered(reply: Answer): void {
    this.settle?.(reply);
    this.settle = undefined;
  }

  private start(): Worker {
    // Whatever a compiler prints must not get into the protocol.
    const worker = new Worker(new URL("cli-analyst.js", import.meta.url), {
      resourceLimits: COMPILER_LIMITS,
      stdout: true,
    });
    worker.stdout.pipe(process.stderr);
    let reason = "it exited";
    worker.on("message", (reply: Reply) => {
      if (reply.type === "answer") this.answered(reply);
      else if (reply.type === "changed") this.listener.changed();
      else this.listener.notice(reply.sentence);
    });
    worker.on("error", (error) => (reason = reasonOf(error)));
    worker.on("exit", () => {
      this.worker = undefined;
      // Its watchers have gone with it, so what is shown could go stale.
      if (!this.settle) this.listener.changed();
      const problem = `The compiler stopped (${reason}). It starts again at the next edit.`;
      this.answered({ type: "answer", answer: undefined, problem });
    });
    return worker;
  }
}
