/** A limit that is reached gives an unknown, and no error that is not the project's. */
import { expect, test } from "vitest";
import { found, join, to } from "../../src/tools/analysis/flow/edges.js";
import { BODY } from "../../src/tools/analysis/flow/query.js";
import { Solver } from "../../src/tools/analysis/flow/solver.js";
import { compile } from "../../src/tools/check/compiler-findings.js";
import { findStart } from "../../src/tools/workspace/start.js";
import { inWorkspace } from "../../src/tools/workspace/workspace.js";
import { project } from "../cli/support.js";

test("a question that never ends is answered with what was found, and an unknown", async () => {
  const kinds = await inWorkspace(findStart(project({ "a.ts": "export {};" }, "typescript")), (workspace) =>
    Array.from(workspace.parts(), ({ project: { checker }, files }) => {
      const [file] = files as [(typeof files)[0]];
      let step = 0;
      const next = () => to(file, [{ kind: "typeArgument", index: step++ }, BODY]);
      const solver = new Solver(checker, () => join(next(), found({ kind: "target", body: file })), {
        keepsEveryPlace: false,
      });
      return [...solver.solve(next()).map(({ kind }) => kind), solver.budget.isStrained];
    }),
  );
  expect(kinds).toEqual([["target", "unknown", true]]);
});

test("a type that is too deep is the project's error only where the compiler has a place for it", async () => {
  const deep = `type Deep<T> = T extends infer U ? [...Deep<[U]>, 1] : never;
export type Used = Deep<1>;`;
  const messages = await inWorkspace(findStart(project({ "a.ts": deep }, "typescript")), (workspace) =>
    Array.from(workspace.parts(), (part) => {
      const own = part.project.errorsOf("types").filter(({ code }) => code === 2589);
      const problems = [...own, ...own.map((one) => ({ ...one, fileName: undefined }))];
      const asked = Object.create(part.project, {
        errorsOf: { value: (stage: string) => (stage === "types" ? problems : []) },
      });
      return compile(workspace.root, { ...part, project: asked }, () => ({})).findings();
    }).flat(),
  );
  expect(messages.map(({ file, message }) => `${file} ${message.slice(0, 6)}`)).toEqual(["a.ts TS2589"]);
});
