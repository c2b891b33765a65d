import { testRule } from "./tester.js";

const PARSING = "function parse() { JSON.parse(text); }";

testRule(
  "undeclared-throw",
  [
    `/** @throws {SyntaxError} */ ${PARSING}`,
    `/** @throws If it is no JSON. */ ${PARSING}`,
    [`/** @throws {never} */ ${PARSING}`, { safe: ["JSON.parse"] }],
  ],
  [
    [
      `/** @throws {TypeError} */\n${PARSING}`,
      {
        messageId: "undeclared",
        data: { name: "parse", errors: "SyntaxError" },
        suggestion: ["addTags", `/**\n * @throws {TypeError}\n * @throws {SyntaxError}\n */\n${PARSING}`],
      },
    ],
    [`/** @throws {never} */ ${PARSING}`, { messageId: "never" }],
  ],
);
