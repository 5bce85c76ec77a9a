import { type Documentation, hasItems, hasTellingDefault } from "../../../runtime/model";
import { type Row, fillableRows, isSameRow, rowsOf } from "../../../runtime/layout/rows";
import {
  ALL_EXTRAS,
  type CallSite,
  type ResolvedCall,
  type ShouldShow,
  type Slot,
  type Variant,
  activeRowOf,
  callSiteAt,
  calleeOf,
  claimIn,
  componentOfTagMaker,
  decodeEntities,
  isAnnotated,
  isCall,
  isInCallbackHead,
  isOpenedByTyping,
  keyLevelAt,
  keyedLiteralIn,
  literalTakingKeyAt,
  resolveCall,
  rowsFilledBy,
  shouldShowWith,
  shownDocsOf,
  withoutAnnotations,
} from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { ts } from "../../engine/syntax/compiler";
import { PARAM_TAGS, type Tag, paramTagsOf } from "../../engine/syntax/comments/jsdoc";
import { isPatternText, lastNameOf, patternText } from "../../engine/syntax/nodes";
import { type SignatureFrame, frameOf } from "../cards/card";
import { type KeyList, keysToWrite } from "../cards/key-lists";

export interface Overload {
  documentation: Documentation;
  frame: SignatureFrame;
  /** The row that the cursor's value would fill in this overload. */
  active?: Row;
  /** How TypeScript spells each destructured parameter, by its text: without its defaults, which the keys have. */
  patterns: Map<string, string>;
  /** For each row that values can fill, its keys. */
  keyLists: (KeyList | undefined)[];
  /** The rows whose keys are the reason to show it. Absent if it has a reason whatever they are given. */
  shownForKeysOf?: Row[];
  /** It is one of several, so the editor has buttons beside it. */
  isAmongOthers: boolean;
  /** Whether keys can be written at the cursor. */
  takesKeys: boolean;
  /** JSDoc that TypeScript would show and the documentation leaves out, so that nothing is lost. */
  extra: { summary?: string; parameters: Map<string, string>; tags: Tag[] };
}

export interface SignatureHelp {
  /** As the call spells it. */
  calleeName?: string;
  /** Tells one call from another in the file. */
  callOffset: number;
  overloads: Overload[];
  chosen: number;
}

/**
 * `isTyped` says that a bracket or a comma was just typed while no help was showing. `remember` is given the help of
 * the whole call, which may serve at another cursor in it.
 */
export function signatureHelp(
  scope: Scope,
  offset: number,
  isTyped = false,
  shouldShow = shouldShowWith(ALL_EXTRAS),
  remember?: (site: CallSite, resolution: ResolvedCall, help: SignatureHelp | undefined) => void,
): SignatureHelp | undefined {
  const site = siteOfHelp(scope.file, offset, isTyped);
  if (!site) return undefined;
  const resolution = resolveCall(scope, site.call, site, shouldShow);
  const help = helpFor(scope, site, resolution, shouldShow);
  remember?.(site, resolution, help);
  return dropIfKeysCannotBeWritten(site, isTyped ? dropUnlessTypingOpensIt(site, offset, help) : help);
}

/**
 * The editor asks only once the keys pause, so after `f({ si` the cursor has left the bracket that was typed. Among keys
 * our help opens, as TypeScript's does not, but only if one that is left has a default.
 */
function dropUnlessTypingOpensIt(site: CallSite, offset: number, help: SignatureHelp | undefined): typeof help {
  if (isOpenedByTyping(site, offset)) return help;
  const overload = help?.overloads[help.chosen];
  // With a key leading, the cursor is somewhere in that key's value.
  const offersDefault = overload?.keyLists.some((list) => list && !list.lead && list.keys.some(hasTellingDefault));
  return overload?.takesKeys && offersDefault ? help : undefined;
}

/** Keys are no reason to replace TypeScript's help once their place has a value that is no literal. */
export function dropIfKeysCannotBeWritten(
  { slots }: CallSite,
  help: SignatureHelp | undefined,
): SignatureHelp | undefined {
  const isOfUse = ({ documentation, shownForKeysOf }: Overload): boolean => {
    const filled = rowsFilledBy(undefined, slots, documentation);
    const isOpen = (row: Row): boolean => {
      const values = slots.filter((_, index) => isSameRow(row, filled[index]));
      return values.length === 0 || values.some(canHoldKeys);
    };
    return shownForKeysOf?.some(isOpen) ?? true;
  };
  return help?.overloads.some(isOfUse) ? help : undefined;
}

function siteOfHelp(file: ts.SourceFile, offset: number, isTyped: boolean): CallSite | undefined {
  const site = callSiteAt(file, offset);
  if (!site || !isTyped) return site;
  return isOpenedByTyping(site, offset) || (isCall(site.call) && literalTakingKeyAt(file, offset)) ? site : undefined;
}

export function helpFor(
  scope: Scope,
  site: CallSite,
  resolution: ResolvedCall,
  shouldShow: ShouldShow,
): SignatureHelp | undefined {
  if (resolution.variants.length === 0 || isInCallbackHead(scope.checker, site)) return undefined;
  // In `h(Chip, { })` the keys are the component's props.
  const props = site.active === 1 ? componentOfTagMaker(scope, site.call)?.keyNotes[0] : undefined;
  const overloads = resolution.variants.map((variant): Overload => {
    const { documentation, keyNotes } = variant;
    const active = activeRowOf(scope.checker, variant, site);
    const keyLists = fillableRows(documentation).map((row, index) => {
      const notes = keyNotes[index] ?? [];
      if (isSameRow(row, active)) return keysToWrite(keyLevelAt(props ?? notes, site.slots[site.active], site));
      // An editor shows only the active parameter's text, but an answer that is reused may move to any other.
      return isReusable(site, resolution) ? keysToWrite(keyLevelAt(notes, undefined)) : undefined;
    });
    return {
      documentation,
      frame: frameOf(variant),
      patterns: patternsOf(variant),
      active,
      keyLists,
      shownForKeysOf: rowsWithReason(variant, shouldShow),
      isAmongOthers: resolution.variants.length > 1,
      takesKeys: takesKeys(site),
      extra: extraOf(variant),
    };
  });
  const callee = calleeOf(site.call);
  const calleeName = callee && lastNameOf(callee)?.text;
  return { calleeName, callOffset: site.call.getStart(), overloads, chosen: resolution.chosen };
}

function rowsWithReason(variant: Variant, shouldShow: ShouldShow): Row[] | undefined {
  const rows = fillableRows(variant.documentation);
  // A pattern has its keys in the label, whatever it is given.
  if (shouldShow(variant, (index) => isPatternText(rows[index]?.name ?? ""))) return undefined;
  return rows.filter((_, row) => shouldShow(variant, (index) => index === row));
}

export function takesKeys({ slots, active }: CallSite): boolean {
  return canHoldKeys(slots[active]);
}

function canHoldKeys(slot: Slot): boolean {
  return slot === undefined || keyedLiteralIn(slot) !== undefined;
}

/** Whether the answer at another place in this call, or with other values, differs only in `active` and `takesKeys`. */
export function isReusable(
  { slots, brackets }: CallSite,
  { dependsOnArguments }: Pick<ResolvedCall, "dependsOnArguments">,
): boolean {
  // It takes the checker to count a spread, to find a literal's keys, and to tell whether brackets start a callback.
  return (
    !dependsOnArguments &&
    brackets.length === 0 &&
    !slots.some((slot) => slot && (ts.isSpreadElement(slot) || keyedLiteralIn(slot)))
  );
}

function patternsOf({ callable }: Variant): Map<string, string> {
  return new Map(
    callable.parameters.flatMap(({ name, node }) =>
      node?.name && !ts.isIdentifier(node.name) ? [[name, patternText(node.name)] as const] : [],
    ),
  );
}

function extraOf({ callable, documentation }: Variant): Overload["extra"] {
  const { scope, signature, parameters, rest, comment } = callable;
  const summary = ts.displayPartsToString(signature.getDocumentationComment(scope.checker));
  const tags = signature.getJsDocTags().map(({ name, text }) => ({ name, text: ts.displayPartsToString(text) }));
  // TypeScript would give back the annotations as well, which the rows have already.
  const hasAnnotations = isAnnotated(callable);
  // With no comment of its own, a method has the tags of the one that it overrides.
  const written = paramTagsOf(comment?.tags ?? (hasAnnotations ? [] : tags));
  const rows = rowsOf(documentation);
  // A row leaves out a sentence whose default the code contradicts, and that must not come back here.
  const isShown = (text: string): boolean =>
    !text ||
    rows.some(
      ({ description, hasDefault }) =>
        description === text || ((hasDefault || description !== "") && description === claimIn(text)?.otherText),
    );
  const texts = [...parameters, ...(rest?.node ? [rest] : [])].map(({ name, symbol }): [string, string] => {
    const isRaw = hasAnnotations || name === rest?.name;
    const tagged = written.find((tag) => tag.name === name)?.description ?? "";
    return [name, (!isRaw && shownDocsOf(scope.checker, symbol)) || tagged];
  });
  const { arglist } = documentation;
  const unplaced = written
    .filter(({ name, description }) => !isShown(description) && !texts.some(([each]) => each === name))
    .map(({ name, description }) => ({ name: "param", text: `\`${name}\` ${description}` }));
  const others = tags.filter(({ name }) => !PARAM_TAGS.has(name));
  // A list that is expanded, even to nothing, has no row for its own text.
  const isExpanded = !arglist || hasItems(arglist);
  const listText = texts.find(([name, text]) => isExpanded && name === rest?.name && !isShown(text));
  return {
    summary: summary && ![summary, decodeEntities(summary)].includes(documentation.summary ?? "") ? summary : undefined,
    parameters: new Map(texts.filter(([, text]) => !isShown(text))),
    tags: [
      ...(listText ? [{ name: "param", text: `\`${listText[0]}\` ${listText[1]}` }] : []),
      ...unplaced,
      ...withoutAnnotations(others),
    ],
  };
}
