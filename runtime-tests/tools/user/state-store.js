import assert from "node:assert/strict";
import { createNextState, findNonSerializableValue, freeze } from "@reduxjs/toolkit";
import { err, fromJSON, ok, some, Timeout } from "canfail";

for (const result of [ok({ items: [some(1)] }), err(new Timeout({ ms: 5, retry: () => 1 }))]) {
  assert.equal(findNonSerializableValue({ result }).keyPath, "result");
  const state = createNextState({}, (draft) => void (draft.result = result.toJSON()));
  assert.equal(findNonSerializableValue(state), false);
  assert.equal(fromJSON(state.result)._tag, result._tag);
  // A store freezes what it holds, and neither that nor a frozen Result gets in the way.
  assert(!Object.isFrozen(result.merge()));
  assert.equal(
    freeze(result, true)
      .map(() => 1)
      .isOk(),
    result.isOk(),
  );
}
console.log("done");
