/** What a rule is, whichever tool runs it. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import type { Named, Step } from "../findings.js";

/** A replacement for a range of a file. */
export interface Suggestion<Message> {
  readonly messageId: Message;
  readonly range: readonly [start: number, end: number];
  readonly text: string;
  /** By default, that of the reported node. */
  readonly file?: TS.SourceFile;
}

export interface Report<Message extends string = string> {
  readonly node: TS.Node;
  readonly messageId: Message;
  readonly data?: Readonly<Record<string, string>>;
  readonly suggestion?: Suggestion<Message> | undefined;
  /** The effects that the report is about. */
  readonly effects?: readonly string[];
  /** For a baseline: the code that it is about, if that is not `node`, and the errors behind those effects. */
  readonly about?: readonly TS.Node[];
  readonly errors?: () => Named[];
  /** A path for each effect, with its files as they are seen from `root`. */
  readonly traces?: (root: string) => Step[][];
}

/** Each option is a list of names. */
export type RuleOptions = Readonly<Record<string, readonly string[] | undefined>>;

export interface Context<Message extends string> {
  readonly checker: Checker;
  readonly file: TS.SourceFile;
  readonly options: RuleOptions;
  readonly report: (report: Report<Message>) => void;
}

export interface Rule<Message extends string = string> {
  readonly description: string;
  /** `{{name}}` stands for `data.name`. */
  readonly messages: Readonly<Record<Message, string>>;
  readonly optionNames: readonly string[];
  /** Unless it is this, a rule is an error, and is among those that the ESLint plugin recommends. */
  readonly defaultLevel?: "warn";
  /** Gives a function to call on each node of the file, the file included. */
  visitor(context: Context<Message>): (node: TS.Node) => void;
}

export const replacing = <Message>(node: TS.Node, messageId: Message, text: string): Suggestion<Message> => ({
  messageId,
  range: [node.getStart(), node.end],
  text,
});
