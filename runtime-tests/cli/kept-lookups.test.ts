/**
 * Whatever the analysis looks up must be noted, or a kept answer goes stale. So its own cases are cut into a file for each
 * statement, and edited at random. What is kept of each file must be what a new review finds.
 */
import fc from "fast-check";
import ts from "typescript";
import { expect, onTestFinished, test, vi } from "vitest";
import { Budget } from "../../src/tools/analysis/flow/budget.js";
import { Reviews } from "../../src/tools/check/reviews.js";
import { PACKAGE } from "../analysis/support.js";
import { read } from "../pages.js";
import { SEEDS, tsconfig, writeFiles } from "../support.js";
import { inProcess, project } from "./support.js";
import { watched } from "./watched.js";

const parse = (text: string) => ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest, true);
const caseNamed = (name: string) => read(`runtime-tests/analysis/cases/${name}.ts.txt`);

function nodesIn(root: ts.Node) {
  const nodes = [root];
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  return nodes;
}

function declaredBy(statement: ts.Statement) {
  const declarations = ts.isVariableStatement(statement) ? [...statement.declarationList.declarations] : [statement];
  return declarations.flatMap(({ name }: any) => (name && ts.isIdentifier(name) ? name.text : []));
}

/** A file for each statement of a case, which imports what it names. The case's own file exports them all. */
function cutUp(name: string): [string, string][] {
  const { statements } = parse(caseNamed(name));
  const imports = statements.filter(ts.isImportDeclaration).map((one) => one.getText());
  const rest = statements.filter((one) => !ts.isImportDeclaration(one));
  const homes = new Map(rest.flatMap((one, i) => declaredBy(one).map((declared) => [declared, i])));
  const files = rest.map((statement, i): [string, string] => {
    const words = new Set(statement.getText().match(/\w+/g));
    const named = [...homes].filter(([word, home]) => words.has(word) && home !== i);
    const own = named.map(([word, home]) => `import { ${word} } from "./${name}-${home}.js";`);
    const text = statement.getText().replace(/^(?:export )?/, declaredBy(statement).length > 0 ? "export " : "$&");
    return [`${name}-${i}.ts`, [...imports, ...own, text].join("\n")];
  });
  return [...files, [`${name}.ts`, rest.map((_, i) => `export * from "./${name}-${i}.js";`).join("\n")]];
}

/** Which nodes each edit suits, and what it makes of their text. */
const EDITS: [(node: ts.Node) => boolean, (text: string) => string][] = [
  [(node) => ts.isExpressionStatement(node) || ts.isThrowStatement(node), () => ";"],
  [ts.isBlock, (text) => `{ if (Math.random()) throw new URIError(); ${text.slice(1)}`],
  [(node) => ts.isIdentifier(node) && /^(?:gone|denied)$/.test(node.text), () => "late"],
  [(node) => ts.isCallExpression(node) || ts.isNewExpression(node), () => "(null as never)"],
  [ts.isPropertyAccessExpression, (text) => `${text}Other`],
  [ts.isHeritageClause, () => ""],
];

const editsOf = ([name, text]: [string, string]) =>
  nodesIn(parse(text))
    .filter((node) => !ts.findAncestor(node, ts.isImportDeclaration))
    .flatMap((node) =>
      EDITS.filter(([suits]) => suits(node)).map(([, edit]) => ({
        name,
        text: text.slice(0, node.getStart()) + edit(node.getText()) + text.slice(node.end),
      })),
    );

const keptBy = (reviews: Reviews) => [...reviews.data.values()].map(({ files }) => Object.fromEntries(files));

test.each([[["writes", "writes-elsewhere"]], [["implementations", "implementations-module"]]])(
  "after each edit to %j, and after it is undone, what is kept is what a new review finds",
  async (names) => {
    const files = new Map(names.flatMap(cutUp));
    const folder = project(
      {
        ...Object.fromEntries(files),
        "errors.ts": caseNamed("errors"),
        "tsconfig.json": tsconfig({ skipLibCheck: true, lib: ["es2023"] }),
      },
      "typescript",
    );
    writeFiles(folder, PACKAGE);
    await inProcess(folder, "baseline");
    expect(await inProcess(folder, "lock")).toMatchObject({ status: 0 });
    const { root, warm, reviews, check } = await watched(folder);
    for (const { name, text } of fc.sample(fc.constantFrom(...[...files].flatMap(editsOf)), SEEDS + 2))
      for (const version of [text, files.get(name) ?? ""]) {
        warm.change(new Map([[`${root}/${name}`, version]]));
        const fresh = new Reviews(root);
        for (const one of [reviews, fresh]) check(one);
        expect(keptBy(reviews), version).toEqual(keptBy(fresh));
      }
  },
);

test("where an answer may depend on what was asked before, --cache looks at every file again, and keeps none", async () => {
  const throwing = (name: string) => `export function run() { throw new ${name}(); }`;
  const folder = project({ "a.ts": throwing("RangeError"), "b.ts": throwing("RangeError") });
  await inProcess(folder, "lock");
  await inProcess(folder, "check", "--cache");
  const spend = vi.spyOn(Budget.prototype, "spend").mockImplementation(function (this: Budget) {
    this.isStrained = true;
    return false;
  });
  onTestFinished(() => {
    spend.mockRestore();
  });
  writeFiles(folder, { "a.ts": throwing("URIError") });
  const cold = await inProcess(folder, "check");
  expect(cold).toMatchObject({ stderr: "", stdout: expect.stringContaining("b.ts") });
  expect(await inProcess(folder, "check", "--cache")).toEqual(cold);
  spend.mockRestore();
  writeFiles(folder, { "a.ts": throwing("RangeError") });
  expect(await inProcess(folder, "check", "--cache")).toMatchObject({ status: 0 });
});
