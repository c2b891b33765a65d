/** The names of a lock's entries, as `src/users.ts#getUser`. */
import { relativePath } from "../../../support/paths.js";

/** The names of the effects of each function, sorted. */
export type Effects = ReadonlyMap<string, readonly string[]>;

/** A file as a function's name has it. File systems differ in how they compose a letter and its accent. */
export const fileKey = (folder: string, fileName: string): string => relativePath(folder, fileName).normalize();

/** As in `src/users.ts#getUser`, seen from `folder`. */
export const fullName = (folder: string, fileName: string, name: string): string =>
  `${fileKey(folder, fileName)}#${name}`;

/** A path and a function's name may both hold a `#`, so the file ends at the first that follows an extension. */
export const fileOf = (name: string): string => /^[^]*?\.[cm]?[jt]sx?(?=#)/.exec(name)?.[0] ?? name;

export const localName = (name: string): string => name.slice(fileOf(name).length + 1);
