/** The thread of `typeCheckBeside`. */
import { workerData } from "node:worker_threads";
import type * as Native from "typescript-7/sync";
import { typeErrorsOf } from "./native-problems.js";
import { type Assignment, OVER, RUNNING, WAITING } from "./type-check-beside.js";

const { syncUrl, cwd, request, port, state } = workerData as Assignment;

if (Atomics.compareExchange(state, 0, WAITING, RUNNING) === WAITING) {
  let api: Native.API | undefined;
  try {
    api = new ((await import(syncUrl)) as typeof Native).API({ cwd });
    const [program] = api.createSnapshot(request).operation.createdPrograms;
    if (program) port.postMessage(typeErrorsOf(program));
  } finally {
    Atomics.store(state, 0, OVER);
    Atomics.notify(state, 0);
    api?.close();
  }
}
