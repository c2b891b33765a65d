/** The answers as the editor shows them. A user's text stays text. */
import {
  type Diagnostic,
  DiagnosticSeverity,
  type Hover,
  type InlayHint,
  InlayHintKind,
  MarkupKind,
} from "vscode-languageserver";
import { inert } from "../../support/inert.js";
import type { Hint, Hovered, Marked, Spot, Spotted } from "./answers.js";

export type UriOf = (fileName: string) => string;

/** With no `uriOf`, the editor takes no related information. */
export function toDiagnostic({ rule, severity, message, advice, range, trace }: Marked, uriOf?: UriOf): Diagnostic {
  return {
    source: "canfail",
    code: rule,
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    range,
    message: inert(advice === undefined ? message : `${message} ${advice}`),
    ...(uriOf && {
      relatedInformation: trace.map((spot) => ({
        location: { uri: uriOf(spot.fileName), range: spot.range },
        message: inert(spot.text),
      })),
    }),
  };
}

/** About what an editor shows of a hint before it cuts it in mid-word. */
const HINT_WIDTH = 43;
/** A name that goes over by no more than this is still plain, and says more than "1 more". */
const SLACK = 6;

function cut(names: readonly string[]): string {
  const labelOf = (shown: number): string =>
    `fails with ${[...names.slice(0, shown), ...(shown < names.length ? [`${names.length - shown} more`] : [])].join(" | ")}`;
  let shown = names.length;
  if (labelOf(shown).length <= HINT_WIDTH + SLACK) return labelOf(shown);
  while (shown > 1 && labelOf(shown).length > HINT_WIDTH) shown--;
  return labelOf(shown);
}

const MAX_NAME = 40;

function shortened(name: string): string {
  const characters = Array.from(name);
  return characters.length > MAX_NAME ? `${characters.slice(0, MAX_NAME - 3).join("")}...` : name;
}

export function toInlayHint({ position, effects }: Hint): InlayHint {
  const names = effects.map(inert);
  const [label, whole] = [cut(names.map(shortened)), `fails with ${names.join(" | ")}`];
  const tooltip =
    label === whole && label.length <= HINT_WIDTH ? {} : { tooltip: { kind: MarkupKind.PlainText, value: whole } };
  return { position, label, kind: InlayHintKind.Type, paddingLeft: true, ...tooltip };
}

/** A code span, in which nothing is a link, a tag or an icon. */
function code(text: string): string {
  const line = inert(text);
  const longest = Math.max(0, ...(line.match(/`+/g) ?? []).map(({ length }) => length));
  const [fence, pad] = ["`".repeat(longest + 1), longest > 0 || line === "" ? " " : ""];
  return fence + pad + line + pad + fence;
}

const placeText = ({ shown, range }: Spot): string => `${shown}:${range.start.line + 1}`;

function link(spot: Spot, uriOf: UriOf): string {
  const { line, character } = spot.range.start;
  const target = uriOf(spot.fileName).replace(/[()<> ]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  const text = inert(placeText(spot)).replace(/[\\`*_[\]<>&~$|!]/g, "\\$&");
  return `[${text}](${target}#L${line + 1},${character + 1})`;
}

/** A function near the top of an application may throw one class from dozens of places. */
const MAX_THROWS = 5;

export function toHover({ name, range, effects, throws, isCatch }: Hovered, uriOf: UriOf, isMarkdown: boolean): Hover {
  const quote = isMarkdown ? code : inert;
  const placeOf = (spot: Spot): string =>
    `${isMarkdown ? link(spot, uriOf) : inert(placeText(spot))} ${quote(spot.text)}`;
  const listed = (heading: string, all: readonly Spotted[], limit = Infinity): string =>
    [
      `${heading}:\n`,
      ...all.flatMap(({ effect, places }) => [
        `- ${quote(effect)}`,
        ...places.slice(0, limit).map((spot) => `  - ${placeOf(spot)}`),
        ...(places.length > limit ? [`  - and ${places.length - limit} more`] : []),
      ]),
    ].join("\n");
  const subject = effects ? "It" : quote(name);
  const paragraphs = [
    effects &&
      (effects.length > 0 ? listed(`${quote(name)} can fail with`, effects) : `${quote(name)} has no effects.`),
    throws.length > 0 && listed(isCatch ? "This `catch` can get" : `${subject} can throw`, throws, MAX_THROWS),
    isCatch && throws.length === 0 && "Nothing is known to be thrown into this `catch`.",
  ];
  const value = paragraphs.filter(Boolean).join("\n\n");
  return { range, contents: { kind: isMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText, value } };
}
