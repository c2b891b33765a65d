/** Following throws across functions. Each function is examined once for each program and set of options. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { memo, memoIn } from "../../../support/memo.js";
import { member } from "../flow/query.js";
import { idOf, keyOfPath } from "../flow/keys.js";
import { parametersOf } from "../flow/calls/parameters.js";
import { isBuilt, rememberFor } from "../program/counterparts.js";
import {
  calleesInSource,
  type CallOfCallback,
  type Cause,
  causesOfCallback,
  causesOfCallees,
  type Phase,
  type Run,
} from "./causes.js";
import type { ThrowOptions } from "../models/throwers.js";
import { findSites, type Site } from "./sites.js";

/** The names on the way to a throw. */
interface Way {
  readonly label: string;
  readonly next: Way | undefined;
}

/** A way out of a function: of its own throw, or of one from a callback that it is given. */
interface Escape {
  readonly way: Way | undefined;
  readonly callback?: CallOfCallback | undefined;
}

interface Vertex {
  readonly escapes: Map<string, Escape>;
  readonly callers: ((escape: Escape) => void)[];
  /** The callbacks that were looked into for it, so that a recursion ends. */
  readonly opened: Set<string>;
}

/** An escape from a referenced project, as plain data. */
interface Summary {
  readonly labels: readonly string[];
  readonly callback?: Pick<CallOfCallback, "phase" | "isPlain" | "label"> & {
    readonly index: number;
    readonly members: readonly string[];
  };
}

const newVertex = (): Vertex => ({ escapes: new Map(), callers: [], opened: new Set() });

const prefixed = (labels: readonly string[], way: Way | undefined): Way | undefined =>
  labels.reduceRight<Way | undefined>((next, label) => (label ? { label, next } : next), way);

function labelsOf(way: Way | undefined): string[] {
  const labels: string[] = [];
  for (let step = way; step; step = step.next) labels.push(step.label);
  return labels;
}

const indexOf = (parameter: TS.ParameterDeclaration): number => parametersOf(parameter.parent).indexOf(parameter);

/** Escapes spread from callee to caller through a queue, so recursion needs no special case, and depth no stack. */
export class ThrowGraph {
  readonly sitesOf = memo((fn: TS.Node): Site[] => findSites(this.checker, this.options, fn));
  private readonly vertices = { now: new Map<TS.Node, Vertex>(), later: new Map<TS.Node, Vertex>() };
  private jobs: (() => void)[] = [];

  constructor(
    private readonly checker: Checker,
    private readonly options: ThrowOptions,
  ) {}

  /** The names along a way from `cause` to a throw, or `undefined` if there is none. */
  pathFrom(cause: Cause): string[] | undefined {
    const found = this.escapesFrom([cause]).find(({ callback }) => !callback || callback.isPlain);
    return found && [...labelsOf(found.way), ...(found.callback ? [found.callback.label] : [])];
  }

  private escapesFrom(causes: readonly Cause[]): Escape[] {
    const start = newVertex();
    for (const cause of causes) this.attach(start, cause, []);
    while (this.jobs.length > 0) {
      const round = this.jobs;
      this.jobs = [];
      for (const job of round) job();
    }
    return [...start.escapes.values()];
  }

  private vertexOf(fn: TS.Node, phase: Phase): Vertex {
    const known = this.vertices[phase].get(fn);
    if (known) return known;
    const vertex = newVertex();
    this.vertices[phase].set(fn, vertex);
    this.jobs.push(() => {
      for (const site of this.sitesOf(fn)) if (site.phase === phase) this.attach(vertex, site.cause, []);
    });
    return vertex;
  }

  private add(vertex: Vertex, escape: Escape): void {
    const { callback } = escape;
    const key = callback
      ? `${idOf(callback.parameter)} ${keyOfPath(callback.path)} ${callback.phase} ${String(callback.isPlain)}`
      : "";
    if (vertex.escapes.has(key)) return;
    vertex.escapes.set(key, escape);
    for (const caller of vertex.callers)
      this.jobs.push(() => {
        caller(escape);
      });
  }

  /** Lets what `cause` throws out of `vertex`, after the steps `before`. */
  private attach(vertex: Vertex, cause: Cause, before: readonly string[]): void {
    if ("parameter" in cause) this.add(vertex, { way: prefixed(before, undefined), callback: cause });
    else if (!("fn" in cause)) this.add(vertex, { way: prefixed([...before, cause.label], undefined) });
    else if (isBuilt(this.checker, cause.fn)) this.attachBuilt(vertex, cause, [...before, cause.label]);
    else {
      const labels = [...before, cause.label];
      const caller = ({ way, callback }: Escape): void => {
        if (cause.isTracked && (!callback || callback.isPlain)) return;
        if (callback?.parameter.parent !== cause.fn) this.add(vertex, { way: prefixed(labels, way), callback });
        else this.open(vertex, cause, { ...callback, index: indexOf(callback.parameter) }, labels);
      };
      const callee = this.vertexOf(cause.fn, cause.phase);
      callee.callers.push(caller);
      for (const escape of [...callee.escapes.values()])
        this.jobs.push(() => {
          caller(escape);
        });
    }
  }

  /** The function of `run` calls a callback: what the argument at that place throws comes out. */
  private open(
    vertex: Vertex,
    run: Run,
    callback: Omit<CallOfCallback, "parameter"> & { index: number },
    labels: readonly string[],
  ): void {
    const { index, path, phase, isPlain, label } = callback;
    const argument = run.args?.slice(0, index + 1).some(ts.isSpreadElement) ? undefined : run.args?.[index];
    if (!argument && isPlain) this.add(vertex, { way: prefixed([...labels, label], undefined) });
    const key = `${idOf(argument)} ${keyOfPath(path)} ${phase}`;
    if (!argument || vertex.opened.has(key)) return;
    vertex.opened.add(key);
    for (const cause of causesOfCallback(this.checker, this.options, argument, path)[phase] ?? [])
      this.attach(vertex, cause, labels);
  }

  /** Another project's function is worked out once. */
  private attachBuilt(vertex: Vertex, run: Run, labels: readonly string[]): void {
    const question = `${run.phase} ${JSON.stringify(this.options)}`;
    for (const { labels: rest, callback } of rememberFor(this.checker, run.fn, question, () => this.summariesOf(run))) {
      if (run.isTracked && (!callback || callback.isPlain)) continue;
      if (callback) this.open(vertex, run, { ...callback, path: callback.members.map((name) => member(name)) }, labels);
      else this.add(vertex, { way: prefixed([...labels, ...rest], undefined) });
    }
  }

  private summariesOf({ fn, phase }: Run): Summary[] {
    const source = calleesInSource(this.checker, fn);
    if (!source) return [];
    const graph = graphFor(source.checker, this.options);
    const runs = (causesOfCallees(source.checker, "", source.callees)[phase] ?? []).filter((one) => "fn" in one);
    return runs.flatMap((run): Summary[] => {
      const own = graph
        .escapesFrom([run])
        .filter(({ callback }) => !callback)
        .map(({ way }) => ({ labels: labelsOf(way) }));
      const escapes = isBuilt(source.checker, run.fn) ? [] : [...graph.vertexOf(run.fn, phase).escapes.values()];
      const called = escapes.flatMap(({ callback }) => (callback?.parameter.parent === run.fn ? callback : []));
      const summaries = called.map(({ parameter, path, phase: when, isPlain, label }) => {
        const members = path.flatMap((part) => (part.kind === "member" ? part.name : []));
        return { labels: [], callback: { index: indexOf(parameter), members, phase: when, isPlain, label } };
      });
      return [...own, ...summaries];
    });
  }
}

const graphs = memoIn(
  (checker: Checker, options: string) => new ThrowGraph(checker, JSON.parse(options) as ThrowOptions),
);

export const graphFor = (checker: Checker, options: ThrowOptions): ThrowGraph =>
  graphs(checker, JSON.stringify(options));
