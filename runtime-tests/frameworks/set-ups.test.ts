/** The command in the layouts that frameworks make, and our recipes for them, each with the real tool. */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ENV, findingsIn, inProcess } from "../cli/support.js";
import { userProject } from "../packed.js";
import { RECIPES } from "../pages.js";
import { node, SILENT_SUCCESS, tsconfig, writeFiles } from "../support.js";
import { installed, loader, toolPath } from "./support.js";

const lockOf = (folder: string) => JSON.parse(readFileSync(join(folder, "canfail.lock.json"), "utf8"));

function runTool(folder: string, script: string, ...args: string[]) {
  const env = { ...ENV, NODE_ENV: "production", NUXT_TELEMETRY_DISABLED: "1", NX_DAEMON: "false", NX_NO_CLOUD: "true" };
  const { status, stdout, stderr } = spawnSync(process.execPath, [toolPath(script), ...args], {
    cwd: folder,
    env,
    encoding: "utf8",
  });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const sveltekit = (files: Record<string, string>) =>
  userProject(
    {
      ".gitignore": "/.svelte-kit\nnode_modules\n",
      "tsconfig.json": JSON.stringify({
        extends: "./.svelte-kit/tsconfig.json",
        compilerOptions: { strict: true, skipLibCheck: true },
      }),
      "svelte.config.js": "export default {};",
      "vite.config.js": 'import { sveltekit } from "@sveltejs/kit/vite";\nexport default { plugins: [sveltekit()] };',
      "src/app.html": "%sveltekit.head%%sveltekit.body%",
      ...files,
    },
    ["typescript", ...installed("@sveltejs/kit", "@sveltejs/vite-plugin-svelte", "svelte", "vite")],
  );

test("SvelteKit's copies of a route are neither reported nor locked", async () => {
  const route = `import { load as find } from "$lib/load";\nimport type { PageServerLoad } from "./$types";
export const load: PageServerLoad = ({ url }) => {\n  find("dropped");\n  if (url.hash) throw new RangeError();\n  return { id: find("").unwrapOr("") };\n};\n`;
  const folder = sveltekit({ "src/lib/load.ts": loader("Gone"), "src/routes/+page.server.ts": route });
  const sync = () => runTool(folder, "@sveltejs/kit/svelte-kit.js", "sync");
  sync();
  expect(await findingsIn(folder)).toEqual(["src/routes/+page.server.ts:4 must-use-result"]);
  expect((await inProcess(folder, "init")).status).toBe(0);
  expect(lockOf(folder).throws["src/routes/+page.server.ts#load"]).toEqual(["RangeError"]);
  expect(JSON.stringify(lockOf(folder))).not.toContain(".svelte-kit");

  writeFiles(folder, { "src/routes/+page.server.ts": route.replace("RangeError", "URIError") });
  const before = await findingsIn(folder);
  sync();
  expect(await findingsIn(folder)).toEqual(before);
  expect(before).toContain("src/routes/+page.server.ts:3 lock URIError");
  expect((await inProcess(folder, "check")).stdout).toContain("1 file that git ignores was neither linted nor locked.");
});

test("the recipe for SvelteKit gives data, a status and a redirect, where a bare Result gives a 500", async () => {
  const folder = sveltekit({
    "src/lib/route.ts": String(RECIPES["recipes/sveltekit-route.ts"]),
    "src/routes/[how]/+page.svelte": "<script>let { data } = $props();</script><p>{data.name}</p>",
    "src/routes/[how]/+page.server.js": `import { redirect } from "@sveltejs/kit";
      import { ok } from "canfail";
      import { loadUser, save } from "$lib/route";
      const work = async (how) => (how === "away" ? redirect(303, "/login") : how === "down" ? Promise.reject(1) : how);
      export const load = ({ params: { how } }) => (how === "bare" ? { name: ok(how) } : loadUser(work(how)));
      export const actions = { default: ({ params }) => save(work(params.how)) };`,
    "ask.js": `import { Server } from "./.svelte-kit/output/server/index.js";
      import { manifest } from "./.svelte-kit/output/server/manifest-full.js";
      const server = new Server(manifest);
      await server.init({ env: {} });
      const origin = "http://localhost";
      const post = () => ({ method: "POST", body: new URLSearchParams(), headers: { origin, accept: "application/json" } });
      const ask = (how, init) => server.respond(new Request(origin + "/" + how, init), { getClientAddress: String });
      const [answers, hows] = [[], ["ada", "down", "away"]];
      for (const how of [...hows, "bare"]) answers.push((await ask(how)).status);
      for (const how of hows) answers.push((await (await ask(how, post())).json()).type);
      console.log(JSON.stringify(answers));`,
  });
  runTool(folder, "vite/bin/vite.js", "build");
  const answers = JSON.parse(node(["ask.js"], folder).stdout.trim().split("\n").at(-1) ?? "");
  expect(answers).toEqual([200, 503, 303, 500, "success", "failure", "redirect"]);
  expect((await findingsIn(folder)).filter((finding) => finding.startsWith("src/lib"))).toEqual([]);
});

test("in Nuxt, a new throw in a util that is imported by itself reaches its route", async () => {
  const stock = (line: string) =>
    `export function reserve(item: string) {\n${line}\n  if (!item) throw new RangeError();\n}\n`;
  const folder = userProject(
    {
      ".gitignore": ".nuxt\nnode_modules\n",
      "nuxt.config.ts": 'export default defineNuxtConfig({ telemetry: false, compatibilityDate: "2025-01-01" });',
      "tsconfig.json": '{ "extends": "./.nuxt/tsconfig.json", "compilerOptions": { "skipLibCheck": true } }',
      "server/utils/stock.ts": stock(""),
      "server/api/order.post.ts": "export default defineEventHandler((event) => reserve(event.path));\n",
    },
    ["typescript", ...installed("nuxt", "vue")],
  );
  runTool(folder, "nuxt/bin/nuxt.mjs", "prepare");
  expect((await inProcess(folder, "init")).status).toBe(0);
  expect(lockOf(folder).throws["server/api/order.post.ts#default"]).toContain("RangeError");
  expect(Object.keys(lockOf(folder).throws)).toEqual(["server/api/order.post.ts#default"]);
  expect(JSON.stringify(lockOf(folder))).not.toContain(".nuxt");
  expect(await findingsIn(folder)).toEqual([]);
  writeFiles(folder, { "server/utils/stock.ts": stock('if (item === "%") throw new URIError();') });
  expect(await findingsIn(folder)).toContain("server/api/order.post.ts:1 lock URIError");
});

test("each project that Nx knows is a package: a library is in no application's lock, and the root checks all", async () => {
  const inProject = (path: string, source: string) => ({
    [`${path}/project.json`]: JSON.stringify({ name: path.replace(/.*\//, "") }),
    [`${path}/tsconfig.json`]:
      '{ "extends": "../../tsconfig.base.json", "files": [], "references": [{ "path": "./tsconfig.lib.json" }] }',
    [`${path}/tsconfig.lib.json`]: '{ "extends": "./tsconfig.json", "include": ["src"], "references": [] }',
    [`${path}/src/index.ts`]: source,
  });
  const app = 'import { load } from "@shop/store";\nexport const get = () => load("");\n';
  const paths = { "@shop/store": ["./libs/store/src/index.ts"] };
  const folder = userProject(
    {
      "nx.json": "{}",
      "tsconfig.base.json": tsconfig({
        skipLibCheck: true,
        module: "preserve",
        moduleResolution: "bundler",
        rootDir: ".",
        paths,
      }),
      ...inProject("libs/store", loader("Gone")),
      ...inProject("apps/admin", app),
      ...inProject("apps/web", app),
    },
    ["typescript", ...installed("nx")],
  );
  const bin = `nx/${String(JSON.parse(readFileSync(toolPath("nx/package.json"), "utf8")).bin.nx)}`;
  expect(JSON.parse(runTool(folder, bin, "show", "projects", "--json")).sort()).toEqual(["admin", "store", "web"]);
  await inProcess(join(folder, "apps/web"), "lock");
  expect(lockOf(join(folder, "apps/web")).effects).toEqual({ "src/index.ts#get": ["Gone"] });
  await inProcess(folder, "lock");
  expect(Object.keys(lockOf(folder).effects)).toEqual(["apps/admin/src/index.ts#get", "libs/store/src/index.ts#load"]);
  writeFiles(folder, { "libs/store/src/index.ts": loader("Gone", "Late") });
  expect(await findingsIn(folder)).toEqual(
    ["apps/admin", "apps/web", "libs/store"].map((path) => `${path}/src/index.ts:2 lock Late`),
  );
});

test("in RxJS, what loses a Result at run time is reported, and what keeps it is not", async () => {
  const script = (step: string) => `import { map, of, switchMap } from "rxjs";\nimport { load } from "./load.js";
of("a", "Gone").pipe(${step}((id) => load(id))).subscribe((result) => console.log(result.isOk()));\n`;
  const folder = userProject(
    {
      "tsconfig.json": tsconfig({ skipLibCheck: true, noEmit: false, rootDir: ".", outDir: "out" }),
      "load.ts": loader("Gone"),
      "kept.ts": script("map"),
      "lost.ts": script("switchMap"),
      "unread.ts": script("map").replace(/subscribe.*/, "subscribe();"),
    },
    ["typescript", ...installed("rxjs")],
  );
  expect(node(["node_modules/typescript/bin/tsc"], folder)).toEqual(SILENT_SUCCESS);
  expect(["kept", "lost"].map((name) => node([`out/${name}.js`], folder).stdout)).toEqual(["true\nfalse\n", "false\n"]);
  expect(await findingsIn(folder)).toEqual(["lost.ts:3 must-use-result", "unread.ts:3 must-use-result"]);
});
