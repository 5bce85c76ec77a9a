// From a name such as `Command.error` to the ways in which a module's user could reach it.
import { unionMembersOf } from "../../../analysis/api";
import { isLib } from "../../../engine/checker/standard-library";
import { ts } from "../../../engine/syntax/compiler";
import { nameOfDeclaration } from "../../../engine/syntax/nodes";

/** From a class or an interface to one of its instances. */
export interface ToInstance {
  /** Absent if the name is no type. */
  typeParameters?: string[];
  canConstruct: boolean;
}

export interface Route {
  /** What `show --from` takes for it. */
  name: string;
  /** What its card is headed by. A default export goes by the name that it was declared with. */
  title: string;
  exported: string;
  /** A string is the name of a member. */
  steps: (string | ToInstance)[];
}

export type Lookup =
  | { kind: "callables" | "list"; routes: Route[] }
  | { kind: "not callable" }
  | { kind: "missing"; owner?: string; name: string; choices: string[] };

interface Reached {
  route: Route;
  symbol: ts.Symbol;
}

/** What one module exports, as the checker sees it. */
export class ExportedNames {
  private readonly exports: Reached[];
  private readonly declared: ReadonlySet<ts.Node>;
  /** It is one of Node's own modules. */
  private readonly isNodes: boolean;

  constructor(
    private readonly checker: ts.TypeChecker,
    module: ts.Symbol,
  ) {
    const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals);
    const named = checker.getExportsOfModule(module).map((symbol) => [symbol.name, symbol] as const);
    // The members of what `export =` or `module.exports` assigns can be imported by name.
    const members = assigned ? this.propertiesOf(checker.getTypeOfSymbol(this.resolved(assigned))) : [];
    const symbols = new Map([
      ...(assigned ? [["default", assigned] as const] : []),
      ...members.map((symbol) => [symbol.name, symbol] as const),
      ...named.filter(([name]) => name !== "prototype"),
    ]);
    this.exports = [...symbols].map(([name, alias]) => {
      const symbol = this.resolved(alias);
      const title = name === "default" ? (declaredNameOf(symbol) ?? name) : name;
      return { route: { name, title, exported: name, steps: [] }, symbol };
    });
    this.declared = new Set(this.exports.flatMap(({ symbol }) => symbol.declarations ?? []));
    this.isNodes = module.declarations?.[0]?.getSourceFile().fileName.includes("/@types/node/") ?? false;
  }

  /** The callable exports, and the methods of the classes among them. A default export that is only an object stands for its members. */
  list(): Lookup {
    const names = new Set(this.exports.map(({ route }) => route.name));
    const holders = this.defaults.filter((each) => !this.isCallable(each));
    const held = holders.flatMap((each) => this.membersOf(each)).filter(({ route }) => !names.has(route.title));
    const tops = [...this.exports, ...held];
    const classes = tops.filter(({ symbol }) => this.valueTypeOf(symbol)?.getConstructSignatures().length);
    const methods = classes.flatMap((each) => this.ownMembersOf(each));
    return { kind: "list", routes: this.callablesAmong([...tops, ...methods]) };
  }

  /** All the callables that an export is or holds, also in a namespace or as the methods of an interface. */
  every(): Route[] {
    const members = this.exports.flatMap((each) => this.ownMembersOf(each));
    const isHolder = ({ symbol }: Reached): boolean =>
      (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.ValueModule)) !== 0;
    const inner = members.filter(isHolder).flatMap((each) => this.ownMembersOf(each));
    return this.callablesAmong([...this.exports, ...members, ...inner]);
  }

  /** A name that only holds callables, such as a namespace, gives their list. */
  find(dotted: string): Lookup {
    const [first = "", ...rest] = dotted.split(".");
    // A default export is also known by its declared name, and its members by theirs alone.
    const ofDefault = this.defaults.flatMap((each) => this.membersOf(each));
    const exact = this.exports.filter(({ route }) => route.name === first);
    const starts = [...this.defaults, ...ofDefault];
    let found = exact.length > 0 ? exact : starts.filter(({ route }) => route.title === first);
    if (found.length === 0) return { kind: "missing", name: first, choices: this.namesAtTop(starts) };
    for (const [index, name] of rest.entries()) {
      const members = found.flatMap((each) => this.membersOf(each));
      // As in Node's documentation, `Command.prototype.error` is an instance's method.
      if (name === "prototype") continue;
      found = members.filter(({ route }) => route.title === name);
      const owner = [first, ...rest.slice(0, index)].join(".");
      if (found.length === 0) return { kind: "missing", owner, name, choices: members.map(({ route }) => route.title) };
    }
    const routes = this.callablesAmong(found);
    if (routes.length > 0) return { kind: "callables", routes };
    const held = this.callablesAmong(found.flatMap((each) => this.membersOf(each)));
    return held.length > 0 ? { kind: "list", routes: held } : { kind: "not callable" };
  }

  private get defaults(): Reached[] {
    return this.exports.filter(({ route }) => route.name === "default");
  }

  private namesAtTop(others: readonly Reached[]): string[] {
    return [...this.exports.map(({ route }) => route.name), ...others.map(({ route }) => route.title)];
  }

  private callablesAmong(reached: readonly Reached[]): Route[] {
    return reached.filter((each) => this.isCallable(each)).map(({ route }) => route);
  }

  private isCallable({ symbol }: Reached): boolean {
    const type = this.valueTypeOf(symbol);
    return type !== undefined && type.getCallSignatures().length + type.getConstructSignatures().length > 0;
  }

  /** Without those that it inherits from the platform, or from another export, which has them itself. */
  private ownMembersOf(holder: Reached): Reached[] {
    const isElsewhere = (node: ts.Declaration): boolean => {
      const file = node.getSourceFile();
      if (isLib(file) || file.fileName.includes("/@types/node/") !== this.isNodes) return true;
      const isMember = ts.isClassLike(node.parent) || ts.isInterfaceDeclaration(node.parent);
      const isOfBase = isMember && !holder.symbol.declarations?.includes(node.parent);
      return isOfBase && (holder.symbol.flags & ts.SymbolFlags.Type) !== 0 && this.declared.has(node.parent);
    };
    return this.membersOf(holder).filter(
      ({ symbol }) => !symbol.declarations?.length || !symbol.declarations.every(isElsewhere),
    );
  }

  /** Its own members, and then those of its instances. */
  private membersOf({ route, symbol }: Reached): Reached[] {
    const { checker } = this;
    const value = this.valueTypeOf(symbol);
    const declared = symbol.flags & ts.SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
    const constructed = value?.getConstructSignatures()[0]?.getReturnType();
    const toInstance = {
      typeParameters: declared && typeParametersOf(symbol),
      canConstruct: constructed !== undefined,
    };
    const membersBy = (type: ts.Type | undefined, ...steps: ToInstance[]): Reached[] =>
      (type ? this.propertiesOf(type) : []).map((member) => ({
        symbol: this.resolved(member),
        route: {
          ...route,
          name: `${route.name}.${member.name}`,
          title: member.name,
          steps: [...route.steps, ...steps, member.name],
        },
      }));
    // A name that is both a plain value and a type means the value.
    const instance = value && !constructed ? undefined : (declared ?? constructed);
    return [...membersBy(value), ...membersBy(instance, toInstance)];
  }

  private valueTypeOf(symbol: ts.Symbol): ts.Type | undefined {
    const { checker } = this;
    return symbol.flags & ts.SymbolFlags.Value
      ? checker.getNonNullableType(checker.getTypeOfSymbol(symbol))
      : undefined;
  }

  /** The methods of a string or an array are not the module's. */
  private propertiesOf(type: ts.Type): ts.Symbol[] {
    const isObject = (part: ts.Type): boolean =>
      (part.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) !== 0 && !this.checker.isArrayLikeType(part);
    return unionMembersOf(type).every(isObject) ? this.checker.getPropertiesOfType(type).filter(isPublicMember) : [];
  }

  private resolved(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }
}

function declaredNameOf({ declarations = [] }: ts.Symbol): string | undefined {
  return declarations
    .map(nameOfDeclaration)
    .find((name) => name !== undefined && /^(?!_default$|exports$)[\w$]+$/.test(name));
}

function typeParametersOf({ declarations = [] }: ts.Symbol): string[] {
  const lists = declarations.map((each) =>
    ts.isFunctionLike(each) ? undefined : (each as ts.InterfaceDeclaration).typeParameters,
  );
  return lists.find(Boolean)?.map(({ name }) => name.text) ?? [];
}

function isPublicMember({ name, valueDeclaration }: ts.Symbol): boolean {
  const flags = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
  return !(flags & ts.ModifierFlags.NonPublicAccessibilityModifier) && !/^(prototype$|#|__@)/.test(name);
}
