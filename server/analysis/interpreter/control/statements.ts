import { ts } from "../../../engine/syntax/compiler";
import { NOTHING, branch } from "./branches";
import { executeLoop, leaving } from "./loops";
import { discard } from "../forms/operators";
import { bind } from "../forms/patterns";
import { readVariable } from "../memory/variables";
import { applyBinary } from "../../expressions/constant-folding";
import type { Outcome, Run } from "../state";
import { ANYTHING, UNDEFINED, type Value } from "../memory/values";

export function execute(run: Run, statements: readonly ts.Statement[]): Outcome {
  // A function that is declared further down can be called from above.
  for (const each of statements)
    if ((ts.isFunctionDeclaration(each) || ts.isClassDeclaration(each)) && each.name) readVariable(run, each.name);
  for (const [index, statement] of statements.entries()) {
    // What follows an `if` that leaves is its other arm.
    if (ts.isIfStatement(statement) && leaves(statement)) return executeIf(run, statement, statements.slice(index + 1));
    const outcome = executeOne(run, statement);
    if (outcome.exit) return outcome;
  }
  return {};
}

function executeOne(run: Run, node: ts.Statement): Outcome {
  const declare = ({ declarations, flags }: ts.VariableDeclarationList): void => {
    for (const { name, initializer } of declarations)
      if (initializer || flags & ts.NodeFlags.Let) bind(run, name, initializer ? run.evaluate(initializer) : UNDEFINED);
  };
  if (ts.isExpressionStatement(node)) discard(run, node.expression);
  else if (ts.isVariableStatement(node)) declare(node.declarationList);
  else if (ts.isIfStatement(node)) return executeIf(run, node, []);
  else if (ts.isReturnStatement(node))
    return { exit: "return", value: node.expression && run.evaluate(node.expression) };
  else if (ts.isBlock(node)) return run.execute(node.statements);
  // What an error says of a value is no use of it.
  else if (ts.isThrowStatement(node)) return { exit: "throw" };
  else if (ts.isBreakOrContinueStatement(node)) return { exit: ts.isBreakStatement(node) ? "break" : "continue" };
  else if (ts.isIterationStatement(node, false)) return executeLoop(run, node, declare);
  else if (ts.isLabeledStatement(node) || ts.isWithStatement(node)) return leaving(run.execute([node.statement]));
  else if (ts.isSwitchStatement(node))
    return executeCases(run, run.evaluate(node.expression), node.caseBlock.clauses, 0);
  else if (ts.isTryStatement(node)) return executeTry(run, node);
  return {};
}

function executeIf(run: Run, node: ts.IfStatement, rest: readonly ts.Statement[]): Outcome {
  const [yes, no] = [node.thenStatement, node.elseStatement].map((arm) =>
    arm && alwaysLeaves(arm) ? [arm] : [...(arm ? [arm] : []), ...rest],
  ) as [ts.Statement[], ts.Statement[]];
  const main = rest.length > 0 ? !alwaysLeaves(node.thenStatement) : undefined;
  return branch(
    run,
    run.evaluate(node.expression, true),
    () => run.execute(yes),
    () => run.execute(no),
    { main },
  );
}

/** Whether just one arm can reach what follows, or none. */
function leaves({ thenStatement, elseStatement }: ts.IfStatement): boolean {
  return alwaysLeaves(thenStatement) || (elseStatement !== undefined && alwaysLeaves(elseStatement));
}

function alwaysLeaves(node: ts.Statement): boolean {
  if (ts.isBlock(node)) return node.statements.some(alwaysLeaves);
  if (ts.isIfStatement(node))
    return node.elseStatement !== undefined && [node.thenStatement, node.elseStatement].every(alwaysLeaves);
  return ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);
}

function executeCases(run: Run, subject: Value, clauses: readonly ts.CaseOrDefaultClause[], from: number): Outcome {
  const startingAt = (index: number): Outcome => {
    const outcome = index < 0 ? {} : run.execute(clauses.slice(index).flatMap(({ statements }) => [...statements]));
    return outcome.exit === "break" ? {} : outcome;
  };
  const index = clauses.findIndex((each, at) => at >= from && ts.isCaseClause(each));
  const clause = clauses[index];
  if (!clause || !ts.isCaseClause(clause)) return startingAt(clauses.findIndex(ts.isDefaultClause));
  const equals = ts.SyntaxKind.EqualsEqualsEqualsToken;
  const test = run.computed(undefined, [subject, run.evaluate(clause.expression)], (a, b) => applyBinary(equals, a, b));
  return branch(
    run,
    test,
    () => startingAt(index),
    () => executeCases(run, subject, clauses, index + 1),
  );
}

function executeTry(run: Run, { tryBlock, catchClause, finallyBlock }: ts.TryStatement): Outcome {
  const attempt = (): Outcome => run.execute(tryBlock.statements);
  const recover = (): Outcome => {
    if (catchClause?.variableDeclaration) bind(run, catchClause.variableDeclaration.name, ANYTHING);
    return catchClause ? run.execute(catchClause.block.statements) : NOTHING();
  };
  const outcome = catchClause ? branch(run, ANYTHING, attempt, recover, { main: true }) : attempt();
  const last = finallyBlock && run.execute(finallyBlock.statements);
  return last?.exit ? last : outcome;
}
