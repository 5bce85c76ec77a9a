// Finds where an export or a member is written, without running anything. Whatever could be two things is neither.
import { ts } from "../syntax/compiler";
import { constructorAround, declarationsOfName, resultOf } from "../syntax/lexical-scopes";
import { bodyOf, isFunctionLiteral, isStatic, lastNameOf, nameOfDeclaration, unwrap } from "../syntax/nodes";
import { type Attachment, attachmentsIn, finalValueOf, replacementsIn } from "./assignments";
import { WHOLE_MODULE, exportsIn, starsIn } from "./es-exports";

/** A function, a class, a literal or a declaration; or a file, which stands for its exports. */
export interface Value {
  node: ts.Node;
  isPrototype?: boolean;
}

export interface Modules {
  /** With `mustMention`, a module whose text shows that it cannot lead to that name is not parsed. */
  open(specifier: string, from: ts.SourceFile, mustMention?: string): ts.SourceFile | undefined;
}

/** Helpers that return their first argument, or as good as. */
const PASSES_THROUGH = /^(_+(interop\w+|import(Default|Star)|to(ESM|CommonJS)|create_?class\d*|name)|freeze|assign)$/i;
/** Circles of imports or assignments end here. */
const LIMITS = { steps: 5000, depth: 100 };

export class ValueFinder {
  private steps = 0;
  private depth = 0;
  private hasGivenUp = false;

  constructor(private readonly modules: Modules) {}

  memberOf(owner: Value | undefined, name: string): Value | undefined {
    return owner && this.step(() => this.findMember(owner, name));
  }

  valueOf(written: ts.Node | undefined): Value | undefined {
    return written && this.step(() => this.findValue(written));
  }

  /** Past a limit, something may have been missed, so nothing that was found counts. */
  private step(find: () => Value | undefined): Value | undefined {
    this.hasGivenUp ||= ++this.steps > LIMITS.steps || this.depth > LIMITS.depth;
    if (this.hasGivenUp) return undefined;
    this.depth++;
    const value = find();
    this.depth--;
    return this.hasGivenUp ? undefined : value;
  }

  private findMember(owner: Value, name: string): Value | undefined {
    const { node, isPrototype } = owner;
    if (ts.isSourceFile(node)) return this.exportOf(node, name);
    if (name === "prototype" && !isPrototype) return { node, isPrototype: true };
    const own = ownMembersOf(owner).filter((member) => nameOfDeclaration(member) === name);
    if (own.length > 0) {
      const added = this.attachedTo(owner, name).filter(({ owner }) => owner?.kind !== ts.SyntaxKind.ThisKeyword);
      return own.length === 1 && added.length === 0 ? this.valueOf(own[0]) : undefined;
    }
    const added = this.attachedTo(owner, name);
    if (added.length > 0 || !isPrototype) return this.onlyValueOf(added);
    return this.memberOf(this.onlyValueOf(this.attachedTo({ node }, "prototype")), name);
  }

  private findValue(written: ts.Node): Value | undefined {
    const node = ts.isExpression(written) ? finalValueOf(written) : written;
    if (ts.isIdentifier(node)) return this.valueOfName(node);
    if (ts.isShorthandPropertyAssignment(node)) return this.valueOfName(node.name);
    if (ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node)) return this.valueOf(node.initializer);
    if (ts.isCallExpression(node)) return this.valueOfCall(node);
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken)
      return this.valueOf(node.right);
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
      if (node.getText() === "module.exports") return { node: node.getSourceFile() };
      const name = lastNameOf(node)?.text;
      return name === undefined ? undefined : this.memberOf(this.valueOf(node.expression), name);
    }
    if (node.kind !== ts.SyntaxKind.ThisKeyword) return { node };
    const maker = constructorAround(node);
    return maker && { node: maker, isPrototype: true };
  }

  private exportOf(file: ts.SourceFile, name: string): Value | undefined {
    const exported = exportsIn(file).find((each) => each.name === name);
    if (exported?.from) return this.importOf(exported.from, exported.localName);
    if (exported) return this.valueOf(exported.node);

    if (name === WHOLE_MODULE && exportsIn(file).length > 0 && !file.isDeclarationFile)
      return this.exportOf(file, "default");
    const live = replacementsIn(file);
    const replacement = this.onlyValueOf(live);
    if (live.length > 0 && (!replacement || replacement.node === file)) return undefined;
    const isPassedOn = replacement && ts.isSourceFile(replacement.node);
    if (name === WHOLE_MODULE) return isPassedOn ? this.memberOf(replacement, name) : replacement;
    const added = this.attachedTo({ node: file }, name);
    const found = added.length > 0 ? this.onlyValueOf(added) : this.memberOf(replacement, name);
    if (found || added.length > 0) return found;
    if (name === "default") return replacement && this.exportOf(file, WHOLE_MODULE);
    for (const star of [...starsIn(file), ...attachmentsIn(file).stars]) {
      const specifier = ts.isStringLiteralLike(star) ? star : specifierRequiredBy(star);
      const passedOn = specifier && this.importOf(specifier, name, name);
      if (passedOn) return passedOn;
    }
    return undefined;
  }

  private importOf(specifier: ts.Expression, name: string | undefined, mustMention?: string): Value | undefined {
    const file =
      ts.isStringLiteralLike(specifier) && this.modules.open(specifier.text, specifier.getSourceFile(), mustMention);
    if (!file) return undefined;
    return name === undefined ? { node: file } : this.memberOf({ node: file }, name);
  }

  /** That of a CommonJS module is its `exports`. */
  private defaultImportOf(specifier: ts.Expression): Value | undefined {
    const module = this.importOf(specifier, undefined);
    return (
      this.memberOf(module, "default") ??
      (module && exportsIn(module.node as ts.SourceFile).length === 0 ? module : undefined)
    );
  }

  private valueOfName(name: ts.Identifier): Value | undefined {
    const file = name.getSourceFile();
    const declarations = declarationsOfName(name.text, name);
    const [first] = declarations;
    // A UMD wrapper is handed `exports` as a parameter.
    if (name.text === "exports" && (!first || ts.isParameter(first))) return { node: file };
    if (!first || ts.isParameter(first)) return undefined;
    if (ts.isImportSpecifier(first))
      return this.importOf(first.parent.parent.parent.moduleSpecifier, (first.propertyName ?? first.name).text);
    if (ts.isImportClause(first)) return this.defaultImportOf(first.parent.moduleSpecifier);
    if (ts.isNamespaceImport(first)) return this.importOf(first.parent.parent.moduleSpecifier, undefined);
    if (file.isDeclarationFile) return { node: first };

    const assigned = (attachmentsIn(file).byName.get(name.text) ?? []).filter(
      ({ owner, value }) => !owner && declarationsOfName(name.text, value)[0] === first && !decorates(value, name.text),
    );
    const initial = declarations.flatMap((each) => {
      if (ts.isVariableDeclaration(each)) return each.initializer ?? [];
      return ts.isModuleDeclaration(each) || (ts.isFunctionLike(each) && !bodyOf(each)) ? [] : each;
    });
    const [only, ...others] = [...initial, ...assigned.map(({ value }) => value)];
    if (!only || others.length > 0) return undefined;
    if (!ts.isBindingElement(only)) return this.valueOf(only);
    const { parent: variable } = only.parent;
    const owner = ts.isVariableDeclaration(variable) && !only.dotDotDotToken ? variable.initializer : undefined;
    return this.memberOf(this.valueOf(owner), (only.propertyName ?? only.name).getText());
  }

  private valueOfCall(call: ts.CallExpression): Value | undefined {
    const callee = unwrap(call.expression);
    if (isFunctionLiteral(callee)) return this.valueOf(resultOf(callee));
    const helper = lastNameOf(callee)?.text ?? "";
    const [first] = call.arguments;
    if (helper !== "require" || !first) return PASSES_THROUGH.test(helper) ? this.valueOf(first) : undefined;
    const module = this.importOf(first, undefined);
    // Looking `default` up in what an interop helper returns must still find the module.
    const isWrapped = ts.isCallExpression(call.parent) && call.parent.expression !== call;
    return (isWrapped ? undefined : this.memberOf(module, WHOLE_MODULE)) ?? module;
  }

  private attachedTo(target: Value, name: string): Attachment[] {
    return (attachmentsIn(target.node.getSourceFile()).byName.get(name) ?? []).filter(({ owner, isOnPrototype }) => {
      const { node, isPrototype } = this.valueOf(owner) ?? {};
      return node === target.node && Boolean(isOnPrototype || isPrototype) === Boolean(target.isPrototype);
    });
  }

  private onlyValueOf(attachments: readonly Attachment[]): Value | undefined {
    const values = attachments.map(({ value, isGetter }) => this.valueOf(isGetter ? resultOf(value) : value));
    return values.every((value) => value?.node === values[0]?.node) ? values[0] : undefined;
  }
}

function ownMembersOf({ node, isPrototype }: Value): readonly ts.Node[] {
  if (ts.isObjectLiteralExpression(node)) return isPrototype ? [] : node.properties;
  const members = ts.isClassLike(node) ? node.members : [];
  const hasValue = (member: ts.ClassElement): boolean =>
    bodyOf(member) !== undefined || (ts.isPropertyDeclaration(member) && member.initializer !== undefined);
  return members.filter((member) => hasValue(member) && isStatic(member) !== Boolean(isPrototype));
}

/** `A = __decorate([...], A)` leaves the class as it was, as far as can be told. */
function decorates(value: ts.Node, name: string): boolean {
  const call = finalValueOf(value as ts.Expression);
  return (
    ts.isCallExpression(call) && /decorate/i.test(call.expression.getText()) && call.arguments[1]?.getText() === name
  );
}

/** The specifier in `require("a")`, or in the variable that holds it. */
function specifierRequiredBy(expression: ts.Expression): ts.Expression | undefined {
  const [variable] = ts.isIdentifier(expression) ? declarationsOfName(expression.text, expression) : [];
  const call = variable && ts.isVariableDeclaration(variable) ? variable.initializer : expression;
  return call && ts.isCallExpression(call) && call.expression.getText() === "require" ? call.arguments[0] : undefined;
}
