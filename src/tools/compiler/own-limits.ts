import type { Problem } from "./checker.js";

/** A type is too deep, too large or too complex to compare. */
const LIMITS = new Set([2321, 2589, 2590, 2799, 2800, 2859]);

/**
 * Whether the compiler reached one of its limits over a question of ours, which is no fault of the project's. While it checks
 * code, it always has a place to report that at.
 */
export const isOfOurAsking = ({ code, fileName }: Problem): boolean => !fileName && LIMITS.has(code);
