// Which parts of a file an edit to it can change the listings of. One part bears on another only through a name that both have.
import { possibleApplicationsIn } from "../../../analysis/api";
import { getOrCreate } from "../../../engine/collections/maps";
import { ts } from "../../../engine/syntax/compiler";
import { nameOfDeclaration } from "../../../engine/syntax/nodes";

/** A statement at the top of a file, or the head or a member of a class there. It starts with its comments. */
export interface Part {
  end: number;
  /** That of a member starts with the head of its class. */
  text: string;
  declares: string[];
  isImport?: boolean;
  /** It may change what it names, as a describe call does its target. */
  acts?: boolean;
}

const WORD = /#?[\p{ID_Continue}$]+/gu;
const DECLARING_TAG = /@(typedef|callback|import)\b/;

export function partsOf(file: ts.SourceFile): Part[] {
  const parts = [...file.statements, file.endOfFileToken].flatMap((node): Part[] => {
    if (!ts.isClassDeclaration(node)) return [partOf(node)];
    const name = node.name?.text ?? "default";
    const head = file.text.slice(node.pos, node.members.pos);
    const heritage = head.replaceAll(name, "");
    const members = node.members.map((member) => ({
      end: member.end,
      text: `${heritage} ${member.getFullText()}`,
      declares: [
        name,
        ...(wordsIn(nameOfDeclaration(member) ?? "").length === 1
          ? wordsIn(nameOfDeclaration(member) ?? "")
          : ["this"]),
      ],
    }));
    return [{ end: node.members.pos, text: `${head} ${name}`, declares: [name] }, ...members];
  });
  for (const { pos } of possibleApplicationsIn(file))
    Object.assign(parts[indexOfPartAt(parts, pos)] ?? {}, { acts: true });
  return parts.map((part) => (DECLARING_TAG.test(part.text) ? { ...part, declares: wordsIn(part.text) } : part));
}

function partOf(node: ts.Node): Part {
  const part = { end: node.end, text: node.getFullText() };
  if (ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node))
    return { ...part, declares: wordsIn(part.text), isImport: true };
  const declarations = ts.isVariableStatement(node) ? node.declarationList.declarations : [node];
  const declares = declarations.flatMap((each) => wordsIn((each as ts.NamedDeclaration).name?.getText() ?? ""));
  // What has no name, as `exports.send = ...` has not, is known by any of its members.
  return declares.length > 0
    ? { ...part, declares }
    : { ...part, declares: part.text.match(/(?<=\.)[\p{ID_Continue}$]+(?=\s*=[^=>])/gu) ?? [], acts: true };
}

export function indexOfPartAt(parts: readonly Part[], offset: number): number {
  let [low, high] = [0, parts.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((parts[middle]?.end ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index that each part had before, for those that the edit cannot have changed the meaning of. */
export function unaffectedParts(before: readonly Part[], after: readonly Part[]): Map<number, number> {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head]?.text === after[head]?.text) head++;
  while (head + tail < shorter && before.at(-1 - tail)?.text === after.at(-1 - tail)?.text) tail++;
  const edited = [before, after].flatMap((parts) => parts.slice(head, parts.length - tail));

  const own = new Set([...before, ...after].flatMap(({ declares, isImport }) => (isImport ? [] : declares)));
  const ownNamesIn = ({ text }: Part): string[] => wordsIn(text).filter((word) => own.has(word));
  const mentions = new Map<string, Part[]>();
  for (const part of after)
    for (const word of new Set(wordsIn(part.text))) getOrCreate(mentions, word, () => []).push(part);
  // An edit may add or remove an assignment to any name that it has.
  const names = new Set(edited.flatMap((part) => [...part.declares, ...ownNamesIn(part)]));
  const affected = new Set(edited);
  for (const name of names) {
    for (const part of mentions.get(name) ?? []) {
      if (affected.has(part)) continue;
      affected.add(part);
      for (const each of [...part.declares, ...(part.acts ? ownNamesIn(part) : [])]) names.add(each);
    }
  }
  const indexBefore = (index: number): number => (index < head ? index : index + before.length - after.length);
  return new Map(after.flatMap((part, index) => (affected.has(part) ? [] : [[index, indexBefore(index)] as const])));
}

function wordsIn(text: string): string[] {
  return text.match(WORD) ?? [];
}
