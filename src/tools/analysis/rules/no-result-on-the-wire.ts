/** Reports a Result that a server action or a cached function returns as it is. React sends an iterable as a list, so an Ok arrives as `[]`. */
import type * as TS from "typescript";
import { type Checker, isOwnFile } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { bodiesOf } from "../flow/ask.js";
import {
  elementsIn,
  isOptionMember,
  isResultLike,
  isStructured,
  membersOf,
  returnTypesOf,
  settled,
} from "../program/result-types.js";
import { resolved } from "../program/symbols.js";
import { type FunctionNode, isFunctionNode, returnedExpressions } from "../program/tree.js";
import { replacing, type Rule } from "./rule.js";

/** How deep in arrays and objects a Result is looked for. */
const MAX_DEPTH = 3;

function isSerialized(statements: readonly TS.Statement[]): boolean {
  for (const statement of statements) {
    if (!ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression)) return false;
    if (/^use (?:server|cache(?:: .*)?)$/.test(statement.expression.text)) return true;
  }
  return false;
}

const isVariant = (checker: Checker, type: TS.Type): boolean =>
  isResultLike(checker, type) || isOptionMember(checker, type);

function holdsVariant(checker: Checker, type: TS.Type, depth = 0): boolean {
  return settled(checker, type).some((member) => {
    if (isVariant(checker, member)) return true;
    if (depth === MAX_DEPTH || !isStructured(member)) return false;
    const fields = checker
      .properties(member)
      .filter((field) => checker.declarationsOf(field).every((one) => isOwnFile(checker, one.getSourceFile())));
    const parts = [...elementsIn(checker, member), ...fields.map((field) => checker.typeOfSymbol(field))];
    return parts.some((part) => holdsVariant(checker, part, depth + 1));
  });
}

export const noResultOnTheWire: Rule<"onTheWire" | "callToJSON"> = {
  description: "Disallow returning a Result from a server action without toJSON()",
  optionNames: [],
  messages: {
    onTheWire:
      'React serializes what a "use server" or "use cache" function returns, and a Result or an Option does not arrive whole. Call `.toJSON()` on it, and read that with `fromJSON`.',
    callToJSON: "Send its JSON form.",
  },
  visitor({ checker, file, report }) {
    const seen = new Set<FunctionNode>();

    function checkFunction(fn: FunctionNode): void {
      if (seen.has(fn)) return;
      seen.add(fn);
      for (const node of returnedExpressions(fn)) {
        const type = checker.typeAt(node);
        if (!holdsVariant(checker, type)) continue;
        const members = membersOf(checker, type);
        const hasMethod = members.every((member) => isStructured(member) && checker.property(member, "~kind"));
        const receiver = ts.isLeftHandSideExpression(node) ? node.getText() : `(${node.getText()})`;
        report({
          node,
          messageId: "onTheWire",
          suggestion: hasMethod ? replacing(node, "callToJSON", `${receiver}.toJSON()`) : undefined,
        });
      }
    }

    function checkExport(symbol: TS.Symbol): void {
      const declaration = checker.declarationsOf(symbol).findLast((one) => one.getSourceFile() === file);
      if (!declaration || !(symbol.flags & ts.SymbolFlags.Value)) return;
      const name = ts.isExportAssignment(declaration)
        ? declaration.expression
        : (declaration as TS.NamedDeclaration).name;
      const bodies = isFunctionNode(declaration) ? [declaration] : name ? bodiesOf(checker, name) : [];
      const own = bodies.filter(isFunctionNode).filter((fn) => fn.getSourceFile() === file);
      if (own.length > 0) own.forEach(checkFunction);
      else if (returnTypesOf(checker, checker.typeOfSymbol(symbol)).some((type) => holdsVariant(checker, type))) {
        report({ node: name ?? declaration, messageId: "onTheWire" });
      }
    }

    return (node) => {
      if (isFunctionNode(node) && ts.isBlock(node.body) && isSerialized(node.body.statements)) checkFunction(node);
      const module = node === file && isSerialized(file.statements) ? checker.symbolAt(file) : undefined;
      if (module) for (const symbol of checker.exportsOf(module)) checkExport(resolved(checker, symbol));
    };
  },
};
