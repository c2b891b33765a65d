/** What common packages, and Node, throw when they are given bad data. */

const NAMES_BY_MODULE = new Map<string, RegExp>([
  ["zod", /^(?:parse|decode|encode)(?:Async)?$/],
  ["valibot", /^parse(?:Async)?$/],
  ["yup", /^(?:validateSync|cast)$/],
  ["joi", /^attempt$/],
  ["yaml", /^parse$/],
  ["js-yaml", /^load(?:All)?$/],
  ["json5", /^parse$/],
  ["jsonwebtoken", /^verify$/],
  ["uuid", /^(?:parse|stringify)$/],
  ["date-fns", /^format(?:ISO|Distance|DistanceToNow)?$/],
  ["node:fs", /^(?!exists).*Sync$/],
  ["node:child_process", /Sync$/],
  ["node:zlib", /^(?:gunzip|unzip|inflate|inflateRaw|brotliDecompress)Sync$/],
  [
    "node:crypto",
    /^(?:create(?:PrivateKey|PublicKey|Cipheriv|Decipheriv)|(?:private|public)Decrypt|timingSafeEqual|final)$/,
  ],
  ["node:url", /^fileURLToPath$/],
  ["node:v8", /^deserialize$/],
]);

/** The module that a declaration file describes, as in `zod` or `node:fs`. */
export function moduleOf(fileName: string): string | undefined {
  const [, name, rest = ""] = /^.*\/node_modules\/(?:@types\/)?((?:@[^/]+\/)?[^/]+)\/(.*)$/.exec(fileName) ?? [];
  return name === "node" ? `node:${rest.replace(/(?:\/.*)?\.d\.ts$/, "")}` : name;
}

export const throwsOnBadData = (fileName: string, name: string): boolean =>
  NAMES_BY_MODULE.get(moduleOf(fileName) ?? "")?.test(name) ?? false;
