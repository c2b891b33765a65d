/** Reading ahead changes how many round trips are made, and no answer. */
import typescript from "typescript";
import { expect, test } from "vitest";
import { valueNodesOf } from "../../src/tools/analysis/program/tree.js";
import { answers } from "../../src/tools/compiler/native-answers.js";
import { ReadAhead } from "../../src/tools/compiler/native-read-ahead.js";
import { useSyntax } from "../../src/tools/compiler/syntax.js";

/** 160 calls with a number each, and a compiler that answers with a node's text. */
function asking(refused?: string) {
  useSyntax(typescript);
  const text = Array.from({ length: 160 }, (_, i) => `call(${String(i)});`).join("");
  const nodes = valueNodesOf(typescript.createSourceFile("a.ts", text, typescript.ScriptTarget.Latest, true));
  const trips: number[] = [];
  function askMany(asked: typescript.Node[]) {
    trips.push(asked.length);
    if (asked.some((node) => node.getText() === refused)) throw new Error("refused");
    return asked.map((node) => node.getText());
  }
  const readAhead = new ReadAhead();
  readAhead.expect(nodes);
  const ask = readAhead.of(answers((node: typescript.Node) => askMany([node])[0], askMany));
  return { ask, trips, numbers: nodes.filter(typescript.isNumericLiteral) };
}

test("after some questions about nodes that stand alike, the rest of those share one round trip", () => {
  const { ask, trips, numbers } = asking();
  expect(numbers.map((node) => ask(node))).toEqual(numbers.map(({ text }) => text));
  expect(trips).toEqual([...Array<number>(9).fill(1), 151]);
});

test("a node that the compiler refuses fails only when it is asked about", () => {
  const { ask, numbers } = asking("159");
  expect(numbers.slice(0, -1).map((node) => ask(node))).toEqual(numbers.slice(0, -1).map(({ text }) => text));
  expect(() => numbers.map((node) => ask(node))).toThrow("refused");
});
