// Names inside the functions that are being interpreted.
import { ts } from "../../../engine/syntax/compiler";
import { compiledComponentIn, isInSetup } from "../../../engine/syntax/components";
import { declarationsOfName } from "../../../engine/syntax/lexical-scopes";
import { writesTo } from "../../expressions/mutation";
import { specifierRequiredBy } from "../../expressions/require-calls";
import { ownerIn } from "../../implementations/assignments";
import type { InterpreterState } from "../state";
import type { Cell } from "./cells";
import { externalBinding } from "./externals";
import { ANYTHING, type Closure, type Frame, UNDEFINED, type Value } from "./values";

export function readVariable(state: InterpreterState, name: ts.Identifier): Value {
  if (name.text === "undefined") return { ...UNDEFINED, node: name };
  const [declaration] = declarationsOfName(name.text, name);
  if (!declaration && name.text === "arguments") return state.frame.list;
  const cell = declaration && cellOf(state, declaration);
  if (cell) {
    state.noteRead(cell);
    return cell.content;
  }
  const { context } = state.frame;
  const isCostly = declaration !== undefined && isImport(declaration);
  return externalBinding(state, name, (finder) => finder.valueOf(name, context), isCostly);
}

/** The cell of a variable of one of the functions being interpreted. */
export function cellNamed(state: InterpreterState, name: ts.Identifier): Cell<Value> | undefined {
  const [declaration] = declarationsOfName(name.text, name);
  return declaration && cellOf(state, declaration);
}

export function closureOf(state: InterpreterState, node: ts.Node, frame = state.frame): Closure {
  const closure: Closure = { kind: "closure", node, frame };
  state.uncalled.add(closure);
  return closure;
}

function cellOf(state: InterpreterState, declaration: ts.Node): Cell<Value> | undefined {
  const owner = ts.findAncestor(declaration.parent, ts.isFunctionLike) ?? componentOwning(declaration);
  let frame: Frame | undefined = state.frame;
  while (frame && frame.fn !== owner) frame = frame.outer;
  if (!frame || ts.isEnumDeclaration(declaration)) return undefined;
  const known = frame.variables.get(declaration);
  if (known) return known;
  const cell = state.cells.make(initialValueOf(state, declaration, frame), frame.born);
  frame.variables.set(declaration, cell);
  // A callback that was handed over above the declaration, and skipped, may assign it too.
  const skipped = [...state.callbacks].flatMap(([{ node, frame: its }, { reads }]) =>
    reads || its !== frame ? [] : node,
  );
  if (skipped.some(({ pos, end }) => writesTo(declaration).some((write) => write.pos >= pos && write.end <= end)))
    state.noteLateWrite(cell, "");
  return cell;
}

/** What a component's script declares is made anew for each instance, as a function's variables are. */
function componentOwning(declaration: ts.Node): ts.Node | undefined {
  return isInSetup(declaration) && !isImport(declaration)
    ? compiledComponentIn(declaration.getSourceFile())
    : undefined;
}

function initialValueOf(state: InterpreterState, declaration: ts.Node, frame: Frame): Value {
  if (ts.isFunctionLike(declaration) || ts.isClassLike(declaration)) return closureOf(state, declaration, frame);
  return ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration) ? UNDEFINED : ANYTHING;
}

function isImport(declaration: ts.Node): boolean {
  const variable = ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
  if (!ts.isVariableDeclaration(variable))
    return (
      ts.findAncestor(variable, (node) => ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node)) !==
      undefined
    );
  // Also `require("a").b`, and a compiler's `_interop(require("a"))`.
  const { initializer } = variable;
  const inner = initializer && (ts.isCallExpression(initializer) ? initializer.arguments[0] : ownerIn(initializer));
  return specifierRequiredBy(initializer) !== undefined || specifierRequiredBy(inner) !== undefined;
}
