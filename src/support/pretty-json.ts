/** JSON as Prettier's defaults would leave it, for a file that is committed. */
import { eastAsianWidth } from "get-east-asian-width";
import { toJson } from "./json.js";

const LINE_WIDTH = 80;

const EMOJI = new RegExp("\\p{RGI_Emoji}", "gv");
const WITHOUT_WIDTH = /[\p{Mn}\p{Me}\p{Cc}]/gu;

function widthOf(line: string): number {
  const characters = Array.from(line.replace(EMOJI, "  ").replace(WITHOUT_WIDTH, ""));
  return characters.reduce((width, one) => width + eastAsianWidth(one.codePointAt(0) ?? 0), 0);
}

/** A list of strings, from its opening bracket to the comma after it. No string holds a line feed. */
const LIST = /^(.*\[)\n((?: *".*",?\n)+) *(\],?)$/gm;

export const toPrettyJson = (value: unknown): string =>
  toJson(value).replace(LIST, (spread: string, head: string, items: string, end: string) => {
    const line = head + items.trim().replace(/\n */g, " ") + end;
    return line.length < 4 * LINE_WIDTH && widthOf(line) <= LINE_WIDTH ? line : spread;
  });
