/** Seeded programs: a function that can fail, under some layers that each hand its errors on, and add their own. */
import fc from "fast-check";
import { ASYNC_LAYERS, type Layer, LAYERS, TO_ASYNC } from "./layers.js";

export const SHARED = `import type { Result } from "canfail";
export class Problem extends Error { status = 500; }
export type R = Result<number, Problem>;
export type Step = (n: number) => R;`;

const HEAD = `import { all, err, fromPromise, fromThrowable, ok, partition, ResultAsync, safeFn, safeTry, traverse } from "canfail";
import * as kit from "kit";
import { Problem, type R, type Step } from "./shared.js";`;

/** Each program has one of its own, so that no other's writes to a `code` are taken for its own. */
const CODED = `class Coded extends Problem {
  more = {};
  constructor(public code: string) { super(); }
  static of(code: string) { return new this(code); }
  with(more: object) { this.more = more; return this; }
}`;

const BOTTOM: Layer = { code: "const g = (n: number): R => { if (at(2)) throw B; return at(1) ? err(A) : ok(n); };" };

export interface Program {
  readonly name: string;
  readonly files: Record<string, string>;
  /** Its export `run` is called with each number up to this. */
  readonly places: number;
}

function programOf(name: string, layers: readonly Layer[]): Program {
  /** An error is an instance of a class of its own, which is named after its place. */
  function fileOf(text: (layer: Layer) => string | undefined) {
    const places = new Set<number>();
    const lines = layers.map((layer, i) => {
      const place = (own: string) => 2 * i + Number(own);
      const made = (own: string) => (places.add(place(own)), `new E${place(own)}()`);
      return (text(layer) ?? "")
        .replace(/(?<![.\w])at\((\d)\)/g, "(n === PLACE($1))")
        .replace(/PLACE\((\d)\)/g, (_, own: string) => String(place(own)))
        .replace(/CODE\((\d)\)/g, (_, own: string) => `c${place(own)}`)
        .replace(/\b[AB]\b/g, (error) => made(error === "A" ? "1" : "2"))
        .replace(/\bf\b(?!\$)/g, `g${i - 1}`)
        .replace(/\bg\b/g, `g${i}`)
        .replace(/\$(?!\{)/g, `_${name}_${i}`)
        .replace("MAIN", `"./${name}.js"`);
    });
    return [HEAD, ...[...places].map((place) => `class E${place} extends Problem {}`), ...lines].join("\n");
  }
  const main = fileOf(({ code }) => code).replace(HEAD, `${HEAD}\n${CODED}`);
  const files = {
    [`${name}.ts`]: `${main}\nexport const run = (n: number) => g${layers.length - 1}(n);`,
    [`${name}-setup.ts`]: fileOf(({ elsewhere }) => elsewhere),
  };
  return { name, files, places: 2 * layers.length };
}

const anyOf = (layers: readonly Layer[]) => fc.constantFrom(...layers);

const anyLayers = fc
  .tuple(
    fc.array(anyOf(LAYERS), { minLength: 1, maxLength: 4 }),
    fc.option(fc.tuple(anyOf(TO_ASYNC), fc.array(anyOf(ASYNC_LAYERS), { maxLength: 2 })), { freq: 2 }),
  )
  .map(([sync, later]) => [BOTTOM, ...sync, ...(later?.flat() ?? [])]);

export const seededPrograms = (seed: number, numRuns: number): Program[] =>
  fc.sample(fc.noBias(anyLayers), { seed, numRuns }).map((layers, i) => programOf(`p${i}`, layers));

/** One program for each layer, with no other beside it. */
export const singleLayerPrograms = (): Program[] =>
  [
    ...[...LAYERS, ...TO_ASYNC].map((layer) => [layer]),
    ...ASYNC_LAYERS.map((layer) => [...TO_ASYNC.slice(0, 1), layer]),
  ].map((layers, i) => programOf(`p${i}`, [BOTTOM, ...layers]));
