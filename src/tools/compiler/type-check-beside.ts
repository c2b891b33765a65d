/** Under TypeScript 7, a second compiler finds the type errors while the first answers the rules. Each takes one question at a time. */
import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type * as Native from "typescript-7/sync";
import type { Problem } from "./checker.js";

export interface Job {
  readonly syncUrl: string;
  readonly cwd: string;
  /** Makes the one program that is to be checked. */
  readonly request: Native.CreateSnapshotParams;
}

/** What the thread is given. It sends the errors through `port`, and keeps `state` up to date. */
export interface Assignment extends Job {
  readonly port: MessagePort;
  readonly state: Int32Array;
}

export const [WAITING, RUNNING, OVER] = [0, 1, 2];

export interface TypeCheck {
  /** Waits for the errors. Gives `undefined` if the thread did not start or failed, and the caller must find them itself. */
  errors(): Problem[] | undefined;
}

export function typeCheckBeside(job: Job): TypeCheck | undefined {
  if (availableParallelism() < 2) return undefined;
  const { port1, port2 } = new MessageChannel();
  const state = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Assignment = { ...job, port: port2, state };
  new Worker(new URL("cli-type-check.js", import.meta.url), { workerData, transferList: [port2] })
    // The same fault shows when the caller checks for itself.
    .on("error", () => undefined)
    .unref();
  return {
    errors() {
      Atomics.compareExchange(state, 0, WAITING, OVER);
      Atomics.wait(state, 0, RUNNING);
      const answer = receiveMessageOnPort(port1);
      port1.close();
      return answer?.message as Problem[] | undefined;
    },
  };
}
