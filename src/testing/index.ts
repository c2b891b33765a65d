export { equalityTesters } from "./equality.js";
export { expectErr, expectOk } from "./expectations.js";
export { install } from "./install.js";
export { matchers } from "./matchers.js";
