/** Which of a variable's values can be in it at each place that reads it. */
import type * as TS from "typescript";
import { ts } from "../../../compiler/syntax.js";
import { isAssignment, isBinary, unwrap } from "../../program/tree.js";

/** The variable's declaration, and the assignments to it. */
export type Definitions = ReadonlySet<TS.Node>;

/** What is known of the tests on the way, given what the variable holds. `undefined` is "either". */
export interface Conditions {
  holds(test: TS.Expression): boolean | undefined;
  equals(a: TS.Expression, b: TS.Expression): boolean | undefined;
}

const NONE: Definitions = new Set();
const both = (a: Definitions, b: Definitions): Definitions => (a === b || b.size === 0 ? a : new Set([...a, ...b]));

const isLoop = (node: TS.Node): node is TS.IterationStatement =>
  node.kind >= ts.SyntaxKind.DoStatement && node.kind <= ts.SyntaxKind.ForOfStatement;

/** As `last ??= next` does, and `var last;` in the second turn of a loop. */
const mayKeepValue = (definition: TS.Node): boolean =>
  ts.isVariableDeclaration(definition)
    ? !definition.initializer && !(definition.parent.flags & (ts.NodeFlags.Let | ts.NodeFlags.Const))
    : isAssignment(definition) && !isBinary(definition, ts.SyntaxKind.EqualsToken);

/** Whether `label` is one of those before `node`, as in `outer: rows: for (...)`. */
function isLabelled({ parent }: TS.Node, label: string): boolean {
  const own = parent.kind === ts.SyntaxKind.LabeledStatement ? (parent as TS.LabeledStatement).label.text : undefined;
  return own !== undefined && (own === label || isLabelled(parent, label));
}

/** A statement that `break` or `continue` can leave, with what the variable holds as they do. */
interface Target {
  readonly node: TS.Node;
  broken: Definitions;
  continued: Definitions;
}

/** Runs through a function once, with the definitions that may be in force in place of a value. */
class ReachingDefinitions {
  readonly atUses = new Map<TS.Node, Definitions>();
  private readonly targets: Target[] = [];
  /** Every definition that was in force since the innermost `try` began. */
  private sinceTry = NONE;

  constructor(
    private readonly uses: ReadonlySet<TS.Node>,
    private readonly definitions: Definitions,
    private readonly conditions: Conditions,
  ) {}

  /** What is in force after `node`. */
  after(node: TS.Node | undefined, before: Definitions): Definitions {
    if (!node) return before;
    if (this.uses.has(node)) this.atUses.set(node, both(before, this.atUses.get(node) ?? NONE));
    if (ts.isFunctionLike(node) || ts.isPropertyDeclaration(node)) {
      // It may run at any later time, when a variable below it has its value. A declaration may be called from above, too.
      const isSettled = [...this.definitions].every(({ end }) => end <= node.pos) && this.definitions.size === 1;
      this.children(node, isSettled && !ts.isFunctionDeclaration(node) ? before : this.definitions);
      return before;
    }
    if (ts.isIfStatement(node)) return this.choice(node.expression, node.thenStatement, node.elseStatement, before);
    if (ts.isConditionalExpression(node)) return this.choice(node.condition, node.whenTrue, node.whenFalse, before);
    if (isBinary(node, ts.SyntaxKind.AmpersandAmpersandToken) || isBinary(node, ts.SyntaxKind.BarBarToken))
      return both(...this.split(node, before));
    // The right of `a ?? b`, and the arguments of `a?.(b)`, may not run.
    if (isBinary(node, ts.SyntaxKind.QuestionQuestionToken) || node.flags & ts.NodeFlags.OptionalChain)
      return both(before, this.children(node, before));
    if (ts.isTryStatement(node)) return this.attempt(node, before);
    if (isLoop(node) || ts.isSwitchStatement(node) || node.kind === ts.SyntaxKind.LabeledStatement)
      return this.breakable(node, before);

    const state = this.children(node, before);
    if (this.definitions.has(node)) return this.define(node, state);
    if (node.kind === ts.SyntaxKind.BreakStatement || node.kind === ts.SyntaxKind.ContinueStatement)
      return this.jump(node as TS.BreakOrContinueStatement, state);
    return ts.isReturnStatement(node) || ts.isThrowStatement(node) ? NONE : state;
  }

  children(node: TS.Node, before: Definitions): Definitions {
    let state = before;
    node.forEachChild((child) => void (state = this.after(child, state)));
    return state;
  }

  private define(node: TS.Node, before: Definitions): Definitions {
    const own = new Set([node]);
    this.sinceTry = both(this.sinceTry, own);
    return mayKeepValue(node) ? both(before, own) : own;
  }

  /** What is in force where `test` is true, and where it is false. */
  private split(test: TS.Expression, before: Definitions): [Definitions, Definitions] {
    const node: TS.Node = unwrap(test);
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
      const [yes, no] = this.split(node.operand, before);
      return [no, yes];
    }
    const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
    const isAnd = operator === ts.SyntaxKind.AmpersandAmpersandToken;
    if (ts.isBinaryExpression(node) && (isAnd || operator === ts.SyntaxKind.BarBarToken)) {
      const { left, right } = node;
      const [leftYes, leftNo] = this.split(left, before);
      const [yes, no] = this.split(right, isAnd ? leftYes : leftNo);
      return isAnd ? [yes, both(leftNo, no)] : [both(leftYes, yes), no];
    }
    const state = this.after(node, before);
    const truth = state.size > 0 ? this.conditions.holds(node as TS.Expression) : undefined;
    return [truth === false ? NONE : state, truth === true ? NONE : state];
  }

  private choice(test: TS.Expression, ifYes: TS.Node, ifNo: TS.Node | undefined, before: Definitions): Definitions {
    const [yes, no] = this.split(test, before);
    return both(this.after(ifYes, yes), this.after(ifNo, no));
  }

  private attempt({ tryBlock, catchClause, finallyBlock }: TS.TryStatement, before: Definitions): Definitions {
    const outer = this.sinceTry;
    this.sinceTry = before;
    const finished = this.after(tryBlock, before);
    const caught = catchClause ? this.after(catchClause, this.sinceTry) : NONE;
    // `finally` also runs on the way out, which goes no further.
    const assigned = finallyBlock ? this.after(finallyBlock, this.sinceTry) : NONE;
    // A `break` or a `continue` that has left the block has passed through it.
    for (const target of this.targets) {
      if (target.broken.size > 0) target.broken = both(target.broken, assigned);
      if (target.continued.size > 0) target.continued = both(target.continued, assigned);
    }
    this.sinceTry = both(outer, this.sinceTry);
    return this.after(finallyBlock, both(finished, caught));
  }

  private breakable(node: TS.Node, before: Definitions): Definitions {
    const target: Target = { node, broken: NONE, continued: NONE };
    this.targets.push(target);
    let state: Definitions;
    if (isLoop(node)) state = this.loop(node, target, before);
    else state = ts.isSwitchStatement(node) ? this.cases(node, before) : this.children(node, before);
    this.targets.pop();
    return both(state, target.broken);
  }

  private loop(node: TS.IterationStatement, target: Target, before: Definitions): Definitions {
    const { initializer, condition, incrementor } = node as Partial<TS.ForStatement>;
    const { expression } = node as Partial<TS.WhileStatement>;
    const isEach = node.kind >= ts.SyntaxKind.ForInStatement;
    const test = isEach ? undefined : (condition ?? expression);
    let state = this.after(isEach ? expression : initializer, before);
    let left = NONE;
    // The second turn sees all that the first has assigned.
    for (let turn = 0; turn < 3; turn++) {
      const isTested = test && (turn > 0 || node.kind !== ts.SyntaxKind.DoStatement);
      const [yes, no] = isTested ? this.split(test, state) : [state, isEach ? state : NONE];
      left = both(left, no);
      if (turn === 2) break;
      const body = this.after(node.statement, isEach ? this.after(initializer, yes) : yes);
      state = this.after(incrementor, both(body, target.continued));
    }
    return left;
  }

  private cases({ expression, caseBlock: { clauses } }: TS.SwitchStatement, before: Definitions): Definitions {
    const state = this.after(expression, before);
    const truths = clauses.map((one) =>
      ts.isCaseClause(one) ? this.conditions.equals(expression, one.expression) : false,
    );
    const unmatched = truths.includes(true) ? NONE : state;
    let fallen = NONE;
    for (const [i, clause] of clauses.entries()) {
      const matched = truths[i] === false ? NONE : state;
      fallen = this.children(clause, both(fallen, ts.isCaseClause(clause) ? matched : unmatched));
    }
    return clauses.every(ts.isCaseClause) ? both(fallen, unmatched) : fallen;
  }

  private jump(node: TS.BreakOrContinueStatement, state: Definitions): Definitions {
    const isBreak = node.kind === ts.SyntaxKind.BreakStatement;
    const labelOf = (one: TS.Node): string | undefined => (one as Partial<TS.LabeledStatement>).label?.text;
    const target = this.targets.findLast(({ node: one }) => {
      if (node.label) return isBreak ? labelOf(one) === node.label.text : isLabelled(one, node.label.text);
      return isLoop(one) || (isBreak && ts.isSwitchStatement(one));
    });
    if (target && isBreak) target.broken = both(target.broken, state);
    else if (target) target.continued = both(target.continued, state);
    return NONE;
  }
}

/** The definitions that reach each of `uses` in the function `scope`, on the ways that `conditions` leave open. */
export function definitionsAtUses(
  scope: TS.Node,
  uses: ReadonlySet<TS.Node>,
  definitions: Definitions,
  conditions: Conditions,
): ReadonlyMap<TS.Node, Definitions> {
  const run = new ReachingDefinitions(uses, definitions, conditions);
  run.children(scope, NONE);
  return run.atUses;
}
