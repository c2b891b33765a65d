import { alias, LIBRARY } from "../vitest.config.ts";

// Left out: the tests that only show scale, which are slow.
export default {
  resolve: { alias },
  test: {
    include: [LIBRARY],
    setupFiles: ["runtime-tests/setup.ts"],
    testNamePattern: /^(?!.*a million items)/,
    isolate: false,
    testTimeout: 30_000,
  },
};
