/** What common packages, and Node, throw when they are given bad data. */

/** For each module: the functions that throw, and the class that they throw. Node's errors have none of their own. */
const THROWERS: readonly (readonly [module: string, [names: RegExp, kind?: string]])[] = [
  ["zod", [/^(?:parse|decode|encode)(?:Async)?$/, "ZodError"]],
  ["valibot", [/^(?:parse(?:Async)?|assert|Parser(?:Async)?)$/, "ValiError"]],
  ["yup", [/^(?:validateSync|cast)$/]],
  ["joi", [/^(?:attempt|assert)$/, "ValidationError"]],
  ["yaml", [/^parse$/, "YAMLParseError"]],
  ["js-yaml", [/^load(?:All)?$/, "YAMLException"]],
  ["json5", [/^parse$/, "SyntaxError"]],
  ["jsonwebtoken", [/^verify$/, "JsonWebTokenError"]],
  ["jsonwebtoken", [/^sign$/]],
  ["uuid", [/^(?:parse|stringify|version)$/, "TypeError"]],
  ["date-fns", [/^format(?:ISO|Distance|DistanceToNow)?$/, "RangeError"]],
  ["node:fs", [/^(?!exists).*Sync$/]],
  ["node:child_process", [/^exec(?:File)?Sync$/]],
  ["node:zlib", [/^(?:gunzip|unzip|inflate|inflateRaw|brotliDecompress)Sync$/]],
  [
    "node:crypto",
    [/^(?:create(?:PrivateKey|PublicKey|Cipheriv|Decipheriv)|(?:private|public)Decrypt|timingSafeEqual|final)$/],
  ],
  ["node:url", [/^fileURLToPath$/, "TypeError"]],
  ["node:v8", [/^deserialize$/]],
];

/** The module that a declaration file describes, as in `zod` or `node:fs`. */
export function moduleOf(fileName: string): string | undefined {
  const [, name, rest = ""] = /^.*\/node_modules\/(?:@types\/)?((?:@[^/]+\/)?[^/]+)\/(.*)$/.exec(fileName) ?? [];
  return name === "node" ? `node:${rest.replace(/(?:\/.*)?\.d\.ts$/, "")}` : name;
}

/** The classes that a function throws on bad data, if it is on the list. They may not be known. */
export function thrownOnBadData(fileName: string, name: string): string[] | undefined {
  const module = moduleOf(fileName);
  const [, row] = THROWERS.find(([one, [names]]) => one === module && names.test(name)) ?? [];
  return row && [row[1] ?? []].flat();
}
