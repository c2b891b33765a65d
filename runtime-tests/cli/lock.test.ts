import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { format } from "prettier";
import { expect, test } from "vitest";
import { sortFields, sortUnions } from "../../src/tools/analysis/identity/effect-names.js";
import { lockText, readLock } from "../../src/tools/check/lock/lock-file.js";
import { USUAL_COMPILERS, scratch, tsconfig, writeFiles } from "../support.js";
import {
  canfail,
  expectRefusal,
  findingsIn,
  fixture,
  FULL_SHOP,
  inProcess,
  json,
  project,
  SHOP,
  WIDE_SHOP,
} from "./support.js";

// What users have stored. Never change it.
const VERSION_1 = fixture("canfail.lock.json");
const VERSION_2 = fixture("canfail.lock.2.json");
const VERSION_3 = fixture("canfail.lock.3.json");
const LOCK = "canfail.lock.json";
const lockIn = (folder: string) => readFileSync(join(folder, LOCK), "utf8");
const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");

test.each(USUAL_COMPILERS)(
  "%s writes version 3, and check accepts it, version 2, or the JSON of either's report",
  async (compiler) => {
    const folder = project(FULL_SHOP, compiler);
    const stdout = `Wrote ${LOCK}, with 7 functions, 1 handler, 1 entry point and 3 origins.\n`;
    expect(canfail(folder, ["lock"])).toEqual({ status: 0, stdout, stderr: "" });
    expect(lockIn(folder)).toBe(VERSION_3);
    const report = canfail(folder, ["report", "--format", "json"]).stdout;
    expect(JSON.parse(report)).toEqual({ ...JSON.parse(VERSION_3), version: 1 });
    for (const lock of [VERSION_3, report, VERSION_2, JSON.stringify({ ...JSON.parse(VERSION_2), version: 1 })]) {
      writeFiles(folder, { [LOCK]: lock });
      expect(await inProcess(folder, "check")).toMatchObject({
        status: 0,
        stdout: expect.stringContaining("7 functions and 1 handler match the lock"),
      });
    }
  },
);

test.each(USUAL_COMPILERS)(
  "%s passes a version 1 lock on what it recorded, and says that there is more",
  (compiler) => {
    const lock = JSON.parse(VERSION_1);
    lock.effects["src/wide.ts#load"] = ["Fault", "Problem"];
    const folder = project({ ...FULL_SHOP, [LOCK]: JSON.stringify(lock) }, compiler);
    expect(canfail(folder, ["check"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("canfail lock would record more"),
    });
    expect([canfail(folder, ["lock"]).stdout, lockIn(folder)]).toEqual([
      expect.stringMatching(/^Wrote .* as version 3/),
      VERSION_3,
    ]);
  },
);

test("check fails on every difference, traces a new effect, and names the way to accept it", () => {
  const users = SHOP["src/users.ts"]
    .replace("err(NotFound())", 'err({ _tag: "Busy" })')
    .replace(/^export (class|const) .*\n(?: .*\n)*(?:}\n)?/gm, "");
  const folder = project({ ...SHOP, [LOCK]: VERSION_1, "src/users.ts": users, "src/new.ts": SHOP["src/page.ts"] });
  const { findings } = json(folder, "check");
  expect(findings.map(({ file, effects, trace }: any) => [file, effects.join(), trace.at(-1)?.text])).toEqual([
    [LOCK, "Http.Forbidden,NotFound", undefined],
    [LOCK, "Http.Forbidden,NotFound", undefined],
    ["src/new.ts", "", undefined],
    ["src/users.ts", "Busy", 'err({ _tag: "Busy" })'],
    ["src/users.ts", "NotFound", undefined],
  ]);
  for (const finding of findings)
    expect(finding).toMatchObject({ rule: "lock", message: expect.stringContaining("canfail lock") });
  expect([
    canfail(folder, ["check"]).status,
    canfail(folder, ["lock"]).status,
    canfail(folder, ["check"]).status,
  ]).toEqual([1, 0, 0]);
});

test.each([
  [1, VERSION_1, SHOP],
  [2, VERSION_2, WIDE_SHOP],
  [3, VERSION_3, FULL_SHOP],
])("a lock of version %i in another encoding, line ending or order is the same lock", async (version, text, files) => {
  const { effects, ...rest } = JSON.parse(text);
  const reversed = Object.entries<string[]>(effects)
    .map(([name, list]) => [name, list.reverse()])
    .reverse();
  const folder = project(files);
  const variants = [
    text.replaceAll("\n", "\r\n"),
    `\uFEFF${text}`,
    utf16(text),
    utf16(text).swap16(),
    JSON.stringify({ effects: Object.fromEntries(reversed), ...rest }),
  ];
  for (const variant of variants) {
    writeFiles(folder, { [LOCK]: variant });
    expect(await findingsIn(folder)).toEqual([]);
    if (version < 3) continue;
    expect((await inProcess(folder, "lock")).stdout).toContain("is up to date");
    expect(readFileSync(join(folder, LOCK))).toEqual(Buffer.from(variant));
  }
});

test.each(USUAL_COMPILERS)("%s reads a tsconfig with a byte-order mark, CRLF or UTF-16", (compiler) => {
  const text = `// é\r\n${tsconfig({ skipLibCheck: true })}\r\n`;
  const folder = project(WIDE_SHOP, compiler);
  for (const variant of [`\uFEFF${text}`, utf16(text)]) {
    writeFiles(folder, { "tsconfig.json": variant });
    expect(json(folder, "report").effects).toEqual(JSON.parse(VERSION_3).effects);
  }
});

test.each<[string | Buffer, string]>([
  [VERSION_1.replace('    "src/page', '<<<<<<< HEAD\n    "src/page'), "has merge conflict markers: run `canfail lock`"],
  [VERSION_1.slice(0, 40), "is not valid JSON"],
  ["", "is empty"],
  ["[]", 'lacks "version": 3'],
  ['{ "version": 2, "effects": {} }', 'lacks an object of "handlers"'],
  ['{ "version": 3, "effects": {}, "handlers": {} }', 'lacks an object of "origins"'],
  [VERSION_3.replace(/\["Error > .*/, "7,"), "the origins of src/rows.ts#parseRow are not a list of names"],
  ['{ "version": 1 }', 'lacks an object of "effects"'],
  ['{ "version": 1, "effects": { "a.ts#f": "A" } }', "the effects of a.ts#f are not a list of names"],
  [Buffer.from('{ "é": 1 }', "latin1"), "it is not UTF-8"],
])("a damaged lock gets a sentence, and lock mends it: %#", async (damaged, cause) => {
  const folder = project({ ...FULL_SHOP, [LOCK]: damaged });
  expectRefusal(await inProcess(folder, "check"), cause);
  expect([(await inProcess(folder, "lock")).status, lockIn(folder)]).toEqual([0, VERSION_3]);
});

test("a newer lock is neither read nor replaced", () => {
  const folder = project({ ...SHOP, [LOCK]: '{ "version": 4 }' });
  for (const command of ["check", "lock"])
    expectRefusal(canfail(folder, [command]), /version 4, which is newer.*upgrade canfail/);
  expect(lockIn(folder)).toBe('{ "version": 4 }');
});

test("no lock is written over compiler errors, or into a read-only folder", () => {
  const broken = project({ ...SHOP, "src/broken.ts": "export const n: number = '';" });
  expect(canfail(broken, ["lock"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("src/broken.ts:1:14"),
    stderr: expect.stringContaining("was not written"),
  });
  expect(existsSync(join(broken, LOCK))).toBe(false);

  const folder = project(SHOP);
  const before = readdirSync(folder);
  chmodSync(folder, 0o555);
  const outcome = canfail(folder, ["lock"]);
  chmodSync(folder, 0o755);
  expectRefusal(outcome, "cannot be written: its folder is read-only");
  expect(readdirSync(folder)).toEqual(before);
});

const anyName = fc.oneof(
  fc.string({ unit: "grapheme", maxLength: 30 }),
  fc.stringMatching(/^[a-z#/. ]{10,70}$/),
  fc.constantFrom("__proto__", "\n<<<<<<< HEAD", "\u2028=======", "日本語のとても長い文章です".repeat(2), '", "', "]"),
);
const anySection = fc.array(
  fc.tuple(
    anyName,
    fc.uniqueArray(anyName, { maxLength: 4 }).map((list) => list.sort()),
  ),
);
const anyLock = fc.tuple(anySection, fc.option(anySection), anySection).map(([entries, throws, origins]) => ({
  version: 3 as const,
  effects: new Map(entries),
  handlers: new Set(entries.map(([one]) => one).filter(({ length }) => length % 2)),
  throws: throws ? new Map(throws) : undefined,
  origins: new Map(origins),
}));

test("any names survive the round trip", () => {
  const folder = scratch();
  fc.assert(
    fc.property(anyLock, fc.boolean(), (newest, isOlder) => {
      const recorded = isOlder ? ({ ...newest, version: 2, throws: undefined, origins: new Map() } as const) : newest;
      writeFiles(folder, { [LOCK]: lockText(recorded) });
      expect(readLock(folder, LOCK)).toEqual(recorded);
    }),
  );
});

test("Prettier leaves a lock as it is", () =>
  fc.assert(
    fc.asyncProperty(anyLock, async (recorded) => {
      expect(await format(lockText(recorded), { filepath: LOCK })).toBe(lockText(recorded));
    }),
  ));

test("after a real merge conflict, lock prints only what neither side had", async () => {
  const source = (...codes: number[]) =>
    `import { err } from "canfail";\nexport const find = (n: number) => err([${codes.join()}][n]!);`;
  const folder = project({ ".gitignore": "node_modules" });
  const git = (...args: string[]) =>
    spawnSync("git", ["-c", "user.name=a", "-c", "user.email=a@example.com", ...args], { cwd: folder }).status;
  async function commit(...codes: number[]) {
    writeFiles(folder, { "main.ts": source(...codes) });
    await inProcess(folder, "lock");
    expect([git("add", "."), git("commit", "-m", "Change")]).toEqual([0, 0]);
  }
  git("init", "-b", "ours");
  await commit(400);
  git("checkout", "-b", "theirs");
  await commit(400, 404);
  git("checkout", "ours");
  await commit(400, 409);
  expect(git("merge", "theirs")).toBe(1);
  writeFiles(folder, { "main.ts": source(400, 404, 409, 500) });
  expectRefusal(canfail(folder, ["check"]), "has merge conflict markers");
  expect((await inProcess(folder, "lock")).stdout).toBe(
    `Accepted 500 in 1 function: main.ts#find.\nWrote ${LOCK}, with 1 function.\n`,
  );
});

test("a type's text does not depend on the order of its unions", () => {
  const sorted = '{ a: "x | y" | "z" | null | undefined; b?: Map<1 | 2, (A | B)[]>; f: (n: 1 | 2) => A | B; }';
  expect(
    sortUnions('{ a: undefined | "z" | null | "x | y"; b?: Map<2 | 1, (B | A)[]>; f: (n: 2 | 1) => B | A; }'),
  ).toBe(sorted);
  expect(sortUnions(sorted)).toBe(sorted);
  expect(sortFields('{ z: {}; b: { y: "; }"; x: [1, 2]; }[]; } | {}')).toBe(
    '{ b: { x: [1, 2]; y: "; }"; }[]; z: {}; } | {}',
  );
});

const LOADED = ['Fault > "déjà vu"', "Problem > ?", "Problem > Lost"];
const withLoad = (labels: string[]) => {
  const lock = JSON.parse(VERSION_2);
  return JSON.stringify({ ...lock, effects: { ...lock.effects, "src/wide.ts#load": labels } });
};

test('a "?" that comes or goes is a note, and any other difference is still a finding', async () => {
  const folder = project(WIDE_SHOP);
  const checkAgainst = async (labels: string[]) => {
    writeFiles(folder, { [LOCK]: withLoad(labels) });
    const { status, stdout } = await inProcess(folder, "check", "--format", "json");
    const { findings, leftOut } = JSON.parse(stdout);
    const isNoted = leftOut.some((note: string) => note.startsWith('A "?" has come or gone in src/wide.ts#load:'));
    return [status, isNoted, ...findings.flatMap(({ effects }: any) => effects)];
  };
  const [fault = "", unknown = "", lost = ""] = LOADED;
  expect(await checkAgainst(LOADED)).toEqual([0, false]);
  expect(await checkAgainst([fault, lost])).toEqual([0, true]);
  expect(await checkAgainst([fault, lost, "Problem > Late"])).toEqual([0, true]);
  expect(await checkAgainst(["Fault > ?", unknown, lost])).toEqual([0, true]);
  expect(await checkAgainst([fault, "Problem"])).toEqual([1, true, lost]);
  expect(await checkAgainst([fault, unknown])).toEqual([1, false, lost]);
  expect(await checkAgainst([fault])).toEqual([1, false, unknown, lost]);
  expect(await checkAgainst([...LOADED, "Other > ?"])).toEqual([1, false, "Other > ?"]);
});
