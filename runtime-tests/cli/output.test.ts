import { describe, expect, test } from "vitest";
import { IS_THOROUGH, USUAL_COMPILERS } from "../support.js";
import { canfail, expectRefusal, json, project, SHOP } from "./support.js";

test("report lists the functions below a path, as text or a table", () => {
  const folder = project(SHOP);
  expect(canfail(folder, ["report", "page.ts", "src/store.ts"], { cwd: "src" }).stdout).toBe(
    'src/page.ts#default\n  no effects\nsrc/store.ts#makeStore().read\n  "late"\n',
  );
  expect(canfail(folder, ["report", "src", "--format", "markdown"]).stdout).toMatch(
    /^\| Function \| Can fail with \|\n\| --- \| --- \|\n\| `src\/page.ts#default` \| none \|\n[^]*\| `src\/users.ts#getUser` \| `Http.Forbidden`, `NotFound` \|\n$/,
  );
  expectRefusal(canfail(folder, ["report", "src/user.ts"]), "no file at src/user.ts: did you mean src/users.ts?");
});

test("why prints text, JSON and one graph", () => {
  const folder = project(SHOP);
  expect(canfail(folder, ["why", "UserService.find", "Forbidden"]).stdout).toBe(
    "src/users.ts#UserService.find can fail with Http.Forbidden:\n  src/users.ts:9:35  getUser(id)\n  src/users.ts:6:26  err(Forbidden())\n",
  );
  expect(json(folder, "why", "src/users.ts#getUser", "NotFound")).toEqual({
    version: 1,
    function: "src/users.ts#getUser",
    effects: [
      { effect: "NotFound", paths: [[{ file: "src/users.ts", line: 5, column: 25, text: "err(NotFound())" }]] },
    ],
  });
  const graph = canfail(folder, ["why", "UserService.find", "--format", "mermaid"]).stdout;
  expect(graph).toMatch(/^flowchart TD\n/);
  expect(graph.match(/n\d --> n\d/g)).toEqual(["n0 --> n1", "n1 --> n2", "n2 --> n3", "n1 --> n4", "n4 --> n5"]);
});

test("why names the candidates, and the nearest function or effect", () => {
  const folder = project({ ...SHOP, "src/copy.ts": `${SHOP["src/page.ts"]}const local = () => ok(1);` });
  expectRefusal(canfail(folder, ["why", "default"]), "may be src/copy.ts#default or src/page.ts#default");
  expectRefusal(canfail(folder, ["why", "getUsr"]), "did you mean src/users.ts#getUser?");
  expectRefusal(canfail(folder, ["why", "find"]), "did you mean src/users.ts#UserService.find?");
  expectRefusal(canfail(folder, ["why", "getUser", "NotFund"]), "cannot fail with NotFund: did you mean NotFound?");
  expect(canfail(folder, ["why", "local"]).stdout).toBe("src/copy.ts#local has no effects.\n");
});

test("a tag, a name or a path changes no table, graph, annotation or terminal", () => {
  const tag = 'a|b`"<img>\n::error::x\u001b[31m%0A\u009b]';
  const source = `import { err, type Result } from "canfail";
    export const api = { ${JSON.stringify(tag)}: () => err({ _tag: ${JSON.stringify(tag)} }), ["__proto__"]: () => err({ _tag: "::warning::" }) };
    export const f = (): Result<1, never> => api[${JSON.stringify(tag)}]();`;
  const file = "::a,b|c.ts";
  const folder = project({ [file]: source });
  const output = (...args: string[]) => canfail(folder, args).stdout;
  expect(json(folder, "report").effects).toMatchObject({
    [`${file}#api.${tag}`]: [tag],
    [`${file}#api.__proto__`]: ["::warning::"],
  });

  const texts = [output("check"), output("report"), output("why", `api.${tag}`), output("report", "--format=json")];
  for (const text of texts)
    expect(text).toSatisfy((one: string) => one.includes("<img>") && !/(?!\n)\p{Cc}|^\s*::/mu.test(one));
  expect(output("check", "--format=github")).toMatch(
    /^::error file=%3A%3Aa%2Cb\|c\.ts,line=3,col=\d+,title=undeclared-effect::.*%250A.*\n$/,
  );
  const rows = output("report", "--format=markdown").trimEnd().split("\n");
  expect(rows.map((row) => row.split("|").length)).toEqual([4, 4, 4, 4, 4]);
  expect(rows.join()).not.toContain("<img>");
  const lines = output("why", `api.${tag}`, "--format=mermaid").trimEnd().split("\n").slice(1);
  expect(lines.filter((line) => !/^ {2}n\d(?: --> n\d|\(?\["(?:[^"<>`|\]]|<br>)*"\]\)?)$/.test(line))).toEqual([]);
});

describe.each(USUAL_COMPILERS)("%s", (compiler) => {
  test.runIf(IS_THOROUGH)("a chain 5,000 deep and a million paths get an answer", () => {
    const lines = (length: number, line: (i: number) => string) => Array.from({ length }, (_, i) => line(i)).join("\n");
    const start =
      'import { err, ok } from "canfail";\nconst f0 = (_: object) => (Date.now() ? ok(1) : err({ _tag: "Deep" }));\n';
    const folder = project(
      {
        "deep.ts": `${start}${lines(5000, (i) => `const f${i + 1} = (deps: object) => f${i}(deps);`)}\nexport const deep = f5000;`,
        "wide.ts": `${start}${lines(20, (i) => `const f${i + 1} = (deps: object) => f${i}(deps).andThen(() => f${i}({}));`)}\nexport const wide = f20;`,
      },
      compiler,
    );
    const lengths = (name: string) => json(folder, "why", name).effects[0].paths.map((path: unknown[]) => path.length);
    expect([lengths("deep"), lengths("wide")]).toEqual([[5001], [21]]);
  });
});
