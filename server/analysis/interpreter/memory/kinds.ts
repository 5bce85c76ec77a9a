// The abstract values: what an expression stands for while a caller's values are followed through a function.
import type { ts } from "../../../engine/syntax/compiler";
import type { Constant } from "../../expressions/constant-folding";
import type { Cell } from "./cells";

export type Value = CallerValue | Computed | Reference | ObjectValue | Closure;

interface Common {
  /** The expression that gave it. */
  node?: ts.Node;
  /** For an entry of a shared table, its expression. That says what it is only if the entry is left alone. */
  writtenAs?: ts.Node;
  /** As a field, it is not always there. */
  mayBeMissing?: boolean;
  /** As a field, it is on the prototype, so a spread leaves it behind. */
  isInherited?: boolean;
  /** As a field, it is not enumerable, as a class's methods are not. */
  isHidden?: boolean;
  /** As a field, it is a getter, a setter or both, and the value itself is not known. */
  accessor?: Accessor;
  /** As an element of a list, it is there only if this test holds, as after `filter`. */
  onlyIf?: Value;
  /** As an element of a list, it stands for many. Of the keys that were told apart from it, `listed` have elements too. */
  isMany?: { keys: OtherKeys; listed: number; elementsFor(key: string): Value[] };
}

/** The caller's keys that an object has no fields for, which a loop goes through in one round. */
export interface OtherKeys {
  /** Those that the loop's code compares with by name. Each gets a round of its own. */
  toldApart: string[];
  /** A loop that will give such a round is under way. */
  isInLoop?: boolean;
}

export interface Accessor {
  get?: Value;
  set?: Value;
}

/** One of the values in question: a key of the options, such as `o.size`, or an argument by its index. */
export interface CallerValue extends Common {
  kind: "caller";
  key: string;
  /** What it fell back to, as in `o.size ?? 5`. From there on it is never left out, so nothing later is its default. */
  fallback?: Value;
}

/** A literal, the result of an operator, or with neither `compute` nor `isChoice` something that is not known. */
export interface Computed extends Common {
  kind: "computed";
  operands: readonly Value[];
  compute?: (...operands: Constant[]) => Constant;
  /** The operands are a test and the two values that it chooses between. */
  isChoice?: boolean;
  /** The values in question that it depends on. */
  keys: readonly string[];
  /** At least as many as the values that it is made of. */
  size: number;
  /** The objects and functions that it may be, or be a part of, as after `big ? a : b`. */
  mayBe?: readonly Value[];
  /** It is what unread code made of the options, as in `tidy(o)`, and these were that code's arguments. */
  madeOf?: readonly Value[];
  /** It is what unread code made of a key that starts with `__`, and of nothing else. */
  isFromPrivateKey?: boolean;
  /** In a loop over the caller's keys, it is whichever key that is, or that key's value. So too for a module's exports. */
  standsFor?: { part: "key" | "value"; of: Cell<Shape>; keys?: OtherKeys; module?: Reference };
  /** It is what `Object.getOwnPropertyDescriptors` made of this. */
  descriptorsOf?: Value;
  /** It is what this object has under a key that is not known. */
  entryOf?: { cell: Cell<Shape>; key: Value };
  /** It is the length of a list whose elements have no known indexes; or in a loop over one, the index of an element. */
  lengthOf?: ObjectValue;
  indexOf?: { list: Cell<Shape>; element: Value };
}

/** An import, a variable of a module, a member of one, or a call that was put off. It is looked for only if that matters. */
export interface Reference extends Common {
  kind: "external";
  link: Link;
  /** What a module wrote through it while it loaded. The object behind it may be another module's, and is left alone. */
  cell: ObjectCell;
  /** One step nearer to what it is. There is none if that is out of reach. */
  resolve(reach: Reach): Value | undefined;
  /** Works out its value as data, once. */
  load(): Loaded;
  /** Loading it may open another file, which a mere test is not worth. */
  isCostly: boolean;
  /** For a call that was put off. Its result is this code's own, and once that is written to it is `object`. */
  own?: { object?: HeapObject };
}

/** How much may be done to resolve a reference. "near" opens no file, and "at hand" makes no call either. */
export type Reach = "at hand" | "near" | "far";

/** How a reference was come by. */
export interface Link {
  variable?: { declaration: ts.Node; frame: Frame };
  member?: { owner: Reference; key: string };
  /** The dotted name of something that no file declares, such as `Math.max`. */
  global?: string;
  /** It is the module that this names. */
  specifier?: ts.Expression;
  accessor?: Accessor;
  /** It is the `this` of this function, which has not been called. */
  receiverOf?: ts.Node;
  instanceOf?: Value;
  isAnyInstance?: boolean;
  /** Unread code may have put something else in its place. */
  isDoubted?: boolean;
  /** What the call that gave it relied on. */
  exposures?: Exposures;
  /** As its reference was when that was made. Its members are so too. */
  isCostly?: boolean;
  /** Where it, or what it is a member of, was named. */
  frame?: Frame;
  /** Only runs of this home may write through it. */
  home?: object;
}

/** What is watched in a table: a nested object along `path`, or with `isEntry` only that the last key keeps its value. */
export interface Watch {
  path: readonly string[];
  isEntry?: boolean;
  isArray?: boolean;
}

/** How other files can reach a table that its own file only reads. */
export interface Exposure {
  files: ReadonlySet<ts.SourceFile>;
  watch: Watch;
  /** The table and the literals that hold it, each with the way from there to what is watched. */
  containers: { node: ts.Node; path: readonly string[] }[];
  /** The names of the members and exports that hold it. */
  names: { name: string; path: readonly string[] }[];
  /** It is a table that a module offers, and not what an instance keeps for itself. */
  isSetting: boolean;
}

/** Each entry of a table may rest on thousands, so values share these lists by nesting them. No nested one is empty. */
export type Exposures = readonly (Exposure | Exposures)[];

export interface Loaded {
  value: Value;
  /** The tables that it comes from, which other files could change. */
  exposures: Exposures;
  /** For a table that may have been changed: the table as it is written. */
  written?: Value;
}

/** An object or an array. */
export interface ObjectValue extends Common {
  kind: "object";
  cell: ObjectCell;
  isList?: boolean;
  /** It stands for the object that the function in question is called on, which is its prototype here. */
  isReceiver?: boolean;
  /** As the arguments of a call, they are known, and the result is tested. */
  decidesBranch?: boolean;
  /** For a literal, its shape as it was written. */
  asWritten?: Shape;
  /** For a list whose elements have no known indexes, as that of `Object.keys(o)`: what a loop meets while it has this shape. */
  sparse?: { elements: readonly Value[]; isAll: boolean; shape: Shape };
  /** On some runs it is something else, as after `isPlain(o) ? o : null`. */
  isUncertain?: boolean;
}

export type HeapObject = ObjectValue | Closure;

/** Gives a member that is looked up on demand: `MISSING` if there is none, and `ANYTHING` if that is not known. */
export type Source = (key: string) => Value;

export interface ObjectCell extends Cell<Shape> {
  prototype?: Value;
  /** The modules whose exports it passes on. */
  sources?: Source[];
  /** Absent for plain data. A "constant" one is an enum, a namespace or an ES module. */
  role?: "function" | "prototype" | "instance" | "exports" | "constant";
  /** For a function, its `prototype` unless it has been given another. */
  prototypeMade?: ObjectValue;

  // The rest is only for the objects of the shared heap.

  /** Where it was made. For a prototype, the node is its class or function. */
  node?: ts.Node;
  frame?: Frame;
  /** Each variable and field that it has been put in. */
  holders?: ({ declaration: ts.Node; frame: Frame } | { object: HeapObject; key: string })[];
  /** The calls that were handed it, and were put off. */
  pending?: { isForEffect: boolean; run(): void }[];
  /** What its fields held before its module wrote them again. Code that ran in between saw that. */
  earlier?: Map<string, Value[]>;
  /** The references to it and to its members. */
  shared?: Reference;
  members?: Map<string, Reference>;
  hasEscaped?: boolean;
  isFrozen?: boolean;
  /** The last key that was not known and that it was read by. */
  lastKeyRead?: Value;
  /** For an instance: its constructor was read to the end; and it stands for any instance of its class. */
  isBuilt?: boolean;
  isAnyInstance?: boolean;
}

export interface Shape {
  fields: ReadonlyMap<string, Value>;
  /**
   * What any other key is. Besides missing and unknown:
   * - "callers": the caller's own, if it was given.
   * - "shadowed": the caller's over a table that could not be read, as in `{ ...load(), ...o }`.
   * - "derived": whatever unread code made of the caller's, as in `{ ...tidy(o) }`.
   */
  others: "missing" | "unknown" | "callers" | "shadowed" | "derived";
}

/** A function or a class. */
export interface Closure extends Common {
  kind: "closure";
  node: ts.Node;
  frame: Frame;
  cell: ObjectCell;
  /** It only calls another, as the result of `bind` or `memo` does. That of `forwardRef` makes no element of it. */
  forward?: { target: Value; self?: Value; values: readonly Value[]; makesElement?: boolean };
}

export interface Variable extends Cell<Value> {
  /** What it held before its module assigned it again. */
  earlier?: Value[];
}

/** One call of a function, or a module. */
export interface Frame {
  fn: ts.Node;
  callee?: Closure;
  /** The frame in which `fn` was made. */
  outer?: Frame;
  /** By their declarations. */
  variables: Map<ts.Node, Variable>;
  self: Value;
  /** Its `arguments`. */
  list: Value;
  /** What it was called with. An arrow function has no `arguments` of its own. */
  given?: Value;
  /** Its caller waits for any promise that it returns. */
  isAwaited: boolean;
  born: number;
  /** It is one round of this loop in `fn`, and has only the variables that the loop declares. */
  loop?: ts.Node;
  /** The run that interprets it. Absent for a function that has not been called. Other runs cannot change its variables. */
  run?: object;

  // The rest is only for the frames of the shared heap.

  /** It is the top level of a module, or a function that serves as one. There, calls are put off. */
  isTop?: boolean;
  isRunning?: boolean;
  /** A call of one of its own functions was put off, and may have assigned its variables. */
  hasPutOffEffects?: boolean;
  /** For CommonJS, its `module`. */
  module?: ObjectValue;
  /** The callbacks written in it that were interpreted, and the frames of its functions. */
  ran?: Set<ts.Node>;
  inner?: Map<ts.Node, Frame>;
  /** Its variables as other runs see them. */
  shared?: Map<ts.Node, Reference>;
  /** What the expressions in it have been found to be. */
  values?: Map<ts.Node, { known?: Value }>;
}
