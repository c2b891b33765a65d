import { expect, onTestFinished, test, vi } from "vitest";
import { Session } from "../../src/tools/workspace/session.js";
import { findStart } from "../../src/tools/workspace/start.js";
import { tsconfig, writeFiles } from "../support.js";
import { project } from "./support.js";

test("a change is reported though a new start comes before its event", async () => {
  const folder = project({ "tsconfig.json": "{ broken", "main.ts": "" });
  const changed = vi.fn();
  const session = new Session(() => findStart(folder), { changed, notice: vi.fn() });
  onTestFinished(() => {
    session.close();
  });
  await expect(session.run(new Map(), vi.fn())).rejects.toThrow("tsconfig.json cannot be used");
  expect(changed).not.toHaveBeenCalled();
  writeFiles(folder, { "tsconfig.json": tsconfig() });
  await session.run(new Map(), vi.fn());
  expect(changed).toHaveBeenCalledWith(expect.stringMatching(/tsconfig\.json$/));
});
