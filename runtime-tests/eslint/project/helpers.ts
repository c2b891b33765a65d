/** Another file of the project under test. */
export { ok as succeed, type Result as Outcome } from "canfail";

export const parseCard = (text: string): unknown => JSON.parse(text);

export default function readCard(text: string): unknown {
  return parseCard(text.trim());
}

export const maskCard = (text: string): string => text.slice(-4);
