import { expect, test } from "vitest";
import { memo } from "../../src/support/memo.js";
import { graphOf, reachOf } from "../../src/support/read-graph.js";
import { noteRead, readingInto, Reads, unnoted } from "../../src/support/reads.js";

function readsOf(work: () => unknown) {
  const reads = new Reads();
  readingInto(reads, work);
  return reads;
}

function noting(read: string | Reads) {
  noteRead(read);
  return read;
}

test("what a memo has read counts for each of its users, unless that is unnoted", () => {
  const look = memo(noting);
  const works = {
    first: () => look("a"),
    second: () => look("a"),
    other: () => look("b"),
    quiet: () => unnoted(() => look("a")),
  };
  const graph = graphOf(new Map(Object.entries(works).map(([name, work]) => [name, readsOf(work)])));
  expect(reachOf(graph, ["a", "unread"], () => false).readers).toEqual(["first", "second"]);
});

test("a claim that holds stops a change, and is tried at every later one", () => {
  const search = Object.assign(
    readsOf(() => noting("a")),
    { claim: () => "found nothing" },
  );
  const graph = graphOf(new Map([["user", readsOf(() => noting(search))]]));
  expect(reachOf(graph, ["b"], () => false).readers).toEqual([]);
  expect(reachOf(graph, ["a"], () => false).readers).toEqual(["user"]);
  const { readers, doubted } = reachOf(graph, ["a"], (claim) => claim === "found nothing");
  expect(readers).toEqual([]);
  expect(reachOf({ ...graph, doubted }, ["b"], () => false).readers).toEqual(["user"]);
});
