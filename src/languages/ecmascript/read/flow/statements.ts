import ts from "typescript";
import { testOf } from "./conditions";
import { evaluate } from "./expressions";
import { branch, type Machine } from "./machine";
import { bind } from "./properties";
import { computed, plainTest, slotsOf, type Value } from "../../../../fields/values";

/** Runs a statement. Gives false when the code after it is not reached. */
export function execute(machine: Machine, node: ts.Statement): boolean {
  if (ts.isBlock(node)) return executeAll(machine, node.statements);
  if (ts.isLabeledStatement(node)) return execute(machine, node.statement);
  if (ts.isThrowStatement(node)) return false;
  if (ts.isReturnStatement(node)) return leave(machine, node.expression && evaluate(machine, node.expression));
  if (ts.isIfStatement(node)) {
    const { thenStatement, elseStatement } = node;
    const otherwise = elseStatement && ((): boolean => execute(machine, elseStatement));
    return branch(machine, testOf(machine, node.expression), () => execute(machine, thenStatement), otherwise);
  }
  if (ts.isTryStatement(node)) return executeTry(machine, node);

  if (ts.isExpressionStatement(node)) evaluate(machine, node.expression);
  else if (ts.isVariableStatement(node)) declare(machine, node.declarationList);
  else if (ts.isIterationStatement(node, false)) executeLoop(machine, node);
  else if (ts.isSwitchStatement(node)) {
    const subject = evaluate(machine, node.expression);
    for (const clause of node.caseBlock.clauses) {
      const label = ts.isCaseClause(clause) ? evaluate(machine, clause.expression) : undefined;
      perhaps(machine, computed(subject, label), () => executeAll(machine, clause.statements));
    }
  }
  return true;
}

export function leave({ frame, state }: Machine, value: Value | undefined): false {
  const [only, second] = frame.guards;
  frame.exits.push({
    test: only && !second ? only : plainTest(frame.guards.flatMap(({ from }) => from)),
    state,
    value,
  });
  return false;
}

/** Runs code that may not run at all, as `cause` decides. */
export function perhaps(machine: Machine, cause: Value, run: () => boolean): void {
  branch(machine, plainTest(slotsOf(cause)), run);
}

function executeAll(machine: Machine, statements: readonly ts.Statement[]): boolean {
  return statements.every((statement) => execute(machine, statement));
}

function declare(machine: Machine, list: ts.VariableDeclarationList, given?: Value): void {
  for (const declaration of list.declarations) {
    bind(
      machine,
      declaration,
      given ?? (declaration.initializer ? evaluate(machine, declaration.initializer) : computed()),
    );
  }
}

/** One pass shows which fields the loop makes depend on its bounds. */
function executeLoop(machine: Machine, node: ts.IterationStatement): void {
  let cause = computed();
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    cause = computed(evaluate(machine, node.expression));
    if (ts.isVariableDeclarationList(node.initializer)) declare(machine, node.initializer, computed(cause));
  } else if (ts.isForStatement(node)) {
    if (node.initializer && ts.isVariableDeclarationList(node.initializer)) declare(machine, node.initializer);
    else if (node.initializer) evaluate(machine, node.initializer);
    if (node.condition) cause = computed(evaluate(machine, node.condition));
  } else if (ts.isWhileStatement(node) || ts.isDoStatement(node)) {
    cause = computed(evaluate(machine, node.expression));
  }
  perhaps(machine, cause, () => execute(machine, node.statement));
}

function executeTry(machine: Machine, { tryBlock, catchClause, finallyBlock }: ts.TryStatement): boolean {
  const goesOn = execute(machine, tryBlock);
  if (catchClause) perhaps(machine, computed(), () => execute(machine, catchClause.block));
  return (!finallyBlock || execute(machine, finallyBlock)) && (goesOn || catchClause !== undefined);
}
