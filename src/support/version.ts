/** The version in package.json. A test keeps the two the same. */
export const VERSION = "0.1.0";
