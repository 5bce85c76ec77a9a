// Whether an object of the heap may be changed by code that has not run. The heap knows each variable and each field that
// has held the object, and tables.ts judges the uses of those.
import { isDependency } from "../../../engine/files/paths";
import { ts } from "../../../engine/syntax/compiler";
import { thisUsesIn } from "../../../engine/syntax/member-writes";
import type { Exposure, HeapObject, Reference, Value, Watch } from "../memory/values";
import type { Heap } from "../state";
import { methodOwning } from "./frames";
import { framesOf, hasUnnamedWrites } from "./late-writes";
import { objectsOf, settle } from "./references";
import { TableJudge } from "./tables";

type Path = readonly string[];

const LONGEST_PATH = 8;

/** `undefined` if it may change. Otherwise the ways in which other files could still reach it. */
export function exposuresUnlessChanged(heap: Heap, start: Reference, watch: Watch): Exposure[] | undefined {
  const judge = new TableJudge(heap, watch);
  const passed = new Map<object, Set<string>>();
  /** Those whose uses of it have been judged. */
  const files = new Set<ts.SourceFile>();
  let isOfInstance = false;
  const isEntry = (path: Path): boolean => watch.isEntry === true && path.length === 1;

  /** Functions, instances and modules are used in too many ways to judge, so only the uses of the member are. */
  const memberIsLeftAlone = (object: HeapObject, [name = "", ...rest]: Path, holder?: Reference): boolean => {
    if (object.cell.role === "constant" || (object.cell.isFrozen && isEntry([name, ...rest]))) return true;
    isOfInstance ||= object.cell.role === "instance";
    if (heap.isUnconfigured && isOfPackage(object)) return judge.expose(name, rest);
    if ((object.cell.isAnyInstance && !heap.isUnconfigured) || hasUnnamedWrites(object)) return false;
    judge.expose(name, rest);
    const frames = [...framesOf(object), ...(holder?.link.frame ? [holder.link.frame] : [])];
    for (const { fn } of framesOf(object)) files.add(fn.getSourceFile());
    return isEntry([name, ...rest]) || frames.every((frame) => judge.lateMembersRead(frame, object, name, rest));
  };

  const isLeftAlone = (value: Value, path: Path): boolean => {
    if (!("cell" in value) || path.length > LONGEST_PATH) return true;
    const { cell } = value;
    const paths = passed.get(cell) ?? new Set<string>();
    if (paths.has(path.join())) return true;
    passed.set(cell, paths.add(path.join()));
    const objects = value.kind === "external" ? objectsOf(value) : [value];
    if (objects.some((each) => each.cell.role))
      return objects.every((each) => memberIsLeftAlone(each, path, value.kind === "external" ? value : undefined));
    if (objects.length > 0 && objects.every((each) => each.cell.isFrozen) && (path.length === 0 || isEntry(path)))
      return true;
    settle(cell);
    for (const { cell: each } of objects) if (each.node) judge.containers.push({ node: each.node, path });
    if (cell.hasEscaped && !judge.trustsUnreadCode()) return false;
    // What a package's functions would do to its table, they do when the application asks them to.
    if (
      heap.isUnconfigured &&
      objects.length > 0 &&
      objects.every(isOfPackage) &&
      !objects.some((each) => each.cell.hasEscaped)
    )
      return judge.expose("", path);
    if (value.kind === "external") {
      const { variable, member } = value.link;
      const target = value.resolve("far");
      if (variable && !judge.lateUsesRead(variable.declaration, variable.frame, path)) return false;
      if (member && !isLeftAlone(member.owner, [member.key, ...path])) return false;
      if (target && target.kind !== "external" && !isLeftAlone(target, path)) return false;
    } else if (!ownMethodsRead(value, path)) return false;
    return (cell.holders ?? []).every((holder) => {
      if ("frame" in holder) return judge.lateUsesRead(holder.declaration, holder.frame, path);
      // A component's options hold its table of props, and the framework only reads them.
      if (heap.tableOptions?.includes(holder.key)) return judge.expose(holder.key, path);
      return isLeftAlone(holder.object, [holder.key, ...path]);
    });
  };

  const ownMethodsRead = ({ cell }: HeapObject, path: Path): boolean => {
    // In a component's options, `this` is an instance of the component.
    if (heap.tableOptions?.some((key) => cell.content.fields.has(key))) return true;
    const methods = [...cell.content.fields.values()]
      .filter(({ kind, accessor }) => kind === "closure" || accessor)
      .flatMap((field) => [field, field.accessor?.get, field.accessor?.set].filter((each) => each?.kind === "closure"));
    return methods.every(
      ({ node, frame }) =>
        ts.isClassLike(node) ||
        thisUsesIn(node).every((use) => methodOwning(use) !== node || judge.readsIn(frame, use, path)),
    );
  };

  if (!isLeftAlone(start, watch.path)) return undefined;
  const { containers, names, isExposed } = judge;
  for (const { node } of containers) files.add(node.getSourceFile());
  // A compiled enum starts as an empty literal.
  const isTable = ({ node }: { node: ts.Node }): boolean =>
    !ts.isObjectLiteralExpression(node) || node.properties.length > 0;
  const isSetting = !heap.tableOptions && !isOfInstance && containers.some(isTable);
  return isExposed ? [{ files, watch, containers, names, isSetting }] : [];
}

function isOfPackage(object: HeapObject): boolean {
  const [frame] = framesOf(object);
  return frame !== undefined && isDependency(frame.fn.getSourceFile().fileName);
}
