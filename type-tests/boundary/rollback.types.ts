import { err, ok, type ResultAsync, safeTry, type Unexpected } from "canfail";
import { withRollback } from "canfail/boundary";
import { expectTypeOf } from "expect-type";
import { a, type A, b, type B, c, type C, flag, given, type Kind, ra, test } from "../fixtures.js";

type Tx = { readonly open: true };
declare const db: { transaction<T>(work: (tx: Tx) => Promise<T>): Promise<T> };
const transfer = (_: Tx) => (flag ? ok(1) : given<boolean>() ? err(a) : err(b));

test("the effects are the body's, and that of a failed transaction", () => {
  type Moved = ResultAsync<number, A | B | Unexpected>;
  expectTypeOf(withRollback((run) => db.transaction(run), transfer)).toEqualTypeOf<Moved>();
  expectTypeOf(
    withRollback(
      (run) => db.transaction(run),
      async (tx: Tx) => transfer(tx),
    ),
  ).toEqualTypeOf<Moved>();
  expectTypeOf(
    withRollback(
      (run) => db.transaction(run),
      () => ra,
    ),
  ).toEqualTypeOf<Moved>();
  const steps = withRollback(
    (run) => db.transaction(run),
    (tx: Tx) =>
      safeTry(async function* () {
        return ok(yield* transfer(tx));
      }),
  );
  expectTypeOf(steps).toEqualTypeOf<Moved>();
  expectTypeOf(
    withRollback(
      (run) => db.transaction(run),
      transfer,
      () => c,
    ),
  ).toEqualTypeOf<ResultAsync<number, A | B | C>>();
  expectTypeOf(withRollback((run) => db.transaction(run), transfer, given<(() => C) | undefined>())).toEqualTypeOf<
    ResultAsync<number, A | B | C | Unexpected>
  >();
  const declared: ResultAsync<Kind, Kind> = withRollback(
    (run) => db.transaction(run),
    () => ok({ kind: "a" }),
    () => ({ kind: "b" }),
  );
});

test("the body takes what the host gives, and gives a Result; the host is async", () => {
  withRollback(
    (run) => db.transaction(run),
    (_: Tx) => ok(1),
  );
  withRollback(
    // @ts-expect-error -- the host gives a Tx
    (run) => db.transaction(run),
    (_: string) => ok(1),
  );
  withRollback(
    (run) => db.transaction(run),
    // @ts-expect-error -- the body gives a plain value
    (_: Tx) => 1,
  );
  // @ts-expect-error -- a sync host would have committed before the rejection
  withRollback(() => 1, transfer);
});
