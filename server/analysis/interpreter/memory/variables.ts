// Names. A variable of a function that this run is in has a cell. Any other is read through the shared heap.
import { isDependency } from "../../../engine/files/paths";
import { ts } from "../../../engine/syntax/compiler";
import { declarationsOf } from "../../../engine/syntax/lexical-scopes";
import { AN_OBJECT, A_FUNCTION, isNullish } from "../../expressions/constant-folding";
import { writesTo } from "../../expressions/mutation";
import { helperBehindGlobal } from "../../libraries/compiler-helpers";
import { COMPILER_HELPERS, libraryBehindGlobal, libraryWithMacro } from "../../libraries/libraries";
import { eitherOf } from "../control/join";
import { membersDeclaredBy, objectDeclaredBy } from "../heap/declarations";
import { importedBy, libraryModule, modelExportOf } from "../heap/exports";
import { frameAt, scopeAround } from "../heap/frames";
import { memberOf } from "../heap/members";
import { anyOf, globalNamed, noteHolder, shared } from "../heap/references";
import { hasLateWrites, hoistedFunction, isSelfReplacement, sharedVariable } from "../heap/variables";
import type { InterpreterState } from "../state";
import { markEscaped } from "./escapes";
import { constantIn } from "./supposition";
import { withTraits } from "./layouts";
import {
  ANYTHING,
  type Closure,
  type Frame,
  UNDEFINED,
  type Value,
  type Variable,
  closureIn,
  constant,
  heapObjectIn,
} from "./values";

/** The field of `module` that stands for the variable `exports`. No code can name it. */
export const EXPORTS_VARIABLE = "the variable exports";

export function readVariable(state: InterpreterState, name: ts.Identifier): Value {
  if (name.escapedText === "undefined") return withTraits(UNDEFINED, { node: name });
  const declarations = declarationsOf(name);
  const declaration = declarations[0];
  if (!declaration) return readUndeclared(state, name);
  const itself = calleeNamedBy(state, declaration);
  if (itself) return itself.frame.run === state.id ? itself : withTraits(shared(state.heap, itself), { node: name });
  const frame = frameOwning(state, declaration);
  if (frame.run !== state.id) return withTraits(variableOfOtherRun(state, frame, declarations), { node: name });
  const cell = cellIn(state, frame, declaration, declarations);
  state.noteRead(cell);
  const isStale = frame.hasPutOffEffects && cell.content.kind === "computed" && hasLateWrites(declaration, frame);
  if (isStale) return anyOf([cell.content, ANYTHING]);
  // A default that a module's table takes from a constant is shown under that name.
  return frame.isTop && cell.content.kind !== "closure" && cell.content.kind !== "object" && cell.content !== UNDEFINED
    ? withTraits(cell.content, { node: name })
    : cell.content;
}

function variableOfOtherRun(state: InterpreterState, frame: Frame, declarations: readonly ts.Node[]): Value {
  const declared = (): Value | undefined => variableDeclaredBy(state, frame, declarations)?.content;
  return sharedVariable(state.heap, frame, declarations[0] as ts.Node, declared);
}

export function writeVariable(state: InterpreterState, name: ts.Identifier, value: Value): void {
  const declarations = declarationsOf(name);
  const [declaration] = declarations;
  if (declaration && isSelfReplacement(name, declaration))
    return void state.frame.variables.set(declaration, state.cells.make(value, state.frame.born));
  const frame = declaration && frameOwning(state, declaration);
  const module = !declaration && name.text === "exports" ? state.heap.frameOf(name.getSourceFile()) : undefined;
  if (module?.module && module.run === state.id) {
    const { cell } = module.module;
    return state.cells.set(cell, {
      ...cell.content,
      fields: new Map(cell.content.fields).set(EXPORTS_VARIABLE, value),
    });
  }
  if (!declaration || frame?.run !== state.id) {
    // What is put in another module's variable, or in one of a module that has loaded, is out of sight.
    markEscaped(state, value);
    state.effects++;
    return;
  }
  const cell = cellIn(state, frame, declaration, declarations);
  if (state.isLoading) noteHolder(value, { declaration, frame });
  if (frame.isTop && cell.content !== ANYTHING && isOverwriteSeen(state, cell.content) && !cell.earlier?.[MOST_EARLIER])
    (cell.earlier ??= []).push(cell.content);
  state.cells.set(cell, state.lateWrites.has(cell) ? eitherOf(state, value, ANYTHING) : value);
}

const MOST_EARLIER = 8;

/** Whether code that the top level of a module calls may meet the old value. A package's functions replace only themselves. */
export function isOverwriteSeen({ frame }: InterpreterState, old: Value): boolean {
  if (!frame.isTop) return false;
  return old.kind === "computed"
    ? !old.isChoice && isNullish(constantIn(old)) !== true
    : !isDependency(frame.fn.getSourceFile().fileName);
}

/** The value of `export default ...` is kept as a variable's is. */
export function keepDefaultExport(state: InterpreterState, declaration: ts.ExportAssignment): void {
  if (ts.isIdentifier(declaration.expression)) return;
  const { frame } = state;
  const value = state.evaluate(declaration.expression);
  noteHolder(value, { declaration, frame });
  frame.variables.set(declaration, { content: value, born: 0 });
}

/** The cell of a variable of one of the functions being interpreted. */
export function cellNamed(state: InterpreterState, name: ts.Identifier): Variable | undefined {
  const declarations = declarationsOf(name);
  const [declaration] = declarations;
  const frame = declaration && frameOwning(state, declaration);
  return declaration && frame?.run === state.id ? cellIn(state, frame, declaration, declarations) : undefined;
}

export function closureOf(state: InterpreterState, node: ts.Node): Closure {
  const closure = closureIn(state.frame, node, state.cells.time);
  state.uncalled.add(closure);
  return closure;
}

/** A frame's `this` or `arguments`, which only its own run may change. */
export function seenFrom(state: InterpreterState, frame: Frame, value: Value): Value {
  return frame.run === state.id ? value : shared(state.heap, value);
}

function readUndeclared(state: InterpreterState, name: ts.Identifier): Value {
  const { heap, frame } = state;
  const { text } = name;
  if (text === "arguments") return seenFrom(state, frame, frame.list);
  const file = /^(module|exports|require|define)$/.test(text) ? heap.frameOf(name.getSourceFile()) : undefined;
  if (file?.module) {
    // A wrapper for many formats does the same under each, so it is read as CommonJS.
    if (text === "require" || text === "define") return text === "define" ? UNDEFINED : constant(A_FUNCTION);
    if (file.run === state.id)
      return text === "module" ? file.module : (file.module.cell.content.fields.get(EXPORTS_VARIABLE) ?? ANYTHING);
    heap.loaded(name.getSourceFile());
    return withTraits(text === "module" ? shared(heap, file.module) : memberOf(heap, file.module, EXPORTS_VARIABLE), {
      node: name,
    });
  }
  const helper = helperBehindGlobal(text);
  const lender = helper ? COMPILER_HELPERS : libraryWithMacro(name);
  if (lender) return withTraits(modelExportOf(heap, lender, helper ?? text), { node: name });
  const library = libraryBehindGlobal(text);
  return library ? shared(heap, libraryModule(heap, library)) : globalNamed(heap, text, name);
}

/** Inside a class or a named function expression, its name is the very one that was made. */
function calleeNamedBy(state: InterpreterState, declaration: ts.Node): Closure | undefined {
  if (!ts.isClassLike(declaration) && !ts.isFunctionExpression(declaration)) return undefined;
  for (let frame: Frame | undefined = state.frame; frame; frame = frame.outer)
    if (frame.callee?.node === declaration) return frame.callee;
  return undefined;
}

function frameOwning(state: InterpreterState, declaration: ts.Node): Frame {
  if (state.frame.variables.has(declaration)) return state.frame;
  const owner = scopeAround(declaration);
  const isOfLoop = ({ pos, end }: ts.Node): boolean =>
    pos <= declaration.pos &&
    declaration.end <= end &&
    (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.BlockScoped) !== 0;
  let frame: Frame | undefined = state.frame;
  while (frame && (frame.fn !== owner || (frame.loop && !isOfLoop(frame.loop)))) frame = frame.outer;
  if (ts.isSourceFile(owner) && frame?.run !== state.id) return state.heap.loaded(owner);
  return frame ?? frameAt(state.heap, declaration, state.frame);
}

function cellIn(
  state: InterpreterState,
  frame: Frame,
  declaration: ts.Node,
  declarations: readonly ts.Node[],
): Variable {
  const known = frame.variables.get(declaration) ?? variableDeclaredBy(state, frame, declarations);
  if (known) return known;
  const isVariable = ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration);
  const isAmbient = isVariable && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient;
  const cell = state.cells.make<Value>(isVariable && !isAmbient ? UNDEFINED : ANYTHING, frame.born);
  frame.variables.set(declaration, cell);
  // A callback that was handed over above the declaration, and skipped, may assign it too.
  state.callbacks.forEach(({ reads }, { node, frame: its }) => {
    if (!reads && its === frame && writesTo(declaration).some(({ pos, end }) => pos >= node.pos && end <= node.end))
      state.noteLateWrite(cell, "");
  });
  return cell;
}

/** A variable that has its value before any statement runs: a function, an import, an enum, or a module's class. */
function variableDeclaredBy(
  state: InterpreterState,
  frame: Frame,
  declarations: readonly ts.Node[],
): Variable | undefined {
  const [declaration] = declarations as [ts.Node];
  const known = frame.variables.get(declaration);
  const content = known ? undefined : valueDeclaredBy(state, frame, declaration, declarations);
  if (!content) return known;
  if (content.kind === "closure" && frame.run === state.id) state.uncalled.add(content);
  if (frame.isTop) noteHolder(content, { declaration, frame });
  const cell = { content, born: frame.born };
  frame.variables.set(declaration, cell);
  return cell;
}

function valueDeclaredBy(
  state: InterpreterState,
  frame: Frame,
  first: ts.Node,
  declarations: readonly ts.Node[],
): Value | undefined {
  const { heap } = state;
  const imported = importedBy(heap, first, { frame, home: frame.run });
  if (imported) return imported;
  // Only which declaration it is can be known.
  if (first.getSourceFile().isDeclarationFile) return constant(AN_OBJECT, first);
  if (ts.getCombinedModifierFlags(first as ts.Declaration) & ts.ModifierFlags.Ambient) return ANYTHING;
  const declared = declarations.find(ts.isClassLike);
  const made = declared && frame.isTop ? state.classDeclaredIn(frame, declared) : hoistedFunction(frame, declarations);
  const merged = declarations.filter((each) => ts.isModuleDeclaration(each) || ts.isEnumDeclaration(each));
  const cell = made && merged.length > 0 ? heapObjectIn(made)?.cell : undefined;
  // A namespace adds to the function or the class of its name.
  if (cell)
    cell.content = { ...cell.content, fields: new Map(merged.flatMap((each) => membersDeclaredBy(heap, frame, each))) };
  return made ?? (merged.length > 0 && !declared ? objectDeclaredBy(heap, frame, merged) : undefined);
}
