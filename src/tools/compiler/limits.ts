/** For a thread that runs a compiler. That recurses once for each function in a chain of inferred types, and makes much garbage. */
export const COMPILER_LIMITS = { stackSizeMb: 256, maxYoungGenerationSizeMb: 192 };
