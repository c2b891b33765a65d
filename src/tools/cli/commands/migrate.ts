/** `canfail migrate neverthrow`: rewrites a project so that it behaves as before. */
import { Refusal } from "../../../support/refusal.js";
import { count } from "../../../support/text.js";
import type { Command } from "../command.js";
import { diffOf } from "../formats/diff.js";
import { inert } from "../../../support/inert.js";
import { findingsAsText, placeText } from "../formats/text.js";
import { newErrors, type Outlook, type Plan, planMigration } from "../migration-plan.js";
import { stepsAfter } from "../next-steps.js";
import { isInstalled } from "../../workspace/folders.js";
import { checkEncodings, rewrite, fileLines } from "../rewriting.js";

function noticesAsText(title: string, notices: Plan["notices"]): string {
  const lines = notices.map((notice) => `  ${placeText(notice)}  ${inert(notice.text)}\n`);
  return lines.length > 0 ? `\n${title}:\n${lines.join("")}` : "";
}

function errorsAsText({ errors, isCertain }: Outlook, colour: boolean): string {
  const heading = isCertain
    ? count(errors.length, "new compiler error")
    : "It could not tell whether there is a new compiler error, as a syntax error hides all others";
  return errors.length > 0 ? `\n${heading}:\n\n${findingsAsText(errors, colour)}` : "\nNo new compiler error.\n";
}

export const migrate: Command = {
  usage: "neverthrow",
  summary: "rewrite a project for canfail",
  operands: { min: 1, max: 1, choices: ["neverthrow"] },
  formats: [],
  switches: {
    write: "change the files; without it, print a diff",
    "tag-classes": "give a _tag to each error class that is an effect",
  },
  run(workspace, { switches, terminal }) {
    terminal.progress("Reading the project...");
    const { changes, notices } = planMigration(workspace, switches.has("tag-classes"));
    for (const { path, name, before } of changes) {
      const missing = ["canfail", ...(/['"]neverthrow['"]/.test(before) ? ["neverthrow"] : [])].find(
        (one) => !isInstalled(path, one),
      );
      if (missing) throw new Refusal(`${name} cannot be migrated until ${missing} is installed.`);
    }
    checkEncodings(changes);
    terminal.progress("Type-checking the result...");
    const outlook = newErrors(workspace, changes);

    const isWriting = switches.has("write");
    const failure = isWriting ? rewrite(changes, terminal) : undefined;
    if (failure) return failure;
    const blocking = notices.filter(({ isBlocking }) => isBlocking);
    const diffs = (): string =>
      changes.map(({ name, before, after }) => diffOf(name, before, after, terminal.colour)).join("");
    const next = isWriting
      ? stepsAfter(workspace.root, changes)
          .map((step) => `${inert(step)}\n`)
          .join("")
      : `${count(changes.length, "file")} would change. Run again with --write to change them.\n`;
    const output = [
      isWriting ? fileLines(changes, changes.length) : diffs(),
      changes.length === 0 ? "Nothing to change.\n" : "",
      noticesAsText(
        "Look at these",
        notices.filter(({ isBlocking }) => !isBlocking),
      ),
      noticesAsText("These will not work until you change them", blocking),
      changes.length > 0 ? errorsAsText(outlook, terminal.colour) + next : "",
    ];
    return { status: outlook.errors.length + blocking.length > 0 ? 1 : 0, output: output.join("") };
  },
};
