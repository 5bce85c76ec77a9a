// What a function's code does with the values that it is passed, before anything can have changed them: which
// defaults it gives them, and which keys it takes out of them.
import { MAX_POSITION } from "../../runtime/model";
import { descendants, ts } from "../syntax/compiler";
import { bodyOf, keyNameOf, lastNameOf, parametersOf, usesOfArguments } from "../syntax/nodes";
import { argumentIndexOf, fallbackOfConditional, fallbacksOpening, unloweredFunction } from "./lowered-defaults";
import { isEmptyObject, mayChangeObject, withoutEmptyFallback } from "./object-uses";

/** A parameter, a position, or a key of either. */
export interface Received {
  name?: string;
  initializer?: ts.Expression;
  keys: Map<string, Received>;
}

export interface Reception {
  /** By their index in a call. There are gaps where the code names nothing. */
  values: (Received | undefined)[];
  hasRest: boolean;
  /** Where it reads `arguments` other than to give a value its default. */
  otherUsesOfArguments: number;
}

interface Tracked extends Received {
  owner?: Tracked;
  keys: Map<string, Tracked>;
  /** A key that is only read, as in `options.size`, is not taken apart. */
  isOnlyRead?: boolean;
  mayHaveChanged?: boolean;
}

const TEMPORARY = /^_([a-z]|ref|param)\d*$/;
/** What compilers put before the defaults. */
const PREAMBLE = /^(["']use \w+["']|_+class_?call_?check\w*\()/i;

/** `listPattern` is the one that takes the rest parameter apart, if it can be believed. */
export function receptionOf(written: ts.SignatureDeclaration, listPattern?: ts.ArrayBindingPattern): Reception {
  const fn = unloweredFunction(written);
  const parameters = parametersOf(fn);
  const hasRest = parameters.at(-1)?.dotDotDotToken !== undefined;
  const tracker = new Tracker(listPattern, hasRest ? parameters.length - 1 : 0);
  for (const [index, { name, initializer, dotDotDotToken }] of parameters.entries()) {
    if (!dotDotDotToken) tracker.bind(name, tracker.valueAt(index), initializer);
    else if (name === listPattern) tracker.bindList(name);
  }
  const body = bodyOf(fn);
  if (body && ts.isBlock(body)) tracker.follow(body.statements);
  const otherUsesOfArguments = usesOfArguments(fn).filter((use) => !tracker.hasLowered(use)).length;
  return { values: Array.from(tracker.values, (value) => value && withoutReads(value)), hasRest, otherUsesOfArguments };
}

function withoutReads({ name, initializer, keys }: Tracked): Received {
  const taken = [...keys].map(([key, value]) => [key, withoutReads(value), value.isOnlyRead] as const);
  const kept = taken.filter(([, value, isOnlyRead]) => !isOnlyRead || value.initializer || value.keys.size > 0);
  return { name, initializer, keys: new Map(kept.map(([key, value]) => [key, value])) };
}

class Tracker {
  readonly values: (Tracked | undefined)[] = [];
  private readonly variables = new Map<string, Tracked>();
  private readonly loweredReads: ts.Node[] = [];

  constructor(
    private readonly listPattern: ts.ArrayBindingPattern | undefined,
    private readonly listStart: number,
  ) {}

  valueAt(index: number): Tracked {
    return (this.values[index] ??= { keys: new Map() });
  }

  hasLowered(use: ts.Node): boolean {
    return this.loweredReads.some(({ pos, end }) => pos <= use.pos && use.end <= end);
  }

  bind(name: ts.BindingName, value: Tracked, initializer?: ts.Expression): void {
    value.initializer ??= initializer;
    if (ts.isIdentifier(name)) {
      this.variables.set(name.text, value);
      if (!TEMPORARY.test(name.text) && value.keys.size === 0) value.name ??= name.text;
    }
    for (const element of ts.isObjectBindingPattern(name) ? name.elements : []) {
      const key = keyNameOf(element.propertyName ?? element.name);
      // What is left of an object has the same keys, but for those already taken.
      if (element.dotDotDotToken) this.variables.set(element.name.getText(), value);
      else if (key !== undefined) this.bind(element.name, keyOf(value, key, false), element.initializer);
    }
  }

  bindList({ elements }: ts.ArrayBindingPattern): void {
    for (const [position, element] of elements.slice(0, MAX_POSITION + 1).entries()) {
      if (ts.isBindingElement(element) && !element.dotDotDotToken)
        this.bind(element.name, this.valueAt(this.listStart + position), element.initializer);
    }
  }

  follow(statements: readonly ts.Statement[]): void {
    const last = statements.findLastIndex(mayTakeApart);
    // A function that is declared further down can be called from above.
    if (last >= 0) for (const hoisted of statements.filter(ts.isFunctionDeclaration)) this.passOver(hoisted);
    let isOpening = true;
    for (const [index, statement] of statements.entries()) {
      if (!isOpening && index > last) return;
      if (ts.isVariableStatement(statement)) {
        for (const declaration of statement.declarationList.declarations)
          isOpening = this.declare(declaration) && isOpening;
        continue;
      }
      const { fallbacks, isAll } = fallbacksOpening(statement);
      for (const { subject, fallback } of isOpening ? fallbacks : []) {
        const value = ts.isIdentifier(subject) ? this.variables.get(subject.text) : undefined;
        if (value) value.initializer ??= fallback;
      }
      const isPreamble = ts.isExpressionStatement(statement) && PREAMBLE.test(statement.expression.getText());
      isOpening &&= isAll || isPreamble;
      if (!isOpening && index < last) this.passOver(statement);
    }
  }

  /** Returns whether the declaration is one that may stand before a lowered default. */
  private declare({ name, initializer }: ts.VariableDeclaration): boolean {
    if (name === this.listPattern) return (this.bindList(name), true);
    const value = initializer && this.valueOf(initializer);
    if (value) this.bind(name, value);
    else if (initializer) this.passOver(initializer);
    return value !== undefined || !initializer || initializer.kind === ts.SyntaxKind.ThisKeyword;
  }

  private valueOf(written: ts.Expression): Tracked | undefined {
    const expression = withoutEmptyFallback(written);
    if (ts.isIdentifier(expression)) return unchanged(this.variables.get(expression.text));
    if (ts.isConditionalExpression(expression)) return this.valueWithFallback(expression);
    if (!ts.isPropertyAccessExpression(expression) && !ts.isElementAccessExpression(expression)) return undefined;
    const [owner, key] = [this.valueOf(expression.expression), lastNameOf(expression)?.text];
    return owner && key !== undefined ? unchanged(keyOf(owner, key, true)) : undefined;
  }

  private valueWithFallback(conditional: ts.ConditionalExpression): Tracked | undefined {
    const { subject, fallback } = fallbackOfConditional(conditional) ?? {};
    const index = subject && argumentIndexOf(subject);
    if (index !== undefined && index > MAX_POSITION) return undefined;
    if (index !== undefined) this.loweredReads.push(conditional);
    const value =
      index !== undefined
        ? this.valueAt(index)
        : subject && ts.isIdentifier(subject)
          ? this.valueOf(subject)
          : undefined;
    // A parameter that keeps its own name may be used without the fallback too.
    const isItsDefault =
      index !== undefined || value?.isOnlyRead || value?.name === undefined || (fallback && isEmptyObject(fallback));
    if (value && isItsDefault) value.initializer ??= fallback;
    return isItsDefault ? value : undefined;
  }

  /** Notes each value that this code could change. */
  private passOver(code: ts.Node): void {
    for (const use of descendants(code, ts.isIdentifier)) {
      const value = this.variables.get(use.text);
      if (value && mayChangeObject(use)) value.mayHaveChanged = true;
    }
  }
}

function keyOf(owner: Tracked, name: string, isOnlyRead: boolean): Tracked {
  const key: Tracked = owner.keys.get(name) ?? { owner, keys: new Map(), isOnlyRead };
  key.isOnlyRead &&= isOnlyRead;
  owner.keys.set(name, key);
  return key;
}

function unchanged(value: Tracked | undefined): Tracked | undefined {
  for (let each = value; each; each = each.owner) if (each.mayHaveChanged) return undefined;
  return value;
}

function mayTakeApart(statement: ts.Statement): boolean {
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  return declarations.some(
    ({ name, initializer }) => !ts.isIdentifier(name) || (initializer && ts.isConditionalExpression(initializer)),
  );
}
