#!/usr/bin/env node
/**
 * The command's process. The work runs in a thread, for its large stack. This thread stays free to print, and to take a
 * signal.
 */
import { Worker } from "node:worker_threads";
import type * as Server from "../lsp/main.js";
import { INTERRUPTED, type Message, WRITING } from "./messages.js";
import { COMPILER_LIMITS } from "../compiler/limits.js";

const flags = new Int32Array(new SharedArrayBuffer(8));
const { stdout, stderr, env } = process;
const CLEAR_SCREEN = "\u001b[2J\u001b[H";
let hasAnswered = false;

function showProgress(text: string): void {
  if (stderr.isTTY && env.TERM !== "dumb") stderr.write(`\r\u001b[K${text}`);
}

function fail(sentence: string): void {
  showProgress("");
  if (process.exitCode !== 2) stderr.write(`canfail: ${sentence}\n`);
  process.exitCode = 2;
}

/** The server is a bundle of its own, which no other command has to load. */
async function serve(project: string | undefined): Promise<void> {
  const server = (await import(new URL("cli-lsp.js", import.meta.url).href)) as typeof Server;
  server.serve(project);
}

stderr.on("error", () => undefined);
stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has seen enough. The exit code still says what was found.
  if (error.code !== "EPIPE") fail(`The output could not be written (${error.code ?? error.message}).`);
  // Under --watch, the work would go on for ever.
  void worker.terminate();
});

const isForced = env.FORCE_COLOR !== undefined && !["0", "false"].includes(env.FORCE_COLOR);
const colour = !env.NO_COLOR && (isForced || (stdout.isTTY && env.TERM !== "dumb"));
const worker = new Worker(new URL("cli-worker.js", import.meta.url), {
  workerData: { args: process.argv.slice(2), colour, flags },
  resourceLimits: COMPILER_LIMITS,
});

worker.on("message", (message: Message) => {
  if ("progress" in message) {
    showProgress(message.progress);
    return;
  }
  showProgress("");
  hasAnswered = true;
  if (message.server) void serve(message.server.project);
  if (message.isRepeated && stdout.isTTY && env.TERM !== "dumb") stdout.write(CLEAR_SCREEN);
  process.exitCode = message.status;
  if (message.output) stdout.write(message.output);
  if (message.notes) stderr.write(message.notes);
});
worker.on("error", (error: NodeJS.ErrnoException) => {
  const isFull = error.code === "ERR_WORKER_OUT_OF_MEMORY";
  fail(
    isFull
      ? "It ran out of memory: allow more with NODE_OPTIONS=--max-old-space-size=8192."
      : `It stopped unexpectedly (${error.message.split("\n")[0] ?? ""}).`,
  );
});
worker.on("exit", () => {
  if (!hasAnswered) fail("It stopped without an answer.");
});

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  const onSignal = (): void => {
    Atomics.store(flags, INTERRUPTED, 1);
    // While files are written, the work stops at the next one and says how far it got.
    if (Atomics.load(flags, WRITING) === 1) return;
    showProgress("");
    if (!hasAnswered) stderr.write("canfail: Interrupted. No file was changed.\n");
    process.off(signal, onSignal).kill(process.pid, signal);
  };
  process.on(signal, onSignal);
}
