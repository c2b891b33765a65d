/** What the rules share: type information, and reports on nodes of the compiler's tree. */
import type { ParserServicesWithTypeInformation, TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";

export interface Typed<Message extends string> {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly tsNode: (node: TSESTree.Node) => ts.Node;
  readonly report: (node: ts.Node, messageId: Message, data?: Data, suggestion?: Suggestion<Message>) => void;
}

type Data = Record<string, string>;

/** A replacement for the text of the reported node. */
export interface Suggestion<Message> {
  readonly messageId: Message;
  readonly text: string;
}

export function withTypes<Message extends string>(
  context: Readonly<TSESLint.RuleContext<Message, readonly unknown[]>>,
): Typed<Message> {
  const { sourceCode } = context;
  const services = sourceCode.parserServices as Partial<ParserServicesWithTypeInformation> | undefined;
  const { program, esTreeNodeToTSNodeMap } = services ?? {};
  if (!program || !esTreeNodeToTSNodeMap) {
    throw new Error(
      "canfail's rules need type information: use typescript-eslint's parser and set languageOptions.parserOptions.projectService to true.",
    );
  }
  return {
    program,
    checker: program.getTypeChecker(),
    tsNode: (node) => esTreeNodeToTSNodeMap.get(node),
    report(node, messageId, data = {}, suggestion) {
      const range = [node.getStart(), node.getEnd()] as const;
      context.report({
        loc: { start: sourceCode.getLocFromIndex(range[0]), end: sourceCode.getLocFromIndex(range[1]) },
        messageId,
        data,
        suggest: suggestion
          ? [{ messageId: suggestion.messageId, fix: (fixer) => fixer.replaceTextRange(range, suggestion.text) }]
          : [],
      });
    },
  };
}
