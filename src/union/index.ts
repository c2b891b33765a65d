export { safe, safeAsync, type Unknown } from "./safe.js";
export { err, ErrorADT } from "./errors.js";
export { fromResult, isErr, isOk, ok, toResult, unwrap } from "./values.js";
