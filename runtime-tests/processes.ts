/** The processes that a command has started. */
import { expect, vi } from "vitest";
import { run } from "./support.js";

/** Those that have ended, and only wait to be collected, are left out. */
function running() {
  const rows = run("ps", ["-A", "-o", "pid=,ppid=,stat="]).stdout.trim().split("\n");
  return rows
    .map((row) => row.trim().split(/\s+/))
    .flatMap(([pid, parent, state]) => (state?.startsWith("Z") ? [] : { pid: Number(pid), parent: Number(parent) }));
}

export const childrenOf = (parent: number | undefined) =>
  running().flatMap((one) => (one.parent === parent ? one.pid : []));

export const expectEnded = (pids: number[]) =>
  vi.waitFor(() => {
    expect(running().filter(({ pid }) => pids.includes(pid))).toEqual([]);
  }, 30_000);
