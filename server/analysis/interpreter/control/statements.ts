// Statements. A jump is carried out of each statement that it leaves, and joins the other runs at its target.
import { ts } from "../../../engine/syntax/compiler";
import { applyBinary } from "../../expressions/constant-folding";
import { classOf } from "../forms/classes";
import { discard } from "../forms/operators";
import { bind, declare } from "../forms/patterns";
import { ANYTHING, UNDEFINED, type Value } from "../memory/values";
import { keepDefaultExport, readVariable } from "../memory/variables";
import { type CompletionRecord, type InterpreterState, NORMALLY } from "../state";
import { andThen, branch, land } from "./branches";
import { skipCode } from "./callbacks";
import { widenTo } from "./join";
import { breakOutOf, jumpOf, jumpTo } from "./jumps";
import { executeLoop } from "./loops";

const K = ts.SyntaxKind;
/** Function declarations are hoisted, and the others do nothing at run time that touches a variable. */
const INERT = new Set([
  ...[K.FunctionDeclaration, K.EmptyStatement, K.DebuggerStatement],
  ...[K.InterfaceDeclaration, K.TypeAliasDeclaration, K.EnumDeclaration, K.ModuleDeclaration],
  ...[K.ImportDeclaration, K.ImportEqualsDeclaration, K.ExportDeclaration],
]);

export function execute(
  state: InterpreterState,
  statements: readonly ts.Statement[],
  atEnd: CompletionRecord,
): CompletionRecord {
  // A function that is declared further down can be called from above.
  for (let index = 0; index < statements.length && !state.frame.isTop; index++) {
    const each = statements[index] as ts.Statement;
    if (ts.isFunctionDeclaration(each) && each.name) readVariable(state, each.name);
  }
  for (let index = 0; index < statements.length; index++) {
    const statement = statements[index] as ts.Statement;
    state.noteStatement();
    if (ts.isBlock(statement)) return state.execute(statement.statements.concat(statements.slice(index + 1)), atEnd);
    const isLast = index === statements.length - 1;
    if (ts.isIfStatement(statement) && (isLast || hasLeavingArm(statement)))
      return executeIf(state, statement, statements.slice(index + 1), atEnd);
    const completion = executeOne(state, statement);
    if (completion.jumps.length > 0 || state.hasThrown)
      return goOn(state, completion, statements.slice(index + 1), atEnd);
  }
  return atEnd;
}

/** A closure inside the loop of `execute` would cost every statement an allocation. */
function goOn(
  state: InterpreterState,
  first: CompletionRecord,
  rest: readonly ts.Statement[],
  atEnd: CompletionRecord,
): CompletionRecord {
  return andThen(state, first, () => state.execute(rest, atEnd));
}

function executeOne(state: InterpreterState, node: ts.Statement): CompletionRecord {
  if (ts.isExpressionStatement(node)) {
    discard(state, node.expression);
    return NORMALLY;
  }
  if (ts.isIfStatement(node)) return executeIf(state, node, [], NORMALLY);
  if (ts.isReturnStatement(node))
    return jumpTo("return", node.expression ? state.evaluate(node.expression) : UNDEFINED);
  if (ts.isBreakOrContinueStatement(node)) return jumpOf(node);
  if (ts.isIterationStatement(node, false)) return executeLoop(state, node);
  if (ts.isLabeledStatement(node)) return land(state.execute([node.statement]), breakOutOf(node));
  if (ts.isSwitchStatement(node))
    return land(executeCases(state, node, state.evaluate(node.expression), 0), breakOutOf(node));
  if (ts.isTryStatement(node)) return executeTry(state, node);

  if (ts.isVariableStatement(node)) declare(state, node.declarationList);
  // What an error says of a value is no use of it.
  else if (ts.isThrowStatement(node)) state.hasThrown = true;
  else if (ts.isExportAssignment(node)) keepDefaultExport(state, node);
  // A module's classes are made when they are first named.
  else if (ts.isClassDeclaration(node) && node.name && !state.frame.isTop) bind(state, node.name, classOf(state, node));
  else if (!INERT.has(node.kind) && !ts.isClassDeclaration(node)) skipCode(state, node);
  return NORMALLY;
}

/** What follows an `if` goes into the arm that can reach it, so that `if (x == null) return 5; return x;` is one branch. */
function executeIf(
  state: InterpreterState,
  node: ts.IfStatement,
  rest: readonly ts.Statement[],
  atEnd: CompletionRecord,
): CompletionRecord {
  const codeOf = (arm: ts.Statement | undefined) => (): CompletionRecord =>
    state.execute(arm ? [arm, ...rest] : rest, atEnd);
  const mainArm = rest.length > 0 ? !alwaysLeaves(node.thenStatement) : undefined;
  return branch(state, state.evaluateTest(node.expression), codeOf(node.thenStatement), codeOf(node.elseStatement), {
    mainArm,
  });
}

function hasLeavingArm({ thenStatement, elseStatement }: ts.IfStatement): boolean {
  return alwaysLeaves(thenStatement) || (elseStatement !== undefined && alwaysLeaves(elseStatement));
}

/** It looks only a few levels down, since "no" is always a safe answer. */
function alwaysLeaves(node: ts.Statement | undefined, levels = 6): boolean {
  if (!node || levels === 0) return false;
  if (ts.isBlock(node)) return node.statements.some((each) => alwaysLeaves(each, levels - 1));
  if (ts.isIfStatement(node))
    return [node.elseStatement, node.thenStatement].every((arm) => alwaysLeaves(arm, levels - 1));
  return ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);
}

function executeCases(
  state: InterpreterState,
  node: ts.SwitchStatement,
  subject: Value,
  from: number,
): CompletionRecord {
  const { clauses } = node.caseBlock;
  const startingAt = (index: number): CompletionRecord => {
    const statements = index < 0 ? [] : clauses.slice(index).flatMap((each) => [...each.statements]);
    return state.execute(statements, jumpTo(breakOutOf(node)));
  };
  const index = clauses.findIndex((each, at) => at >= from && ts.isCaseClause(each));
  const clause = clauses[index];
  if (!clause || !ts.isCaseClause(clause) || state.hasGivenUp) return startingAt(clauses.findIndex(ts.isDefaultClause));
  const operands = [subject, state.evaluate(clause.expression)];
  const test = state.computed(undefined, operands, (a, b) => applyBinary(K.EqualsEqualsEqualsToken, a, b));
  return branch(
    state,
    test,
    () => startingAt(index),
    () => state.nested(() => executeCases(state, node, subject, index + 1)) ?? NORMALLY,
  );
}

/** Anything in the `try` may throw, so `catch` and `finally` start from any state that it went through. */
function executeTry(
  state: InterpreterState,
  { tryBlock, catchClause, finallyBlock }: ts.TryStatement,
): CompletionRecord {
  const start = state.cells.now();
  const attempt = (): CompletionRecord => {
    const { path } = state;
    state.path = { ...path, isCaught: path.isCaught || catchClause !== undefined };
    const completion = state.execute(tryBlock.statements);
    state.path = path;
    return completion;
  };
  const recover = (clause: ts.CatchClause): CompletionRecord => {
    widenTo(state, state.cells.historySince(start));
    if (clause.variableDeclaration) bind(state, clause.variableDeclaration.name, ANYTHING);
    return state.execute(clause.block.statements);
  };
  const completion = catchClause
    ? branch(state, ANYTHING, attempt, () => recover(catchClause), { mainArm: true })
    : attempt();
  if (!finallyBlock) return completion;
  const { hasThrown } = state;
  state.hasThrown = false;
  widenTo(state, state.cells.historySince(start));
  // A jump out of `finally` replaces whatever was under way.
  return andThen(state, state.execute(finallyBlock.statements), () => {
    state.hasThrown = hasThrown;
    return completion;
  });
}
