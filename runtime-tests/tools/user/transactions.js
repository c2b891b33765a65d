import assert from "node:assert/strict";
import { PGlite } from "@electric-sql/pglite";
import { err, fromPromise, ok } from "canfail";
import { withRollback } from "canfail/boundary";
import { sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/pglite";
import { Kysely, PostgresDialect } from "kysely";
import { transfer } from "./recipes/transfer.js";

const engine = new PGlite();
// The deferred constraint is checked by the commit, which is how one is made to fail.
await engine.exec("create table entries (account text unique deferrable initially deferred, cents int)");
const takeRows = async () =>
  (await engine.query("delete from entries returning account")).rows.map((row) => row.account);

const connection = { query: (text, values) => engine.query(text, values), release() {} };
const kysely = new Kysely({ dialect: new PostgresDialect({ pool: { connect: async () => connection } }) });

const orm = drizzle(engine);
const enter = (tx, account) => fromPromise(tx.execute(sql`insert into entries values (${account}, 1)`));
const move = (tx, to, cents) =>
  enter(tx, "ada").andThen(() => (to === "frozen" ? err({ _tag: "Frozen" }) : enter(tx, to).map(() => ({ cents }))));

const TRANSFERS = [
  (to) => transfer(kysely, to, 5),
  (to) =>
    withRollback(
      (run) => orm.transaction(run),
      (tx) => move(tx, to, 5),
    ),
];
for (const transferTo of TRANSFERS) {
  assert.deepEqual([await transferTo("frozen"), await takeRows()], [err({ _tag: "Frozen" }), []]);
  assert.deepEqual([await transferTo("bob"), await takeRows()], [ok({ cents: 5 }), ["ada", "bob"]]);
  const { error } = await transferTo("ada");
  assert.deepEqual([error._tag, error.cause.code, await takeRows()], ["Unexpected", "23505", []]);
}

// Why it is needed: an Err that is merely returned commits.
await orm.transaction((tx) => move(tx, "frozen"));
assert.deepEqual(await takeRows(), ["ada"]);
await engine.close();
console.log("done");
