/** ESLint's comments for turning a rule off, read without ESLint. */
import type * as TS from "typescript";
import { ts } from "../compiler/syntax.js";
import { nodeAt } from "../analysis/tree.js";

const DIRECTIVE =
  /\/\/\s*eslint-(disable-next-line|disable-line)(?=\s|$)([^\r\n]*)|\/\*\s*eslint-(disable-next-line|disable-line|disable|enable)(?=\s|\*\/)([^]*?)\*\//g;

/** Text that only looks like a comment is inside a token. */
function isComment(file: TS.SourceFile, position: number): boolean {
  const node = nodeAt(file, position);
  const isToken = node.kind >= ts.SyntaxKind.FirstLiteralToken && node.kind <= ts.SyntaxKind.LastTemplateToken;
  return !isToken || position < node.getStart();
}

/** Gives a test for whether a rule is off at a position of the file. */
export function disabledIn(file: TS.SourceFile): (rule: string, position: number) => boolean {
  const lineOf = (position: number): number => file.getLineAndCharacterOfPosition(position).line;
  const directives = [...file.text.matchAll(DIRECTIVE)]
    .filter((match) => isComment(file, match.index))
    .map((match) => ({
      kind: match[1] ?? match[3],
      rules: (match[2] ?? match[4] ?? "")
        .replace(/\s-{2,}\s[^]*/, "")
        .split(/[\s,'"]+/)
        .filter(Boolean),
      start: match.index,
      line: lineOf(match.index + match[0].length),
    }));

  return (rule, position) => {
    const line = lineOf(position);
    const own = directives.filter(({ rules }) => rules.length === 0 || rules.includes(`canfail/${rule}`));
    const block = own.findLast(({ kind, start }) => (kind === "disable" || kind === "enable") && start < position);
    return (
      block?.kind === "disable" ||
      own.some((one) =>
        one.kind === "disable-line" ? one.line === line : one.kind === "disable-next-line" && one.line + 1 === line,
      )
    );
  };
}
