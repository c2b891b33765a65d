/** The thread that runs the compilers for the server. It is asked one question at a time. */
import { dirname } from "node:path";
import { parentPort } from "node:worker_threads";
import type { Position, Range } from "vscode-languageserver";
import { memo } from "../../support/memo.js";
import { reasonOf, Refusal } from "../../support/refusal.js";
import { CONFIG_NAMES, fileIn, foldersInRepository } from "../workspace/folders.js";
import { Session } from "../workspace/session.js";
import { findStart, NoProject } from "../workspace/start.js";
import { Answers } from "./answers.js";
import type { Reply, Request } from "./messages.js";

function send(reply: Reply): void {
  parentPort?.postMessage(reply);
}

const sessionAt = memo(
  (folder: string) =>
    new Session(() => findStart(folder), {
      changed: () => {
        send({ type: "changed" });
      },
      recovered: (sentence) => {
        send({ type: "notice", sentence });
      },
    }),
);

/** Where `check` may be run for a file: where the editor says, which sees the most callers, and else at each tsconfig above it. */
function startsFor({ fileName, starts }: Request): string[] {
  const nearest = foldersInRepository(dirname(fileName)).filter((one) => fileIn(one, ...CONFIG_NAMES));
  return [...new Set([...starts, ...nearest])];
}

function answerTo({ kind, given }: Request, answers: Answers): unknown {
  if (kind === "diagnostics") return answers.diagnostics();
  return kind === "hover" ? answers.hover(given as Position) : answers[kind](given as Range);
}

async function reply(request: Request): Promise<Reply> {
  const { fileName, unsaved } = request;
  let problem: string | undefined;
  for (const folder of startsFor(request)) {
    try {
      const found = await sessionAt(folder).run(unsaved, (workspace) => {
        const home = workspace.ownerOf(fileName);
        return home && { answer: answerTo(request, new Answers(workspace, home, fileName)) };
      });
      if (found) return { type: "answer", ...found, problem: undefined };
    } catch (thrown) {
      if (thrown instanceof NoProject) continue;
      problem ??= thrown instanceof Refusal ? thrown.message : `It stopped unexpectedly (${reasonOf(thrown)}).`;
    }
  }
  return { type: "answer", answer: undefined, problem };
}

parentPort?.on("message", (request: Request) => void reply(request).then(send));
