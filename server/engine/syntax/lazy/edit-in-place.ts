// A new tree means a new checker, if the old one has imported the file. So an edit within a function's body replaces
// just that body in the old tree, and all that the checker has worked out about the rest stays true.
import { mayDescribe } from "../../files/indexing/summary";
import { type SourceFile, localsOf, type ts } from "../compiler";
import { isNestedTooDeeply } from "../parse-limits";
import { type BodyOwner, changeBetween, isIn, isTypedElsewhere, membersAssignedIn, ownersOf } from "./edited-body";
import { addRecord, dropRecordsIn } from "./file-record";
import { type NodeList, hooks } from "./hooks";
import { lazySources } from "./lazy-source";
import { shift } from "./shift";
import type { Holder } from "./skipped-list";

type Body = ts.Block & Holder & { bindAgain(list: NodeList): void };

/**
 * `isInUse` says whether a type has been inferred from a function's body. "unchanged" means that the edit could not be
 * made in place. "spoilt" means that it was, but changed the type of a member after all, so the tree must be dropped.
 */
export function editInPlace(
  file: SourceFile,
  text: string,
  isInUse: (fn: ts.Node) => boolean,
): "edited" | "unchanged" | "spoilt" {
  const source = lazySources.get(file);
  if (!source || file.written !== undefined || mayDescribe(text)) return "unchanged";
  const change = changeBetween(file.text, text);
  for (const owner of ownersOf(file, change)) {
    const body = owner.body as Body;
    const close = body.end - 1;
    const assigned = membersAssignedIn(owner);
    const keepsType = (member: ts.Symbol): boolean => isTypedElsewhere(member, body);
    if (isInUse(owner) || !assigned.every(keepsType)) continue;
    if (isNestedTooDeeply(text.slice(body.pos, close + change.growth))) return "unchanged";

    const { pos } = body.statements;
    source.setText(text);
    const { result: parsed, record } = source.parsing(() => hooks.parseBodyAgain(source, body, pos));
    // The edit has left a bracket or a template open, and that changes how the rest is read.
    if (parsed.close !== close + change.growth) {
      source.setText(file.text);
      continue;
    }
    empty(owner, assigned);
    dropRecordsIn(file, pos, close);
    shift(file, close + 1, change.growth);
    addRecord(file, record);
    Object.assign(file, { text, lineMap: undefined, edits: (file.edits ?? 0) + 1 });
    hooks.forgetChildren(file);
    body.list = parsed.list;
    body.bindAgain(parsed.list);
    return membersAssignedIn(owner).every(keepsType) ? "edited" : "spoilt";
  }
  return "unchanged";
}

/** Takes back what the binder and the checker have noted on symbols that outlive the body. */
function empty(owner: BodyOwner, assigned: readonly ts.Symbol[]): void {
  const body = owner.body as Body;
  const locals = localsOf(owner);
  for (const [name, symbol] of locals ?? []) {
    if (symbol.declarations?.some((each) => isIn(body, each))) locals?.delete(name);
    else Object.assign(symbol, { lastAssignmentPos: undefined });
  }
  // The array is changed in place, because the checker's copies of the symbol share it.
  for (const { declarations = [] } of assigned)
    declarations.splice(0, Infinity, ...declarations.filter((each) => !isIn(body, each)));
  body.list = undefined;
}
