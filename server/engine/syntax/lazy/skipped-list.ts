import { internals, symbolOf, ts } from "../compiler";
import { type NodeList, type Part, type SkippedSpan, hooks, nodePrototype } from "./hooks";
import { type Backlog, backlogOf } from "./lazy-table";

export interface ListSource {
  text: string;
  parseList(span: SkippedSpan): NodeList;
  /** Runs work on a skipped part under the file's limits. */
  guarded(work: () => void): void;
}

/** The parser leaves an empty list in place of one that it skipped. */
export type Holder = ts.Node & { list?: NodeList & { skipped?: SkippedList } };

let isFrozen = false;

/** Lets `work` see every skipped list as empty. */
export function withoutParsing(work: () => void): void {
  isFrozen = true;
  try {
    work();
  } finally {
    isFrozen = false;
  }
}

/** A node's statements or members, parsed and bound when something first reads them or the symbols that they declare. */
export class SkippedList implements SkippedSpan {
  private isHidden = false;
  private bind?: (list: NodeList) => void;
  private backlog?: Backlog;

  constructor(
    private readonly source: ListSource,
    readonly part: Part,
    public pos: number,
    public end: number,
    readonly flags: ts.NodeFlags,
    readonly context: number,
  ) {}

  mentions(word: string): boolean {
    return this.source.text.slice(this.pos, this.end).includes(word);
  }

  /** Whether the list can be bound later. The body of `(() => { ... })()` cannot, being part of the flow around it. */
  canWaitIn(node: ts.Node): boolean {
    if (this.part === "body" && internals.getImmediatelyInvokedFunctionExpression(node.parent)) return false;
    if (this.part !== "class" && !ts.isArrowFunction(node.parent)) return true;
    // How a function is inferred depends on whether anything in it uses its `this`.
    const outer = ts.findAncestor(node.parent, (each) => ts.isFunctionLike(each) && !ts.isArrowFunction(each));
    return !outer || ts.isClassLike(outer.parent) || !this.mentions("this");
  }

  /** Lets `work` see the list as empty. */
  hidden(work: () => void): void {
    this.isHidden = true;
    work();
    this.isHidden = false;
  }

  bindLater(node: Holder, bind: (list: NodeList) => void): void {
    this.bind = bind;
    const symbol = this.part === "body" ? undefined : symbolOf(this.part === "module" ? node.parent : node);
    this.backlog = symbol && backlogOf(symbol);
    this.backlog?.add(() => this.read(node));
  }

  complete(node: Holder): void {
    // A node with no end is still being made, and the parser's own look at its children must not parse them.
    if (isFrozen || this.isHidden || node.end <= 0) return;
    this.backlog?.finish();
    this.read(node);
  }

  private read(node: Holder): void {
    if (!node.list?.skipped) return;
    this.source.guarded(() => {
      node.list = this.source.parseList(this);
      this.bind?.(node.list);
    });
  }
}

const { Block, ModuleBlock, SourceFile, CaseClause, DefaultClause } = ts.SyntaxKind;
const hasStatements = ({ kind }: ts.Node): boolean =>
  kind === Block || kind === SourceFile || kind === ModuleBlock || kind === CaseClause || kind === DefaultClause;

for (const name of ["statements", "members"]) {
  const isStatements = name === "statements";
  Object.defineProperty(nodePrototype, name, {
    get(this: Holder) {
      if (hasStatements(this) !== isStatements) return undefined;
      this.list?.skipped?.complete(this);
      return this.list;
    },
    set(this: Holder, list: NodeList) {
      this.list = list;
    },
  });
}
hooks.skippedIn = (node: Holder) => node.list?.skipped;
hooks.complete = (node: Holder | undefined) => node?.list?.skipped?.complete(node);

/** Whether nothing has read this node's statements or members yet. */
export function isSkipped(node: ts.Node): boolean {
  return hooks.skippedIn(node) !== undefined;
}
