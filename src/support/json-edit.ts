/** Adding to a JSON file that a person wrote, without a change to any of its other bytes. */
const TOKEN = /"(?:\\.|[^"\\])*"|[{}[\]:,]|[^\s{}[\]:,"]+/g;

/** An object in the text: where its last value ends, and where each of its values starts. */
interface Outline {
  readonly end: number;
  readonly values: ReadonlyMap<string, number>;
}

function outlineAt(text: string, start: number): Outline {
  const values = new Map<string, number>();
  const tokens = [...text.slice(start).matchAll(TOKEN)];
  let depth = 0;
  for (const [i, { 0: token, index }] of tokens.entries()) {
    if (depth === 1 && token === ":")
      values.set(JSON.parse(tokens[i - 1]?.[0] ?? "") as string, start + (tokens[i + 1]?.index ?? 0));
    depth += Number("{[".includes(token)) - Number("}]".includes(token));
    if (depth === 0) return { end: text.slice(0, start + index).trimEnd().length, values };
  }
  return { end: text.length, values };
}

/** `text`, with `value` under `keys`. The text is valid, it lacks the last key, and each that it has holds an object. */
export function withMember(text: string, keys: readonly string[], value: unknown): string {
  let [start, found] = [text.indexOf("{"), 0];
  for (const key of keys) {
    const inner = outlineAt(text, start).values.get(key);
    if (inner === undefined) break;
    [start, found] = [inner, found + 1];
  }
  const { end, values } = outlineAt(text, start);
  const member = keys.slice(found).reduceRight<unknown>((inner, key) => ({ [key]: inner }), value);
  const unit = /\n([ \t]+)"/.exec(text)?.[1] ?? (values.size === 0 && found === 0 ? "  " : undefined);
  const isOnOneLine = values.size > 0 ? !text.slice(start, end).includes("\n") : /{.*$/.test(text.slice(0, start));
  const comma = values.size > 0 ? "," : "";
  if (unit === undefined || isOnOneLine)
    return (
      text.slice(0, end) + comma + (/": /.test(text) ? " " : "") + JSON.stringify(member).slice(1, -1) + text.slice(end)
    );
  const newLine = (text.includes("\r\n") ? "\r\n" : "\n") + unit.repeat(found);
  const lines = JSON.stringify(member, undefined, unit)
    .split("\n")
    .slice(1, values.size > 0 ? -1 : undefined);
  const rest = values.size > 0 ? end : text.indexOf("}", start) + 1;
  return text.slice(0, end) + comma + lines.map((line) => newLine + line).join("") + text.slice(rest);
}
