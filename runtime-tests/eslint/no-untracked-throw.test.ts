import { type Report, testRule } from "./tester.js";

const via = (path: string): Report => ({ messageId: "throwingCall", data: { path: `charge > ${path}` } });
const awaits = (source: string): Report => ({ messageId: "plainAwait", data: { path: `charge > await ${source}` } });
const throws: Report = { messageId: "throwStatement", data: { path: "charge > throw" } };

const charge = (body: string) => `function charge(): R { ${body}; return ok(); }`;
const chargeLater = (body: string) => `async function charge(): Promise<R> { ${body}; return ok(); }`;
const withSuggestion = (code: string): [string, Report] => [
  code,
  { ...throws, suggestion: ["returnErr", code.replace(/throw (.*?);/, "return err($1);")] },
];
const REJECTING = "async function load(): Promise<R> { await 0; return err(JSON.parse(text)); }";
const inLoad: Report = { messageId: "throwingCall", data: { path: "load > JSON.parse" } };

testRule(
  "no-untracked-throw",
  [
    "function untracked() { throw new Error(JSON.parse(text)); }",
    charge("try { JSON.parse(text); throw 1; } catch { return err({ _tag: 'A' }); }"),
    charge("try { try { readCard(text); } catch (e) { throw e; } } catch {}"),
    charge("const later = () => JSON.parse(text); function unused() { throw 1; } class K { f() { throw 1; } }"),
    charge("setTimeout(() => parseCard(text))"),
    charge("console.log(maskCard(text), JSON.stringify(ids), ok(parseCard))"),
    charge("new URL('https://example.com'); BigInt(1); new RegExp('a+', 'g')"),
    charge("const JSON = { parse: (_: string) => 1 }; JSON.parse(text)"),
    charge("void fromThrowable(() => parseCard(text)); void safeSync(parseCard, text)"),
    charge("void fromThrowable(() => ok(JSON.parse(text)))"),
    charge("void wrapThrowable(parseCard)(text); void fromAsyncThrowable(async () => { throw 1; })()"),
    charge("void save().andTee(() => parseCard(text)).orTee(() => { throw 1; })"),
    charge("if (!flag) return ok(); if (flag) return ok(); assertNever(flag)"),
    "function charge(kind: 'a'): R { if (kind === 'a') return ok(); throw assertNever(kind); }",
    "const charge = () => safeTry(function* () { return ok(JSON.parse(text)); }, String);",
    `const step = safeFn(async () => ok(await plain()), String); ${chargeLater("await step()")}`,
    `function even(n: number): boolean { return n === 0 || odd(n - 1); } function odd(n: number): boolean { return even(n - 1); } ${charge("even(2)")}`,
    chargeLater("await saveLater(); await promised(); await saveLater().unwrapOr(0); await 1"),
    chargeLater("await fromPromise(plain()); await pcall(plain); await new Pcall({ timeout: 1 })(plain)"),
    chargeLater("await plain().catch(() => 0).finally(String); await plain().then(String, String)"),
    chargeLater("await Promise.all(ids.map(saveLater)); await Promise.allSettled([plain()])"),
    chargeLater("try { await plain(); } catch {}"),
    `async function log() { throw 1; } const wrapped = () => log(); ${chargeLater("void log(); await fromPromise(wrapped())")}`,
    `/** @throws */ declare function send(): Promise<void>; ${chargeLater("await fromPromise(send())")}`,
    `function* lines() { throw 1; } ${charge("const unread = lines()")}`,
    [charge("readCard(text)"), { safe: ["parseCard"] }],
    [charge("JSON.parse(text)"), { safe: ["JSON.parse"] }],
    [chargeLater("await plain()"), { safe: ["plain"] }],
    `import { existsSync } from "node:fs"; ${charge("existsSync(text)")}`,
    "declare const test: { expect(value: string): void }; " + charge("test.expect(text)"),
  ],
  [
    withSuggestion(charge("if (flag) throw new Error()")),
    withSuggestion(charge("try { maskCard(text); } catch (e) { throw e; }")),
    withSuggestion("const charge: Implementation<EffectContract<void, 1, A>> = () => { throw text; };"),
    withSuggestion("const api: { charge(): R } = { charge() { throw text; } };"),
    ["const charge = save().map(() => { throw 1; });", throws],
    ["const charge = safeTry(function* () { if (flag) throw 1; return ok(); });", throws],
    [charge("JSON.parse(text)"), via("JSON.parse")],
    [
      charge("new URL(text); BigInt(text); globalThis.decodeURIComponent(text)"),
      via("new URL"),
      via("BigInt"),
      via("decodeURIComponent"),
    ],
    [charge("new URL('no scheme')"), via("new URL")],
    [`const { parse } = JSON; ${charge("parse(text)")}`, via("parse")],
    [`import { readFileSync } from "node:fs"; ${charge("readFileSync(text)")}`, via("readFileSync")],
    [
      charge("const r = save(); r.orDie(); r.expect(text); must(r); fromJSON(text)"),
      via("r.orDie"),
      via("r.expect"),
      via("must"),
      via("fromJSON"),
    ],
    [`/** @throws Always. */ declare const risky: () => void; ${charge("risky()")}`, via("risky")],
    [charge("parseCard(text)"), via("parseCard > JSON.parse")],
    [charge("readCard(text)"), via("readCard > parseCard > JSON.parse")],
    [charge("try { parseCard(text); } finally { console.log(); }"), via("parseCard > JSON.parse")],
    [`function again() { try { maskCard(text); } catch (e) { throw e; } } ${charge("again()")}`, via("again > throw")],
    [
      `class Card { constructor() { this.check(); } check() { throw 1; } } ${charge("new Card()")}`,
      via("new Card > check > throw"),
    ],
    [
      `const cards = { parseCard }; const alias: (t: string) => unknown = cards.parseCard; ${charge("alias(text)")}`,
      via("alias > JSON.parse"),
    ],
    [
      `function f(n: 1): 1; function f(n: 2): 2; function f(n: number) { return Number(BigInt(n)); } ${charge("f(1)")}`,
      via("f > BigInt"),
    ],
    [
      `function ping(n: number): void { pong(n); BigInt(n); } function pong(n: number): void { ping(n); } ${charge("ping(1); pong(1)")}`,
      via("ping > BigInt"),
      via("pong > ping > BigInt"),
    ],
    [
      charge("[text].map((one) => parseCard(one)); [text].map(decodeURI)"),
      via("parseCard > JSON.parse"),
      via("decodeURI"),
    ],
    ["function charge(input = JSON.parse(text)): R { return ok(input); }", via("JSON.parse")],
    ["const charge = () => ok(text).map(parseCard);", via("parseCard > JSON.parse")],
    ["const charge = () => save().andThen(() => ok(JSON.parse(text)));", via("JSON.parse")],
    ["const charge = () => fromPromise(fetch(new URL(text)));", via("new URL")],
    ["const charge = () => fromThrowable(Date.now, () => parseCard(text));", via("parseCard > JSON.parse")],
    [
      `const load = safeFn(function* () { return ok(JSON.parse(text)); }); ${charge("void load()")}`,
      inLoad,
      via("load > JSON.parse"),
    ],
    [chargeLater("await plain(); await Promise.all([plain()])"), awaits("plain"), awaits("Promise.all")],
    [`async function log() { throw 1; } ${chargeLater("await log()")}`, via("log > throw")],
    [`${REJECTING} ${chargeLater("try { return load(); } catch {}")}`, inLoad, via("load > JSON.parse")],
    [`function* lines() { throw 1; } ${charge("for (const line of lines()) console.log(line)")}`, via("lines > throw")],
    [[charge("maskCard(text)"), { throwing: ["maskCard"] }], via("maskCard")],
  ],
);
