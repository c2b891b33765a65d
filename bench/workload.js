/** What every library computes: the same inputs, the same errors, and the same steps that fail. */

export const INPUTS = Array.from({ length: 1000 }, (_, i) => i * 7919);

export const NOT_FOUND = { _tag: "NotFound", code: 1 };
export const TIMEOUT = { _tag: "Timeout", code: 2 };
export const FORBIDDEN = { _tag: "Forbidden", code: 3 };
const ERRORS = [NOT_FOUND, TIMEOUT, FORBIDDEN];

/** True for about 15% of all numbers, with no pattern that ties one step to the next. */
export const fails = (n) => (Math.imul(n, 0x9e3779b1) >>> 8) % 100 < 15;

export const errorFor = (n) => ERRORS[n % 3];

/** Twenty lists of 1,000 Results. Three of them (15%) hold an Err, in the middle. */
export const listsOf = (ok, err) =>
  Array.from({ length: 20 }, (_, list) =>
    INPUTS.map((n, i) => (list % 7 === 0 && i === 500 ? err(errorFor(list)) : ok(n + list))),
  );

const recent = [];

/** Stores an error, so that the engine has to make it, and gives its id. */
export const kept = (error) => (recent[error.id & 7] = error).id;

/** A call into code that knows nothing of Results: it rejects where a step fails. */
export const request = async (n) => {
  if (fails(n)) throw errorFor(n);
  return n + 1;
};

export const same = (thrown) => thrown;
