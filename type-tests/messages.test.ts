/** Compile errors are interface: each must name its cause within its first three lines. */
import { describe, expect, test } from "vitest";
import { COMPILERS, scratchProject, tsc, tsconfig } from "../runtime-tests/support.js";

const DOMAIN = `
import * as C from "canfail";
const Payment = C.createErrorGroup("Payment");
const Declined = Payment.create("Declined", "Refused").withFields<{ card: string; reason: string }>();
const Expired = Payment.create("Expired", "Too old").withFields<{ card: string; since: string }>();
const OverLimit = Payment.create("OverLimit", "Too much").withFields<{ card: string; limitInCents: number }>();
const Offline = Payment.create("Offline", "No gateway").withFields<{ host: string; retryAfter: number }>();
const Fraud = Payment.create("Fraud", "Suspicious").withFields<{ score: number }>();
type Declared = C.ErrorOf<typeof Declined | typeof Expired | typeof OverLimit | typeof Offline>;
type Charge = C.EffectContract<number, { id: string }, Declared>;
declare const paid: C.Result<{ id: string }, Declared>;
const charge = (cents: number) => (cents > 9 ? C.err(Fraud({ score: 1 })) : paid);
const h = () => C.ok(0);
`;

const CASES: [code: string, cause: RegExp][] = [
  ["type _ = C.Assert<C.SatisfiesContract<typeof charge, Charge>>;", /undeclared effect Fraud: handle it/],
  [
    "type _ = C.Assert<C.SatisfiesContracts<{ charge: typeof charge }, { charge: Charge }>>;",
    /charge: .*undeclared effect Fraud/,
  ],
  ["type _ = C.Assert<C.SatisfiesContracts<{}, { charge: Charge }>>;", /missing function charge/],
  ["const f: C.Implementation<Charge> = charge;", /"Fraud"/],
  ["paid.catchAllTags({ Declined: h, Expired: h, OverLimit: h });", /'Offline' is missing/],
  ["paid.toAsync().catchAllTags({ Declined: (e) => C.ok(e), Expired: h, OverLimit: h });", /'Offline' is missing/],
  ["C.err(new Error()).catchAllTags({});", /without a literal tag is left/],
  ['paid.catchTag("Expird", h);', /"Expird"/],
  ["paid.catchTags({ Declined: h, Expird: h });", /Expird is not a tag/],
  ["paid.catchAllTags({ Declined: h, Expird: h, OverLimit: h, Offline: h });", /Expird/],
  ["paid.catchTags({ Declined: h, Expired: h, OverLimit: h }).run();", /handle Offline before run\(\)/],
  ["C.transformEffects(paid, C.createHandler({ Offline: (_: { port: number }) => h() }));", /Offline has other fields/],
  ["paid.catchTags({ Offline: (_: { port: number }) => h() });", /"Offline"/],
  [
    "paid.mapErr(C.createMatcher({ Declined: (e: C.ErrorOf<typeof Declined>) => e, Expired: h, OverLimit: h }));",
    /Offline/,
  ],
  [
    "const m = C.createMatcher({ Declined: (e: C.ErrorOf<typeof Declined>) => 1, Expired: h, OverLimit: h }); paid.mapErr(m);",
    /'Offline' is missing/,
  ],
  [
    "C.createMatcher({ Offline: (_: { port: number }) => 1 }, h)(Offline({ host: '', retryAfter: 1 }));",
    /Offline has other fields/,
  ],
  ["C.fromThrowable(JSON.parse);", /needs wrapThrowable/],
  ["C.fromThrowable(async () => 1);", /needs fromAsyncThrowable/],
  ['C.ok({ id: 1 }).andThen(C.let_("id", () => 2));', /already bound.*"id"/],
];

describe.each(COMPILERS)("%s", (compiler) => {
  test("each error names its cause within three lines", () => {
    const files = Object.fromEntries(CASES.map(([code], i) => [`case${i}.ts`, DOMAIN + code]));
    const { stdout } = tsc(compiler, [], scratchProject({ ...files, "tsconfig.json": tsconfig() }));
    const errors = stdout.split(/^(?=\S)/m);
    CASES.forEach(([code, cause], i) => {
      const first = errors.find((error) => error.startsWith(`case${i}.ts(${DOMAIN.split("\n").length},`));
      expect.soft(first?.split("\n").slice(0, 3).join("\n"), code).toMatch(cause);
    });
  });
});
