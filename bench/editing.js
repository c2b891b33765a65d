/** The time from an edit to its answer, in the editor and under `--watch`, and the memory over many edits. */
import { execFileSync, spawn } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import { generate } from "./lint/generate.js";
import { measure, roundsOr, useCompiler } from "./processes.js";
import { here, round, verdict } from "./report.js";

// Inside the package, where the name `canfail` resolves to the build.
const folder = here("../.tmp/editing-benchmark");
const CLI = here("../dist/cli.js");
const MODULES = 1000;
const ROUNDS = roundsOr(3);
/** Memory is measured on a smaller project, so that a thousand edits take minutes. A leak shows all the more there. */
const [EDITS, FEWER_MODULES] = [1000, 50];

const addFunction = (text, n) => `${text}export const more${n} = () => { check(""); };\n`;

/** Each module calls the `normalize` of the one before it. So that function of the first is read by all of them. */
const KINDS = {
  "a new function, in the middle module": [500, addFunction],
  "a new function, in the last module": [999, addFunction],
  "a function that every module reaches": [0, (text, n) => text.replace('join(",")', `join("${n}")`)],
};

const pathOf = (id) => `${folder}/m${id}.ts`;
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

async function seconds(work) {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

/** That of a process and its children, one of which is TypeScript 7. */
function megabytesOf(pid) {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const own = rows.map((row) => row.trim().split(/\s+/).map(Number)).filter((row) => row.slice(0, 2).includes(pid));
  return own.reduce((sum, [, , kilobytes]) => sum + kilobytes / 1024, 0);
}

/** Both of these give `edit(id, change)`, which resolves once the answer is there. */
async function editor() {
  const child = spawn(process.execPath, [CLI, "lsp"], { cwd: folder });
  const connection = createProtocolConnection(child.stdout, child.stdin);
  let [version, onPublished] = [0, () => undefined];
  connection.onNotification("textDocument/publishDiagnostics", (params) => onPublished(params));
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: null,
    rootUri: pathToFileURL(folder).href,
    capabilities: {},
  });
  const send = (method, params) =>
    new Promise((resolve, reject) => {
      onPublished = (published) => {
        if (published.version !== version) return;
        // Every module has a fault, so an empty answer is one that did not look.
        if (published.diagnostics.length > 0) resolve();
        else reject(new Error("The server found nothing."));
      };
      void connection.sendNotification(`textDocument/${method}`, params);
    });
  let opened;
  return {
    child,
    async prepare(id) {
      if (opened) await connection.sendNotification("textDocument/didClose", { textDocument: { uri: opened } });
      opened = pathToFileURL(pathOf(id)).href;
      const text = readFileSync(pathOf(id), "utf8");
      await send("didOpen", { textDocument: { uri: opened, languageId: "typescript", version: ++version, text } });
    },
    edit: (_, text) =>
      send("didChange", { textDocument: { uri: opened, version: ++version }, contentChanges: [{ text }] }),
  };
}

async function watcher() {
  const child = spawn(process.execPath, [CLI, "check", "--watch"], {
    cwd: folder,
    stdio: ["ignore", "ignore", "pipe"],
  });
  const lines = createInterface(child.stderr)[Symbol.asyncIterator]();
  async function answer() {
    const { value } = await lines.next();
    if (value !== "canfail: Watching for changes.") throw new Error(`check --watch said: ${value}`);
  }
  await answer();
  return { child, prepare: () => undefined, edit: (id, text) => (writeFileSync(pathOf(id), text), answer()) };
}

/** Each round has a cold `check` and then each edit, so that a noisy minute hits them alike. */
async function latencies(start, target) {
  const client = await start();
  const [cold, times] = [[], new Map(Object.keys(KINDS).map((kind) => [kind, []]))];
  for (let n = 0; n < ROUNDS; n++) {
    cold.push(measure(folder, [CLI, "check"], 1).seconds);
    for (const [kind, [id, change]] of Object.entries(KINDS)) {
      await client.prepare(id);
      const text = change(readFileSync(pathOf(id), "utf8").replace(/join\("\d+"\)/, 'join(",")'), n);
      times.get(kind).push(await seconds(() => client.edit(id, text)));
    }
  }
  client.child.kill();
  const base = median(cold);
  return [...times].map(([kind, all]) => [
    kind,
    { ours: round(median(all)), base: round(base), ...verdict(median(all) / base, target) },
  ]);
}

/** The median resident memory over the second tenth of the edits, and over the last. */
async function memory(start) {
  const client = await start();
  const id = FEWER_MODULES / 2;
  const [text, samples] = [readFileSync(pathOf(id), "utf8"), []];
  await client.prepare(id);
  for (let n = 0; n < EDITS; n++) {
    await client.edit(id, addFunction(text, n));
    if (n % 10 === 0) samples.push(megabytesOf(client.child.pid));
  }
  client.child.kill();
  const [early, late] = [median(samples.slice(10, 20)), median(samples.slice(-10))];
  return { ours: round(late), base: round(early), ...verdict(late / early, 1.1) };
}

function prepare(compiler, modules) {
  generate(folder, modules);
  useCompiler(folder, compiler);
  measure(folder, [CLI, "lock"], 0);
}

const CLIENTS = [
  ["editor", editor, 0.1],
  ["--watch", watcher, 1 / 3],
];

/** `part` is `time` or `memory`, and `client` is `editor` or `watch`. */
export async function run(part, client = "") {
  const clients = CLIENTS.filter(([name]) => name.endsWith(client));
  if (clients.length === 0) throw new Error(`There is no client "${client}". Choose from: editor, watch`);
  const rows = {};
  for (const compiler of ["typescript", "typescript-7"]) {
    const on = compiler === "typescript" ? 6 : 7;
    for (const [name, start, target] of clients) {
      if (part !== "memory") {
        prepare(compiler, MODULES);
        for (const [kind, row] of await latencies(start, target))
          rows[`${name} on ${on}, seconds against a cold check: ${kind}`] = row;
      }
      if (part !== "time") {
        prepare(compiler, FEWER_MODULES);
        rows[`${name} on ${on}, megabytes after 1,000 edits against 150`] = await memory(start);
      }
    }
  }
  rmSync(folder, { recursive: true });
  console.table(rows);
}
