/**
 * The pieces of the seeded programs. A layer makes a function `g` of the one below it, `f`, and hands on what that returns
 * and throws. `A` and `B` are errors of its own, and `$` makes a name unique. A `Step` takes the number of the place that
 * is to fail, and `at(1)` is true for the layer's first place.
 */
export interface Layer {
  readonly code: string;
  /** Code for a second file, which runs before the program is called. */
  readonly elsewhere?: string;
}

const own = "(n: number): R => (at(1) ? err(A) : f(n))";

const RESULTS = [
  "const g = (n: number): R => ok(n).andThen(f).andThrough(() => (at(1) ? err(A) : ok(1)));",
  "const g = (n: number): R => safeTry(function* () { const v = yield* f(n); if (at(1)) yield* err(A); return ok(v); });",
  "const g = safeFn(function* (n: number) { if (at(1)) throw A; return ok(yield* f(n)); });",
  "const g = (n: number): R => traverse([n], f).map(() => 1).orElse((e) => (at(1) ? err(A) : err(e)));",
  "const g = (n: number): R => all({ a: f(n), b: at(1) ? err(A) : ok(1) }).map(({ a }) => a);",
  "const g = (n: number): R => { const [e, v] = f(n).intoTuple(); return e ? err(e) : ok(v); };",
  "const g = (n: number): R => f(n).match(ok, (e) => err(e));",
  "const g = (n: number): R => { const [, errors] = partition([f(n)]); return errors[0] ? err(errors[0]) : ok(1); };",
  "const g = (n: number): R => f(n).mapErr((e) => (at(1) ? A : e)).inspectErr(() => { if (at(2)) throw B; });",
];

const CLOSURES = [
  "const wrap$ = (step: Step) => (n: number) => step(n); const g = wrap$(wrap$(f));",
  "const or$ = (step: Step, k: number, e: Problem): Step => (n) => (n === k ? err(e) : step(n)); const g = or$(or$(f, PLACE(1), A), PLACE(2), B);",
  "const apply$ = <T, U>(value: T, use: (value: T) => U) => use(value); const g = (n: number): R => (at(1) ? apply$(A, err) : apply$(n, f));",
  "const pass$ = <X extends unknown[], T>(step: (...args: X) => T) => (...args: X) => step(...args); const g = pass$(f);",
  "const g = (n: number): R => f.call(undefined, n);",
  "const g = (n: number): R => f.apply(undefined, [n]);",
  "const call$ = (step: Step, n: number) => step(n); const g = call$.bind(undefined, f);",
  "const run$ = (n: number, step: Step = f): R => step(n); const g = (n: number) => run$(n);",
  "function again$(n: number, depth: number, step: Step): R { return depth > 0 ? again$(n, depth - 1, depth === 1 && at(1) ? () => err(A) : step) : step(n); } const g = (n: number) => again$(n, 2, f);",
  "const make$ = () => { let held: Step = () => ok(1); return { set$(step: Step) { held = step; }, run$: (n: number) => held(n) }; }; const box$ = make$(); box$.set$(f); const g = (n: number) => box$.run$(n);",
  "const g = (n: number): R => { let r: R = ok(1); const load = () => { r = f(n); }; load(); return r; };",
  "const tag$ = (_: TemplateStringsArray, step: Step, n: number) => step(n); const g = (n: number) => tag$`${f}${n}`;",
  "const g = (n: number): R => { let r = f(n); try { if (at(1)) r = err(A); } finally { if (at(2)) r = err(B); } return r; };",
  "const g = (n: number): R => { let a: R = ok(1), b = f(n); [a, b] = [b, a]; return a; };",
];

const CONTAINERS = [
  "const list$: Step[] = []; list$.push(f); const g = (n: number) => list$[0]!(n);",
  `const list$: Step[] = [f]; list$.unshift(${own}); const g = (n: number) => list$.at(0)!(n);`,
  `const list$: Step[] = [f, ${own}]; list$.reverse(); const g = (n: number) => { const [step] = list$; return step!(n); };`,
  `const list$: Step[] = [f]; list$.splice(0, 1, ${own}); const g = (n: number) => list$.map((step) => step(n)).find(Boolean)!;`,
  "const map$ = new Map<string, Step[]>(); map$.set('k', []); map$.get('k')!.push(f); const g = (n: number) => map$.get('k')![0]!(n);",
  "const map$ = new Map<string, Step[]>(); { let list = map$.get('k'); if (!list) map$.set('k', (list = [])); list.push(f); } const g = (n: number) => [...map$.values()].flat()[0]!(n);",
  "const map$ = new Map([['k', f]]); const g = (n: number): R => { for (const [, step] of map$) return step(n); return ok(1); };",
  "const set$ = new Set<Step>().add(f); const g = (n: number): R => { let r: R = ok(1); set$.forEach((step) => { r = step(n); }); return r; };",
  "const table$: Record<string, Step[]> = {}; (table$[String(1)] ??= []).push(f); const g = (n: number) => Object.values(table$)[0]![0]!(n);",
  "const table$ = Object.fromEntries([['k', f] as const].map(([key, step]) => [key, step])); const g = (n: number): R => table$.k!(n);",
  "const g = (n: number): R => { const errors: Problem[] = []; f(n).inspectErr((e) => errors.push(e)); if (at(1)) errors.push(A); return errors.length ? err(errors.pop()!) : ok(1); };",
  "const g = (n: number): R => [f].reduce<R>((r, step) => r.andThen(() => step(n)), ok(1));",
  "const g = (n: number): R => [[f]].flatMap((steps) => steps).concat([]).slice().filter(Boolean)[0]!(n);",
  "const g = (n: number): R => { const { a: { b: [r] }, ...rest } = { a: { b: [f(n)] }, other: at(1) ? err(A) : ok(1) }; return r!.and(rest.other); };",
  "const weak$ = new WeakMap<object, Step>(); weak$.set(f, f); const g = (n: number) => weak$.get(f)!(n);",
];

const ALIASES = [
  `const box$ = { step$: f as Step }; const same$ = box$; same$.step$ = ${own}; const g = (n: number) => box$.step$(n);`,
  `const box$ = { step$: f as Step }; Object.assign(box$, { step$: ${own} }); const g = (n: number) => box$.step$(n);`,
  `const box$ = { step$: f as Step }; const set$ = <T, K extends keyof T>(o: T, k: K, v: T[K]) => { o[k] = v; }; set$(box$, 'step$', ${own}); const g = (n: number) => box$.step$(n);`,
  `const box$ = { step$: f as Step }; Reflect.set(box$, 'step$', ${own}); const g = (n: number) => box$.step$(n);`,
  "const list$: Step[] = []; const outer$ = { inner: { list: list$ } }; outer$.inner.list.push(f); const g = (n: number) => list$[0]!(n);",
  "const list$: Step[] = []; const get$ = () => list$; get$().push(f); const g = (n: number) => list$[0]!(n);",
  "const list$: Step[] = []; const add$ = (into: Step[], step: Step) => into.push(step); add$(list$, f); const g = (n: number) => list$[0]!(n);",
  "const list$: Step[] = []; for (const one of [list$]) one.push(f); const g = (n: number) => list$[0]!(n);",
  "const list$: Step[] = []; [{ list: list$ }].forEach(({ list }) => list.push(f)); const g = (n: number) => list$[0]!(n);",
  "const list$: Step[] = []; ok(list$).map((list) => list.push(f)).unwrapOr(0); const g = (n: number) => list$[0]!(n);",
  "const box$ = { steps: [] as Step[], add$(step: Step) { this.steps.push(step); } }; box$.add$(f); const g = (n: number) => box$.steps[0]!(n);",
  "const state$ = () => { const steps: Step[] = []; return { steps, run$: (n: number) => steps[0]!(n) }; }; const made$ = state$(); made$.steps.push(f); const g = made$.run$;",
  "const g = (n: number): R => { const out: { r?: R } = {}; const into = (o: typeof out) => { o.r = f(n); }; into(out); return out.r!; };",
  "const g = (n: number): R => { const e = new Coded('CODE(1)'); if (at(2)) e.code = 'CODE(2)'; return at(1) || at(2) ? err(e) : f(n); };",
  "const g = (n: number): R => { const e = new Coded('CODE(1)'); const change = (o: Coded) => Object.assign(o, { code: 'CODE(2)' }); if (at(2)) change(e); return at(1) || at(2) ? err(e) : f(n); };",
];

const CLASSES = [
  "class K$ { run$(n: number) { return f(n); } } const g = (n: number) => new K$().run$(n);",
  "class K$ { constructor(private step: Step) {} run$(n: number) { return this.step(n); } } const k$ = new K$(f); const g = (n: number) => k$.run$(n);",
  "class K$ { #step: Step; constructor({ step }: { step: Step }) { this.#step = step; } run$ = (n: number) => this.#step(n); } const g = new K$({ step: f }).run$;",
  `class K$ { step$: Step = f; run$(n: number) { return this.step$(n); } } class L$ extends K$ { override step$ = ${own}; } const use$ = (k: K$, n: number) => k.run$(n); const g = (n: number) => use$(new L$(), n);`,
  "abstract class K$ { abstract get step$(): Step; run$(n: number) { return this.step$(n); } } class L$ extends K$ { get step$() { return f; } } const g = (n: number) => new L$().run$(n);",
  "class K$ { run$(n: number): R { return f(n); } } class L$ extends K$ { override run$(n: number): R { return at(1) ? err(A) : super.run$(n); } } const ks$: K$[] = [new L$()]; const g = (n: number) => ks$[0]!.run$(n);",
  "class K$ { static step: Step = f; static run$(n: number) { return this.step(n); } } const g = (n: number) => K$.run$(n);",
  "class K$ { private steps: Step[] = []; use$(step: Step) { this.steps.push(step); return this; } run$(n: number) { return this.steps[0]!(n); } } const k$ = new K$().use$(f); const g = (n: number) => k$.run$(n);",
  "class K$ { r: R; constructor(n: number) { if (at(1)) throw A; this.r = f(n); } } class L$ extends K$ {} const g = (n: number) => new L$(n).r;",
  "class K$ { constructor(private n: number) {} get r$() { return f(this.n); } } const g = (n: number) => { const { r$ } = new K$(n); return r$; };",
  "class K$ { r: R = ok(1); set n$(n: number) { this.r = f(n); } } const g = (n: number) => { const k = new K$(); k.n$ = n; return k.r; };",
  "const mix$ = <T extends new (...args: any[]) => object>(Base: T) => class extends Base { run$(n: number) { return f(n); } }; class K$ extends mix$(Object) {} const g = (n: number) => new K$().run$(n);",
  "const wire$ = (target: { go$: Step }) => { target.go$ = f; }; class K$ { go$: Step = () => ok(1); constructor() { wire$(this); } } const g = (n: number) => new K$().go$(n);",
  "function patch$<T extends object>(target: T, changes: Partial<T>) { Object.assign(target, changes); } class K$ { go$: Step = () => ok(1); } const made$ = new K$(); patch$(made$, { go$: f }); const g = (n: number) => made$.go$(n);",
  "class K$ { step!: Step; constructor(fields: { step: Step }) { Object.assign(this, fields); } } const g = (n: number) => new K$({ step: f }).step(n);",
  "interface I$ { run$(n: number): R } class K$ { run$(n: number) { return f(n); } } class L$ extends K$ implements I$ {} const make$ = (Kind: new () => I$) => new Kind(); const g = (n: number) => make$(L$).run$(n);",
  "class K$ { [Symbol.dispose]() { if (this.n === PLACE(1)) throw A; } constructor(private n: number) {} } const g = (n: number) => { using _ = new K$(n); return f(n); };",
  "const g = (n: number): R => (at(1) ? err(Coded.of('CODE(1)').with({ n })) : f(n));",
];

const DECORATORS = [
  "const guard$ = (method: Step, _: ClassMethodDecoratorContext): Step => (n) => (at(1) ? err(A) : method(n)); class K$ { @guard$ run$(n: number): R { return f(n); } } const g = (n: number) => new K$().run$(n);",
  "const guard$ = (e: Problem) => <T>(method: (this: T, n: number) => R, _: unknown) => function (this: T, n: number) { if (at(1)) throw e; return method.call(this, n); }; class K$ { @guard$(A) run$(n: number): R { return f(n); } } const g = (n: number) => new K$().run$(n);",
  `const swap$ = (_: undefined, __: ClassFieldDecoratorContext) => (): Step => ${own}; class K$ { @swap$ step$: Step = f; } const g = (n: number) => new K$().step$(n);`,
  "const swap$ = (_: new () => { run$: Step }, __: ClassDecoratorContext) => class { run$(n: number): R { return at(1) ? err(A) : f(n); } }; @swap$ class K$ { run$(_: number): R { return ok(1); } } const g = (n: number) => new K$().run$(n);",
];

const GENERATORS = [
  "function* steps$(n: number) { yield f(n); } const g = (n: number): R => [...steps$(n)][0]!;",
  "function* inner$(n: number) { yield ok(1); return f(n); } function* outer$(n: number) { yield yield* inner$(n); } const g = (n: number): R => Array.from(outer$(n)).at(-1)!;",
  "function* steps$(n: number) { if (at(1)) throw A; yield f(n); } const g = (n: number): R => steps$(n).next().value as R;",
  "class K$ { constructor(private n: number) {} *[Symbol.iterator]() { yield f(this.n); } } const g = (n: number): R => { for (const r of new K$(n)) return r; return ok(1); };",
  "const from$ = (n: number): Iterable<R> => ({ [Symbol.iterator]: () => ({ next: () => ({ done: false, value: f(n) }) }) }); const g = (n: number): R => { const [r] = from$(n); return r!; };",
  "function* echo$(): Generator<R, void, R> { const r = yield ok(1); yield r; } const g = (n: number): R => { const it = echo$(); it.next(); return it.next(f(n)).value as R; };",
];

const THROWS = [
  "const g = (n: number): R => { if (at(1)) throw A; return f(n); };",
  "const g = (n: number): R => { try { return f(n); } catch (e) { if (e instanceof Problem) return err(e); throw e; } };",
  "const g = (n: number): R => { try { if (at(1)) throw A; return f(n); } catch (e) { if (at(2)) throw B; throw e; } };",
  "const g = (n: number): R => { try { return f(n); } catch { return err(A); } };",
  "const g = (n: number): R => { try { return f(n); } finally { if (at(1)) throw A; } };",
  "const g = (n: number): R => ok(f(n).orDie());",
  "const g = (n: number): R => { const r = f(n); if (r.isErr()) throw r.error; return r; };",
  "const g = (n: number): R => fromThrowable(() => f(n), (e) => e as Problem).flatten();",
  "const fail$ = (e: Problem): never => { throw e; }; const g = (n: number): R => (at(1) ? fail$(A) : f(n));",
  "const guard$ = <T>(run: () => T, onThrow: (e: unknown) => T) => { try { return run(); } catch (e) { return onThrow(e); } }; const g = (n: number): R => guard$(() => f(n), (e) => { throw e; });",
  "const g = (n: number): R => { let kept: unknown; try { return f(n); } catch (e) { kept = e; } throw kept; };",
  "const g = (n: number): R => { try { return f(n); } catch (e) { throw new Error('wrapped', { cause: e }).cause; } };",
  "const g = (n: number): R => { [2, 1].sort(() => { if (at(1)) throw A; return 0; }); 'a'.replace(/a/, () => { if (at(2)) throw B; return ''; }); return f(n); };",
  "const g = (n: number): R => { JSON.stringify({ toJSON() { if (at(1)) throw A; } }); return f(n); };",
];

const PACKAGES = [
  "const g = (n: number) => kit.span('a', () => f(n));",
  "const g = kit.memoize(f);",
  "const g = kit.once(f);",
  "const g = (n: number) => new kit.Storage<number>().run(n, () => f(n));",
  "const g = (n: number) => kit.query({ key: 'k', load: () => f(n) }).data;",
  "const g = (n: number) => kit.mapValues({ k: f }, (step) => step(n)).k!;",
  "const list$: Step[] = []; kit.append(list$, f); const g = (n: number) => kit.first(list$)(n);",
  "const g = (n: number): R => kit.match(n).with(PLACE(1), (): R => err(A)).otherwise(() => f(n));",
  "const g = (n: number): R => { let r: R = ok(1); kit.each(1, () => { r = f(n); }); return r; };",
  "const g = (n: number): R => kit.opaque(() => f(n));",
  "const cache$ = new kit.Cache<Step>(); cache$.set('k', f); const g = (n: number) => cache$.get('k')(n);",
  "interface I$ { run$(n: number): R } class K$ { run$(n: number) { return f(n); } } const di$ = new kit.Container(); di$.bind('k', K$); const g = (n: number) => di$.get<I$>('k').run$(n);",
  "const bus$ = new kit.Emitter(); bus$.on('go', ({ n, out }: { n: number; out: R[] }) => out.push(f(n))); const g = (n: number): R => { const out: R[] = []; bus$.emit('go', { n, out }); return out[0]!; };",
];

const ACROSS_FILES: Layer[] = [
  {
    code: "export const table$ = new Map<string, Step>(); export const f$ = f; const g = (n: number) => table$.get('k')!(n);",
    elsewhere: "import { table$ as t$, f$ } from MAIN; t$.set('k', f$);",
  },
  {
    code: "export const box$: { step$?: Step } = {}; export const f$ = f; const g = (n: number) => box$.step$!(n);",
    elsewhere: "import * as m$ from MAIN; m$.box$.step$ = m$.f$;",
  },
  {
    code: "let step$: Step; export const set$ = (step: Step) => { step$ = step; }; export const f$ = f; const g = (n: number) => step$(n);",
    elsewhere: "import { set$, f$ } from MAIN; set$(f$);",
  },
  {
    code: "export class K$ { run$(n: number): R { return f(n); } } export const ks$: K$[] = []; const g = (n: number) => ks$[0]!.run$(n);",
    elsewhere:
      "import { K$, ks$ } from MAIN; ks$.push(new (class extends K$ { override run$(n: number): R { return at(1) ? err(A) : super.run$(n); } })());",
  },
  {
    code: "export class K$ { run$(n: number): R { return f(n); } } const g = (n: number) => new K$().run$(n);",
    elsewhere:
      "import { K$ } from MAIN; const before$ = K$.prototype.run$; K$.prototype.run$ = (n) => (at(1) ? err(A) : before$(n));",
  },
];

export const LAYERS: readonly Layer[] = [
  ...[RESULTS, CLOSURES, CONTAINERS, ALIASES, CLASSES, DECORATORS, GENERATORS, THROWS, PACKAGES]
    .flat()
    .map((code) => ({ code })),
  ...ACROSS_FILES,
];

/** From a `Step` to one that gives a promise. */
export const TO_ASYNC: readonly Layer[] = [
  "const g = async (n: number) => f(n);",
  "const g = (n: number) => Promise.resolve(n).then(f);",
  "const g = (n: number) => new Promise<R>((resolve) => resolve(f(n)));",
  "const g = (n: number) => kit.later(() => f(n));",
  "const g = (n: number) => ResultAsync.ok(n).andThen(f).toPromise();",
].map((code) => ({ code }));

/** Between two of those. */
export const ASYNC_LAYERS: readonly Layer[] = [
  "const g = async (n: number) => { const pending = f(n); if (at(1)) { pending.catch(() => {}); throw A; } return await pending; };",
  "const g = (n: number): Promise<R> => { try { return f(n); } catch { return Promise.resolve(err(A)); } };",
  "const g = async (n: number): Promise<R> => { try { return await f(n); } catch (e) { return e instanceof Problem ? err(e) : ok(1); } };",
  "const g = (n: number): Promise<R> => f(n).catch((e) => (at(1) ? err(A) : Promise.reject(e))).finally(() => { if (at(2)) throw B; });",
  "const g = (n: number) => Promise.all([n].map(f)).then(([r]) => r!);",
  "const g = (n: number) => Promise.race([f(n)]);",
  "const g = async (n: number): Promise<R> => { const [one] = await Promise.allSettled([f(n)]); if (one.status === 'rejected') throw one.reason; return one.value; };",
  "const g = (n: number) => new Promise<R>((resolve, stop) => { const fail = stop; if (at(1)) fail(A); else f(n).then(resolve, fail); });",
  "const g = (n: number) => { let settle!: (r: Promise<R>) => void; const later = new Promise<R>((resolve) => { settle = resolve; }); settle(f(n)); return later; };",
  "async function* pages$(n: number) { yield f(n); } const g = async (n: number): Promise<R> => { for await (const r of pages$(n)) return r; return ok(1); };",
  "const g = async (n: number): Promise<R> => safeTry(async function* () { return ok(yield* await f(n)); });",
  "const g = async (n: number): Promise<R> => fromPromise(f(n), (e) => e as Problem).andThen((r) => r);",
  "const g = (n: number) => kit.span('a', () => f(n));",
  "const g = async (n: number): Promise<R> => { await using _ = { async [Symbol.asyncDispose]() { if (at(1)) throw A; } }; return f(n).catch(() => ok(1)); };",
  "const run$ = (work: Promise<R>, onError?: () => R) => work.catch(onError); const g = (n: number) => run$(f(n));",
  "const pending$ = new Map<number, Promise<R>>(); const g = (n: number) => { if (!pending$.has(n)) pending$.set(n, f(n)); return pending$.get(n)!; };",
  "const g = async (n: number): Promise<R> => await { then(resolve: (r: R) => void, fail: (e: unknown) => void) { f(n).then(resolve, fail); } };",
].map((code) => ({ code }));
