/** What Mermaid itself reads in the output of `why`. */
import { expect, test } from "vitest";
import { canfail, project } from "../cli/support.js";
import { node } from "../support.js";
import { installed } from "./support.js";

const TAGS = ["", " ", "direction LR", "a direction  TB b", "end", 'x"] --> y["', "<b>#35;</b>", "%% $$a$$ `b`"];

const READER = `
  import { readFileSync } from "node:fs";
  import { JSDOM } from "jsdom";
  const { window } = new JSDOM();
  Object.assign(globalThis, { window, document: window.document });
  const { default: mermaid } = await import("mermaid");
  mermaid.initialize({ startOnLoad: false });
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(readFileSync(process.argv[2], "utf8"));
  // Until it draws, Mermaid holds an entity in a form of its own.
  const shown = (text) => text.replace(/ﬂ°°(\\d+)¶ß/g, (_, code) => String.fromCharCode(code));
  const effects = [...db.getVertices().values()].filter(({ type }) => type === "stadium");
  console.log(JSON.stringify([db.getDirection(), db.getEdges().length, effects.map(({ text }) => shown(text))]));`;

test("every tag is a label, and changes nothing else", () => {
  const branches = TAGS.map((tag, i) => `if (n === ${i}) return err({ _tag: ${JSON.stringify(tag)} } as const);`);
  const source = `import { err, ok } from "canfail";\nexport function f(n: number) {\n${branches.join("\n")}\nreturn ok(n);\n}`;
  const chart = canfail(project({ "a.ts": source }), ["why", "f", "--format", "mermaid"]).stdout;
  const folder = project({ "read.js": READER, "chart.mmd": chart }, undefined, installed("mermaid", "jsdom"));
  const { stdout, stderr } = node(["read.js", "chart.mmd"], folder);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual(["TB", 2 * TAGS.length, TAGS.toSorted().map((tag) => tag || '""')]);
});
