import { isDeepStrictEqual } from "node:util";
import { callSiteAt, isCall, isClosed, isOpenedByTyping } from "../../analysis/calls/call-site";
import { rowsFilledBy } from "../../analysis/calls/positions";
import { resolveCall } from "../../analysis/calls/resolve";
import { ALL_EXTRAS, type Extras, shouldShowWith } from "../../analysis/calls/should-show";
import type { Scope } from "../../engine/checker/scope";
import { parse } from "../../engine/syntax/parse";
import type { Workspace } from "../../engine/workspace/workspace";
import {
  type SignatureHelp,
  helpFor,
  ifItOpensAt,
  ifOfUseAt,
  isReusable,
  siteOfHelp,
  takesKeys,
} from "./signature-help";

interface Remembered {
  path: string;
  /** The file's text up to the opening bracket, and after the call. */
  before: string;
  after: string;
  isClosed: boolean;
  reasons: Extras;
  help: SignatureHelp | undefined;
}

/** The answer for a text that has not been typed yet. */
interface Expected {
  path: string;
  text: string;
  offset: number;
  reasons: Extras;
  help: SignatureHelp | undefined;
  reusable: Remembered | undefined;
}

const CALLEE = "f(";
const LONGEST_ARGUMENTS = 2000;

/**
 * Typing inside one argument list does not change what is called. So while only that list changes, the last answer is
 * moved to the cursor by parsing the list alone, and a keystroke costs the same in a file of any length.
 */
export class HelpReuse {
  private last?: Remembered;
  private expected?: Expected;

  constructor(private readonly workspace: Workspace) {
    workspace.onChange((path) => {
      if (path !== this.last?.path) this.last = undefined;
      if (path !== this.expected?.path) this.expected = undefined;
    });
  }

  /** `signatureHelp`, remembered if the arguments have no say in it. */
  help(scope: Scope, offset: number, isTyped: boolean, reasons = ALL_EXTRAS): SignatureHelp | undefined {
    const { help, reusable } = this.workOut(scope, offset, isTyped, reasons);
    this.last = reusable ?? this.last;
    return help;
  }

  /** Works out the help in a copy of the file, to be recalled if the file comes to have just that text. */
  expect(copy: Scope, offset: number, reasons: Extras): void {
    const { text, fileName: path } = copy.file;
    const { help, reusable } = this.workOut(copy, offset, true, reasons);
    if (!copy.isSeenByOthers) this.expected = { path, text, offset, reasons, help, reusable };
  }

  private workOut(
    scope: Scope,
    offset: number,
    isTyped: boolean,
    reasons: Extras,
  ): Partial<Pick<Expected, "help" | "reusable">> {
    const { text, fileName: path } = scope.file;
    const site = siteOfHelp(scope.file, offset, isTyped);
    if (!site) return {};
    const { call } = site;
    const shouldShow = shouldShowWith(reasons);
    const resolution = resolveCall(scope, call, site, shouldShow);
    const help = helpFor(scope, site, resolution, shouldShow);
    if (!isCall(call)) return { help };
    // A stray quote or slash earlier in the line may pair up with one that is typed here.
    const lineStart = text.lastIndexOf("\n", call.getStart()) + 1;
    const isAfterFault = scope.file.parseDiagnostics.some(
      ({ start = 0 }) => start >= lineStart && start < call.expression.end,
    );
    const shown = ifOfUseAt(site, isTyped ? ifItOpensAt(site, offset, help) : help);
    if (!call.arguments || isAfterFault || !isReusable(site, resolution)) return { help: shown };
    const reusable = {
      path,
      before: text.slice(0, call.arguments.pos),
      after: text.slice(call.end).trimStart(),
      isClosed: isClosed(call),
      reasons,
      help,
    };
    return { help: shown, reusable };
  }

  /** `undefined` unless this is the expected text, or the cursor is in the remembered call and only its values have changed. */
  recall(
    path: string,
    offset: number,
    isTyped: boolean,
    reasons = ALL_EXTRAS,
  ): { help: SignatureHelp | undefined } | undefined {
    const text = this.workspace.files.buffers.get(path);
    const { expected } = this;
    if (
      expected?.path === path &&
      expected.offset === offset &&
      expected.text === text &&
      isDeepStrictEqual(reasons, expected.reasons)
    ) {
      this.last = expected.reusable;
      return { help: expected.help };
    }
    if (!text || path !== this.last?.path || !isDeepStrictEqual(reasons, this.last.reasons)) return undefined;
    const { before, after, help } = this.last;
    const end = text.length - after.length;
    if (offset < before.length || offset > end || end - before.length > LONGEST_ARGUMENTS) return undefined;
    if (!text.startsWith(before) || !text.endsWith(after)) return undefined;

    const code = CALLEE + text.slice(before.length, end);
    const snippet = parse(path, code);
    const cursor = offset - before.length + CALLEE.length;
    const site = callSiteAt(snippet, cursor);
    if (!site || !isCall(site.call)) return undefined;
    const isSame = site.call.arguments?.pos === CALLEE.length && isClosed(site.call) === this.last.isClosed;
    if (!isSame || code.slice(site.call.end).trim()) return undefined;
    if (!isReusable(site, { dependsOnArguments: false })) return undefined;
    if (isTyped && !isOpenedByTyping(site, cursor)) return { help: undefined };
    if (!help) return { help };
    const overloads = help.overloads.map((overload) => {
      const active = rowsFilledBy(undefined, site.slots, overload.documentation)[site.active];
      return { ...overload, active, takesKeys: takesKeys(site) };
    });
    return { help: ifOfUseAt(site, { ...help, overloads }) };
  }
}
