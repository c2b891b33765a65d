// Calls that may throw
export { must, safeAsync, safeNew, safeSync } from "./safe.js";
export { NonError, type NonErrorOptions } from "../errors/thrown.js";

// Protected calls
export { Pcall, pcall } from "./pcall.js";
export type { PcallConstructor } from "./pcall-types.js";
export { acall } from "./acall.js";

// Transactions
export { withRollback } from "./rollback.js";

// Time
export { retry } from "./retry.js";
export { withTimeout } from "./timeout.js";
