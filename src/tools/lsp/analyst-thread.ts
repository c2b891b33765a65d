/** The thread that runs the compilers for the server. It is asked one question at a time. */
import { dirname } from "node:path";
import { parentPort } from "node:worker_threads";
import type { Position, Range } from "vscode-languageserver";
import { memo } from "../../support/memo.js";
import { isInside } from "../../support/paths.js";
import { reasonOf, Refusal } from "../../support/refusal.js";
import { CONFIG_NAMES, fileIn, foldersInRepository } from "../workspace/folders.js";
import { collectIfDoubled } from "../workspace/memory.js";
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
      notice: (sentence) => {
        send({ type: "notice", sentence });
      },
    }),
);

/** A place where `check` may be run for a file. */
interface Try {
  readonly start: string;
  /** With this, the project that owns the file counts only if its tsconfig lies in here. */
  readonly within?: string | undefined;
}

/**
 * The editor's folder comes first, as it sees the most callers. But a tsconfig there may only be a base, which takes in every
 * file for want of an `include`, so it gives way to a nearer one.
 */
function triesFor({ fileName, project, folder }: Request): Try[] {
  const above = foldersInRepository(dirname(fileName)).filter((one) => fileIn(one, ...CONFIG_NAMES));
  const starts = [...new Set([...(folder === undefined ? [] : [folder]), ...above])];
  return [
    ...(project === undefined ? [] : [{ start: project }]),
    ...starts.map((start) => ({ start, within: above[0] })),
    ...starts.map((start) => ({ start })),
  ];
}

function answerTo({ kind, given }: Request, answers: Answers): unknown {
  if (kind === "diagnostics") return answers.diagnostics();
  return kind === "hover" ? answers.hover(given as Position) : answers[kind](given as Range);
}

async function reply(request: Request): Promise<Reply> {
  const { fileName, unsaved } = request;
  let problem: string | undefined;
  for (const { start, within } of triesFor(request)) {
    try {
      const found = await sessionAt(start).run(unsaved, (workspace) => {
        const [name = fileName] = workspace.linksTo(fileName);
        const home = workspace.ownerOf(name);
        if (!home || (within !== undefined && !isInside(within, home.config.path))) return undefined;
        return { answer: answerTo(request, new Answers(workspace, home, name)) };
      });
      if (found) return { type: "answer", ...found, problem: undefined };
    } catch (thrown) {
      if (thrown instanceof NoProject) continue;
      problem ??= thrown instanceof Refusal ? thrown.message : `It stopped unexpectedly (${reasonOf(thrown)}).`;
    }
  }
  return { type: "answer", answer: undefined, problem };
}

parentPort?.on("message", (request: Request) => void reply(request).then(send).then(collectIfDoubled));
