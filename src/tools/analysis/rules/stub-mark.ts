/** The comment above a `throw` that a fix has written. It is reported wherever it stands, so that none is shipped unread. */
import type * as TS from "typescript";

const MARK = "TODO(canfail)";

export const STUB_COMMENT = `// ${MARK}: handle this error.`;

/** The first line before a statement is the end of the one before it. */
export const isStub = (node: TS.ThrowStatement): boolean =>
  node.getSourceFile().text.slice(node.pos, node.getStart()).replace(/.*/, "").includes(MARK);
