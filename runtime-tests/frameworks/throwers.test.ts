/** Each known thrower is called: it throws just where the analysis says so, and what it says. */
import { expect, test } from "vitest";
import { json } from "../cli/support.js";
import { userProject } from "../packed.js";
import { node, tsconfig, USUAL_COMPILERS } from "../support.js";
import { installed } from "./support.js";

const HEAD = `import * as child from "node:child_process"; import * as crypto from "node:crypto"; import * as fs from "node:fs";
import * as path from "node:path"; import * as url from "node:url"; import * as v8 from "node:v8"; import * as zlib from "node:zlib";
import * as dates from "date-fns"; import Joi from "joi"; import * as jsYaml from "js-yaml"; import JSON5 from "json5";
import jwt from "jsonwebtoken"; import * as uuid from "uuid"; import * as v from "valibot"; import * as yaml from "yaml";
import * as yup from "yup"; import { z } from "zod";
const parseNumber = v.parser(v.number());
const bytes = Buffer.from("none");`;

/** `bad` is a text that none of them takes. */
const THROWING = `JSON.parse(bad) | new URL(bad) | BigInt(bad) | new RegExp(bad) | decodeURI(bad) | decodeURIComponent(bad) | atob(bad)
  | btoa(bad) | structuredClone(() => bad) | String.fromCodePoint(-bad.length) | new Date(bad).toISOString() | new Intl.NumberFormat(bad)
  | new Intl.NumberFormat("en", { style: "currency", currency: bad }) | new Intl.DateTimeFormat("en", { timeZone: bad })
  | new Intl.NumberFormat([bad]) | new Intl.DateTimeFormat("en", { ...{ timeZone: bad } })
  | z.number().parse(bad) | z.number().parseAsync(bad) | v.parse(v.number(), bad) | v.assert(v.number(), bad) | parseNumber(bad)
  | yup.number().validateSync(bad) | yup.number().cast(bad) | Joi.attempt(bad, Joi.number()) | Joi.assert(bad, Joi.number())
  | yaml.parse(bad) | jsYaml.load(bad) | JSON5.parse(bad) | jwt.verify(bad, "key") | jwt.sign(bad, "")
  | uuid.parse(bad) | uuid.version(bad) | uuid.stringify(bytes) | dates.format(bad, "y") | dates.formatISO(bad)
  | fs.readFileSync(bad) | fs.statSync(bad) | child.execFileSync(bad) | zlib.gunzipSync(bytes) | crypto.createPublicKey(bad)
  | crypto.timingSafeEqual(bytes, Buffer.from(bad)) | url.fileURLToPath(bad) | v8.deserialize(bytes)`;

const HARMLESS = `path.join(bad, bad) | path.resolve(bad) | child.spawnSync(bad) | jwt.verify(bad, "key", () => 0)
  | jwt.sign(bad, "", () => 0) | fs.statSync(bad, { throwIfNoEntry: false }) | fs.existsSync(bad) | URL.canParse(bad) && new URL(bad)
  | new Intl.NumberFormat("en", { style: "currency", currency: "EUR" }) | dates.parse(bad, "y", 0) | z.number().safeParse(bad) | v.safeParse(v.number(), bad)`;

const callsIn = (list: string) => list.split(/\s+\| /);
const CALLS = [...callsIn(THROWING), ...callsIn(HARMLESS)];

const RUNNER = `import * as calls from "./calls.js";
const thrown = [];
for (let i = 0; i < ${CALLS.length}; i++)
  try { await calls["f" + i]("[%(: {€"); thrown.push(null); } catch (error) { thrown.push([error.name, error.constructor.name]); }
console.log(JSON.stringify(thrown));`;

test.each(USUAL_COMPILERS)("under %s, the list of throwers says what they do", (compiler) => {
  const tools = installed(
    "date-fns",
    "joi",
    "js-yaml",
    "json5",
    "jsonwebtoken",
    "@types/jsonwebtoken",
    "@types/js-yaml",
    "uuid",
    "yup",
  );
  const source = (type: string) =>
    [HEAD, ...CALLS.map((call, i) => `export const f${i} = (bad${type}) => ${call};`)].join("\n");
  const config = { ...JSON.parse(tsconfig({ skipLibCheck: true, types: ["node"] })), files: ["main.ts"] };
  const folder = userProject(
    {
      "main.ts": source(": string"),
      "calls.js": source(""),
      "run.js": RUNNER,
      "tsconfig.json": JSON.stringify(config),
    },
    [`typescript=${compiler}`, ...tools, "valibot", "yaml", "zod", "@types/node"],
  );
  const { stdout, stderr } = node(["run.js"], folder);
  expect(stderr).toBe("");
  const thrown: (string[] | null)[] = JSON.parse(stdout);
  const { throws } = json(folder, "report");
  expect(CALLS.filter((_, i) => thrown[i])).toEqual(callsIn(THROWING));
  const agrees = (labels: string[] | undefined, names: string[] | null | undefined) =>
    names ? labels?.length === 1 && (labels[0]?.endsWith(" > ?") === true || names.includes(labels[0] ?? "")) : !labels;
  const wrong = CALLS.flatMap((call, i) =>
    agrees(throws[`main.ts#f${i}`], thrown[i]) ? [] : [[call, throws[`main.ts#f${i}`], thrown[i]]],
  );
  expect(wrong).toEqual([]);
});
