/**
 * What the rules and the lock are about to ask, asked in waves across all files. It changes no answer. Under TypeScript 7
 * a question in a wave costs a fraction of one that goes alone.
 */
import type * as TS from "typescript";
import type { AskAll, Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { insideOf, MAX_DEPTH, prefetchInside } from "./entries/contents.js";
import { isDiscriminant } from "./identity/shapes.js";
import { givesPrimitive, isErrorFactory, libraryCall, namedSignatures } from "./models/library.js";
import { specifiersIn } from "./program/project-index.js";
import { effectsOf, hasProperty, isStructured } from "./program/result-types.js";
import { resolved } from "./program/symbols.js";
import {
  isFunctionNode,
  isHandedOver,
  isMemberAccess,
  isName,
  nameNodeOf,
  receiverOf,
  unwrap,
  valueNodesOf,
} from "./program/tree.js";

/** As in a function, its promise, a union of Results, an Ok, and its value. */
const DEPTH = 5;

const defined = <T>(items: readonly (T | undefined)[]): T[] => items.filter((item) => item !== undefined);

const having = <Item extends { flags: number }>(flags: number, items: readonly Item[]): Item[] =>
  items.filter((item) => item.flags & flags);

/** The nodes of some files, by what is asked of them. */
interface Subjects {
  readonly calls: (TS.CallExpression | TS.NewExpression)[];
  readonly functions: TS.Node[];
  readonly typed: TS.Node[];
}

function subjectsIn(files: readonly TS.SourceFile[]): Subjects {
  const [calls, functions, typed]: [Subjects["calls"], TS.Node[], TS.Node[]] = [[], [], []];
  for (const node of files.flatMap(valueNodesOf)) {
    if (isName(node)) {
      if (isHandedOver(node) || ts.isIfStatement(node.parent) || ts.isPrefixUnaryExpression(node.parent))
        typed.push(node);
    } else if (ts.isCallExpression(node) || ts.isNewExpression(node)) calls.push(node);
    else if (ts.isAssertionExpression(node)) typed.push(node);
    else if (isFunctionNode(node)) {
      functions.push(node);
      const { name } = (ts.isVariableDeclaration(node.parent) ? node.parent : node) as TS.NamedDeclaration;
      if (name) typed.push(name);
    }
  }
  return { calls, functions, typed };
}

class Prefetcher {
  private readonly seen = new Set<TS.Type>();
  private readonly results: TS.Type[] = [];

  constructor(
    private readonly checker: Checker,
    private readonly askAll: AskAll,
  ) {}

  ofImports(files: readonly TS.SourceFile[]): void {
    const names = files.flatMap(specifiersIn).map(nameNodeOf);
    this.askAll("aliased", having(ts.SymbolFlags.Alias, defined(this.askAll("symbolAt", names))));
  }

  /** Gives the types of the values that the files export. */
  ofExports(files: readonly TS.SourceFile[]): TS.Type[] {
    const { checker, askAll } = this;
    const exported = askAll("exportsOf", defined(askAll("symbolAt", files))).flat();
    askAll("aliased", having(ts.SymbolFlags.Alias, exported));
    return askAll(
      "typeOfSymbol",
      having(
        ts.SymbolFlags.Value,
        exported.map((symbol) => resolved(checker, symbol)),
      ),
    );
  }

  /** Gives the types that the calls return, but for those that are written to give a primitive. */
  ofCalls(calls: Subjects["calls"]): TS.Type[] {
    const { checker, askAll } = this;
    const callees = askAll(
      "symbolAt",
      calls.map(({ expression }) => unwrap(expression)),
    );
    askAll("aliased", having(ts.SymbolFlags.Alias, defined(callees)));
    const isKnown = (call: TS.Node): boolean => namedSignatures(checker, call).length === 1;
    askAll(
      "resolvedSignature",
      calls.filter((call) => !isKnown(call)),
    );
    const steps = calls.filter(ts.isCallExpression).filter((call) => libraryCall(checker, call)?.owner === "Result");
    askAll("symbolAt", defined(steps.map(receiverOf)).filter(isName));
    this.ofLibraryCalls(calls.filter((call) => libraryCall(checker, call)));
    const mayGiveResults = calls.filter((call) => !givesPrimitive(checker, call));
    return askAll("returnType", defined(askAll("resolvedSignature", mayGiveResults)));
  }

  /** The flow analysis follows each of these to its operands. */
  private ofLibraryCalls(calls: Subjects["calls"]): void {
    const operands = calls.flatMap((call) => [...(call.arguments ?? [])]).filter((one) => !isFunctionNode(one));
    this.askAll("typeAt", [...calls, ...defined(calls.map(receiverOf)), ...operands]);
    const names = operands.flatMap((one) => [one, ...(isMemberAccess(one) ? [one.expression] : [])]).filter(isName);
    this.askAll("symbolAt", names);
  }

  /** Gives the types that the functions return, and those that their places expect. */
  ofFunctions(functions: readonly TS.Node[]): TS.Type[] {
    const { askAll } = this;
    const expected = askAll("contextualType", functions.filter(ts.isExpression));
    return [...askAll("returnType", defined(askAll("signatureOf", functions))), ...defined(expected)];
  }

  ofTypes(first: readonly TS.Type[]): void {
    let types = first;
    for (let depth = 0; depth < DEPTH; depth++) {
      const unseen = [...new Set(types)].filter((type) => !this.seen.has(type));
      for (const type of unseen) this.seen.add(type);
      const objects = having(ts.TypeFlags.Object, unseen);
      types = [...this.askAll("partsOf", having(ts.TypeFlags.Union, unseen)).flat(), ...this.inside(objects)];
    }
  }

  /** Asks whether each type is a function, a Result or a promise, and gives what those hold. */
  private inside(objects: readonly TS.Type[]): TS.Type[] {
    const { checker, askAll } = this;
    const kinds = [...new Set(objects.map((type) => checker.genericOf(type)))];
    const isCallable = (type: TS.Type): boolean => checker.callSignatures(checker.genericOf(type)).length > 0;
    askAll("callSignatures", kinds);
    askAll("symbolOfType", kinds);
    const functions = objects.filter((type) => isCallable(type) && !isErrorFactory(checker, type));
    for (const question of ["properties", "constructSignatures", "indexTypes", "symbolOfType"] as const)
      askAll(question, functions);
    const returned = askAll("returnType", askAll("callSignatures", functions).flat());

    for (const name of ["~errChannel", "then"])
      askAll(
        "property",
        kinds.filter((type) => !isCallable(type)),
        name,
      );
    const isResult = (type: TS.Type): boolean => hasProperty(checker, type, "~errChannel");
    const results = objects.filter(isResult);
    for (const result of results) this.results.push(result);
    const promises = objects.filter((type) => hasProperty(checker, type, "then") && !isResult(type));
    return [...returned, ...askAll("typeArguments", results).flat(), ...defined(askAll("awaited", promises))];
  }

  /** The search for Results in values of these types, a level at a time. */
  ofContents(first: readonly TS.Type[]): void {
    const { checker } = this;
    const seen = new Set<TS.Type>();
    let types = first;
    for (let depth = 0; depth < MAX_DEPTH; depth++) {
      const unseen = [...new Set(types)].filter((type) => isStructured(type) && !seen.has(type));
      for (const type of unseen) seen.add(type);
      this.ofTypes(unseen);
      prefetchInside(checker, this.askAll, unseen);
      types = unseen.flatMap((type) => insideOf(checker, type).map((inside) => inside.type));
    }
  }

  /** What names and tells apart the errors of all the Results that were met. */
  ofEffects(): void {
    const { checker, askAll } = this;
    const effects = [...new Set(this.results.flatMap((result) => effectsOf(checker, result)))].filter(isStructured);
    for (const question of ["constructSignatures", "callSignatures", "symbolOfType"] as const)
      askAll(question, effects);
    const discriminants = askAll("properties", effects)
      .flat()
      .filter(({ name }) => isDiscriminant(name) || name === "_namespace");
    askAll("typeOfSymbol", discriminants);
  }
}

export function prefetch(checker: Checker, files: readonly TS.SourceFile[]): void {
  const { askAll } = checker;
  if (!askAll) return;
  const { calls, functions, typed } = subjectsIn(files);
  const prefetcher = new Prefetcher(checker, askAll);
  checker.expect(files.flatMap(valueNodesOf));
  prefetcher.ofImports(files);
  const exported = prefetcher.ofExports(files);
  prefetcher.ofTypes([
    ...exported,
    ...prefetcher.ofCalls(calls),
    ...prefetcher.ofFunctions(functions),
    ...askAll("typeAt", typed),
  ]);
  prefetcher.ofContents(exported);
  prefetcher.ofEffects();
}
