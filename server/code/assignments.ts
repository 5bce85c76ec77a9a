// What a file attaches to its objects after making them, in the forms that people and compilers write.
import { descendants, ts } from "../syntax/compiler";
import { isAssignment, isUndefined, lastNameOf, nameOfDeclaration, unwrap, wrapped } from "../syntax/nodes";
import { TreeMap } from "../syntax/tree-map";

/** `owner.name = value`, or a call that does the same. With no owner, it assigns a variable. */
export interface Attachment {
  owner?: ts.Expression;
  /** It goes on the owner's prototype. */
  isOnPrototype?: boolean;
  value: ts.Node;
  /** The value is a function that returns what is attached. */
  isGetter?: boolean;
}

export interface Attachments {
  byName: Map<string, Attachment[]>;
  /** The modules whose every export this CommonJS file passes on. */
  stars: ts.Expression[];
}

const CREATES_CLASS = /^_create_?class\d*$/i;
const EXPORTS_GETTERS = /^_+export$/;
const EXPORTS_ALL = /^_+(export_?star|reExport|export)$/i;

const known = new TreeMap<Attachments>();

export function attachmentsIn(file: ts.SourceFile): Attachments {
  const found = known.get(file) ?? findAttachments(file);
  known.set(file, found);
  return found;
}

function findAttachments(file: ts.SourceFile): Attachments {
  const found: Attachments = { byName: new Map(), stars: [] };
  const add = (name: string | undefined, attachment: Attachment): void => {
    const others = name === undefined ? undefined : found.byName.get(name);
    if (others) others.push(attachment);
    else if (name !== undefined) found.byName.set(name, [attachment]);
  };
  const isCandidate = (node: ts.Node): node is ts.BinaryExpression | ts.CallExpression =>
    isAssignment(node) || ts.isCallExpression(node);
  for (const node of descendants(file, isCandidate)) {
    if (ts.isCallExpression(node)) {
      for (const [name, attachment] of attachedByCall(node)) add(name, attachment);
      found.stars.push(...passedOnBy(node));
    } else if (!isUndefined(finalValueOf(node))) {
      // Compilers first set every export to `undefined`.
      add(lastNameOf(node.left)?.text, { owner: ownerIn(node.left), value: node.right });
    }
  }
  return found;
}

/** The assignments to `module.exports` that count. */
export function replacementsIn(file: ts.SourceFile): Attachment[] {
  const all = attachmentsIn(file).byName.get("exports") ?? [];
  return all.filter(({ owner, value }) => {
    // esbuild lists the exports again for Node to see, in `0 && (module.exports = { ... })`.
    const isNeverRun = /^0\s*&&/.test(wrapped(value.parent).parent.getText().slice(0, 10));
    // The build for development is the same code, with its names.
    const isMinifiedTwin =
      ts.findAncestor(value, ts.isIfStatement)?.expression.getText().includes("NODE_ENV") &&
      /^require\(.*\bprod/.test(value.getText());
    return owner?.getText() === "module" && !isNeverRun && !isMinifiedTwin;
  });
}

/** The `c` in `a = b = c`. */
export function finalValueOf(expression: ts.Expression): ts.Expression {
  let value = unwrap(expression);
  while (isAssignment(value)) value = unwrap(value.right);
  return value;
}

function ownerIn(target: ts.Expression): ts.Expression | undefined {
  const access = unwrap(target);
  return ts.isPropertyAccessExpression(access) || ts.isElementAccessExpression(access) ? access.expression : undefined;
}

function attachedByCall({ expression, arguments: values }: ts.CallExpression): [string | undefined, Attachment][] {
  const [owner, second, third] = values;
  const helper = lastNameOf(expression)?.text ?? "";
  if (!second) return [];
  if (helper === "defineProperty")
    return ts.isStringLiteralLike(second) ? described(second.text, third, { owner }) : [];
  if (CREATES_CLASS.test(helper)) {
    return [second, third].flatMap((list) =>
      (list && ts.isArrayLiteralExpression(list) ? list.elements : []).flatMap((descriptor) => {
        const key = propertyOf(descriptor, "key");
        const name = key && ts.isStringLiteralLike(key) ? key.text : undefined;
        return described(name, descriptor, { owner, isOnPrototype: list === second });
      }),
    );
  }
  const isGetter = EXPORTS_GETTERS.test(helper);
  if (!isGetter && helper !== "assign") return [];
  const members = values.slice(1).flatMap((each) => (ts.isObjectLiteralExpression(each) ? [...each.properties] : []));
  return members.map((member) => [nameOfDeclaration(member), { owner, value: member, isGetter }]);
}

function described(
  name: string | undefined,
  descriptor: ts.Expression | undefined,
  place: Omit<Attachment, "value">,
): [string | undefined, Attachment][] {
  const getter = descriptor && propertyOf(descriptor, "get");
  const value = getter ?? (descriptor && propertyOf(descriptor, "value"));
  return value ? [[name, { ...place, value, isGetter: getter !== undefined }]] : [];
}

function propertyOf(literal: ts.Expression, name: string): ts.Node | undefined {
  if (!ts.isObjectLiteralExpression(literal)) return undefined;
  const property = literal.properties.find((each) => nameOfDeclaration(each) === name);
  return property && ts.isPropertyAssignment(property) ? property.initializer : property;
}

function passedOnBy({ expression, arguments: values }: ts.CallExpression): ts.Expression[] {
  const helper = lastNameOf(expression)?.text ?? "";
  if (EXPORTS_ALL.test(helper)) return values.filter(ts.isCallExpression);
  // Babel writes a loop: `Object.keys(_a).forEach(function (key) { ... exports ... })`.
  const keys = helper === "forEach" ? ownerIn(expression) : undefined;
  const isLoop = keys && ts.isCallExpression(keys) && keys.expression.getText() === "Object.keys";
  return isLoop && values[0]?.getText().includes("exports, key") ? [...keys.arguments] : [];
}
