export { equalityTesters, type EqualityTester } from "./equality.js";
export { expectErr, expectOk } from "./expectations.js";
export { install } from "./install.js";
export { matchers, type Matchers } from "./matchers.js";
