/** `check --watch`: an answer now, and another after each change. It ends with its process. */
import { setTimeout } from "node:timers/promises";
import { memoOn } from "../../support/memo.js";
import { Reviews } from "../check/reviews.js";
import type { LiveWorkspace } from "../workspace/live.js";
import { collectIfDoubled } from "../workspace/memory.js";
import { Session } from "../workspace/session.js";
import { findStart } from "../workspace/start.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Terminal } from "./command.js";
import { note } from "./formats/text.js";
import type { Outcome } from "./messages.js";
import { failureOf } from "./outcomes.js";

/** A save or a checkout comes as several events. */
const QUIET_MILLISECONDS = 40;

class Watch {
  private readonly session: Session;
  private readonly reviewsOf = memoOn(({ root }: LiveWorkspace) => new Reviews(root));
  private hasChanged = false;
  private hasEditedSource = true;
  private wake: () => void = () => undefined;
  private last = "";

  constructor(
    project: string | undefined,
    private readonly check: (workspace: Workspace, reviews: Reviews) => Outcome,
    private readonly terminal: Terminal,
  ) {
    this.session = new Session(() => findStart(project), {
      changed: (path) => {
        this.hasChanged = true;
        this.hasEditedSource ||= !path.endsWith(".json");
        this.wake();
      },
      notice: (sentence) => {
        terminal.show?.({ status: 2, notes: note(sentence) });
      },
    });
  }

  async run(): Promise<never> {
    for (;;) {
      this.show(await this.answer());
      collectIfDoubled();
      while (!this.hasChanged) await new Promise<void>((resolve) => (this.wake = resolve));
      while (this.takeChange()) await setTimeout(QUIET_MILLISECONDS);
    }
  }

  private takeChange(): boolean {
    const { hasChanged } = this;
    this.hasChanged = false;
    return hasChanged;
  }

  private async answer(): Promise<Outcome> {
    try {
      return await this.session.run(new Map(), (workspace) => this.check(workspace, this.reviewsOf(workspace)));
    } catch (thrown) {
      return failureOf(thrown);
    }
  }

  /** The same answer is shown again only after an edit. The output may itself be going to a JSON file of the project. */
  private show(outcome: Outcome): void {
    const text = JSON.stringify(outcome);
    if (text !== this.last || this.hasEditedSource)
      this.terminal.show?.({
        ...outcome,
        notes: (outcome.notes ?? "") + note("Watching for changes."),
        isRepeated: true,
      });
    else this.terminal.progress("");
    [this.last, this.hasEditedSource] = [text, false];
  }
}

export function watch(
  project: string | undefined,
  check: (workspace: Workspace, reviews: Reviews) => Outcome,
  terminal: Terminal,
): Promise<never> {
  // With no tsconfig, there is nothing to watch.
  findStart(project);
  return new Watch(project, check, terminal).run();
}
