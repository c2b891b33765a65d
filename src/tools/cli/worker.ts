/** The thread that does the command's work. */
import { parentPort, workerData } from "node:worker_threads";
import { INTERRUPTED, type Message, WRITING } from "./messages.js";
import { inert } from "../../support/inert.js";
import { run } from "./run.js";

const { args, colour, flags } = workerData as { args: string[]; colour: boolean; flags: Int32Array };

function send(message: Message): void {
  parentPort?.postMessage(message);
}

send(
  await run(args, {
    colour,
    show: send,
    progress(progress) {
      send({ progress: inert(progress) });
    },
    mayWrite() {
      Atomics.store(flags, WRITING, 1);
      return Atomics.load(flags, INTERRUPTED) === 0;
    },
  }),
);
