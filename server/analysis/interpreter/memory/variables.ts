// Names inside the functions that are being followed.
import { ts } from "../../../engine/syntax/compiler";
import { declarationsOfName } from "../../../engine/syntax/lexical-scopes";
import type { Cell } from "./cells";
import type { Run } from "../state";
import { type Closure, type Frame, UNDEFINED, type Value } from "./values";
import { expose } from "./escapes";

export function readVariable(run: Run, name: ts.Identifier): Value {
  if (name.text === "undefined") return { ...UNDEFINED, node: name };
  const [declaration] = declarationsOfName(name.text, name);
  if (!declaration && name.text === "arguments") return run.frame.list;
  const cell = declaration && cellOf(run, declaration);
  if (cell) return cell.content;
  const { context } = run.frame;
  return run.outside(name, () => run.finder.valueOf(name, context), declaration !== undefined && isImport(declaration));
}

export function writeVariable(run: Run, name: ts.Identifier, value: Value): void {
  const [declaration] = declarationsOfName(name.text, name);
  const cell = declaration && cellOf(run, declaration);
  if (cell) return run.cells.set(cell, value);
  expose(run, value);
  run.effects++;
}

export function closureOf(run: Run, node: ts.Node, frame = run.frame): Closure {
  const closure: Closure = { kind: "closure", node, frame };
  run.uncalled.add(closure);
  return closure;
}

function cellOf(run: Run, declaration: ts.Node): Cell<Value> | undefined {
  const owner = ts.findAncestor(declaration.parent, ts.isFunctionLike);
  let frame: Frame | undefined = run.frame;
  while (frame && frame.fn !== owner) frame = frame.outer;
  if (!frame || ts.isEnumDeclaration(declaration)) return undefined;
  let cell = frame.variables.get(declaration);
  if (!cell) {
    const isHoisted = ts.isFunctionLike(declaration) || ts.isClassLike(declaration);
    frame.variables.set(
      declaration,
      (cell = run.cells.make(isHoisted ? closureOf(run, declaration, frame) : UNDEFINED, frame.born)),
    );
  }
  return cell;
}

function isImport(declaration: ts.Node): boolean {
  const variable = ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
  if (!ts.isVariableDeclaration(variable))
    return !ts.isFunctionLike(variable) && !ts.isClassLike(variable) && !ts.isParameter(variable);
  const { initializer } = variable;
  return (
    initializer !== undefined &&
    /\brequire\(/.test(initializer.getSourceFile().text.slice(initializer.pos, initializer.pos + 60))
  );
}
