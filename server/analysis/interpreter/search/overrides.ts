// What else may run in a method's place: a subclass's version, or one that another file puts on its prototype. The
// project's index says which files may have either, so only those are opened.
import type { Scope } from "../../../engine/checker/scope";
import { extensionsIn } from "../../../engine/files/indexing/summary";
import { ts } from "../../../engine/syntax/compiler";
import { memberWritesNamed } from "../../../engine/syntax/member-writes";
import { memberNameOf, nameOfDeclaration } from "../../../engine/syntax/nodes";
import { identifiersNamed } from "../../../engine/syntax/occurrences";
import { TreeMap } from "../../../engine/syntax/tree-map";
import { chainOf } from "../heap/late-writes";
import { memberOf } from "../heap/members";
import { objectsOf } from "../heap/references";
import type { Value } from "../memory/values";
import type { Heap } from "../state";
import { type Callee, methodOf } from "./callees";
import { valueDeclaredBy } from "../heap/frames";

const MOST_SUBCLASSES = 500;
const knownExtensions = new TreeMap<[string, string][]>();

/** For a receiver that is known only to be some instance of `maker`. */
export function overridesOf(scope: Scope, heap: Heap, maker: Value, name: string): Callee[] {
  return objectsOf(maker).flatMap(({ node, cell }) => {
    const own = node && nameOfDeclaration(node);
    if (!node || !own) return [];
    const home = node.getSourceFile();
    const found = [{ className: own, path: home.fileName }];
    for (const { className } of found) {
      const inHome = knownExtensions
        .getOrCreate(home, () => extensionsIn(home.text))
        .filter(([base]) => base === className);
      const all = [
        ...inHome.map(([, each]) => [home.fileName, each] as const),
        ...scope.unchecked.extensionsOf(className),
      ];
      for (const [path, each] of found.length < MOST_SUBCLASSES ? all : [])
        if (!found.some((other) => other.path === path && other.className === each))
          found.push({ className: each, path });
    }
    return found.slice(1).flatMap(({ className, path }) => {
      const file = path === home.fileName ? home : fileNaming(scope, heap, path, name);
      const labels = file
        ? identifiersNamed(className, file, String.raw`(?=\S)(?<=\bclass\s+)${className.replaceAll("$", "\\$")}\b`)
        : [];
      return labels.flatMap(({ parent }) => {
        if (!ts.isClassLike(parent) || !parent.members.some((member) => memberNameOf(member) === name)) return [];
        const subclass = valueDeclaredBy(heap, parent);
        const isBelow = objectsOf(subclass).some((each) => chainOf(each).includes(cell));
        return isBelow ? methodOf(heap, heap.anyInstanceOf(subclass), name) : [];
      });
    });
  });
}

/** What files of the project assign to the prototype that a method comes from. */
export function patchesOf(scope: Scope, heap: Heap, { value, receiver }: Callee, name: string): Callee[] {
  return scope.unchecked.extensionsOf(`.${name}`).flatMap(([path]) => {
    const file = fileNaming(scope, heap, path, name);
    const methods = objectsOf(value).map(({ node }) => node);
    return (file ? memberWritesNamed(name, file, "but this") : []).flatMap(({ owner, value: assigned }) => {
      const had = objectsOf(heap.valueAt(owner)).flatMap((each) => objectsOf(memberOf(heap, each, name)));
      return assigned && had.some(({ node }) => methods.includes(node))
        ? { value: heap.valueAt(assigned), receiver }
        : [];
    });
  });
}

function fileNaming({ file, unchecked }: Scope, heap: Heap, path: string, name: string): ts.SourceFile | undefined {
  if (path === file.fileName) return file;
  return unchecked.read(path)?.includes(name) ? heap.modules.at(path) : undefined;
}
