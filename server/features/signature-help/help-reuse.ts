import { isDeepStrictEqual } from "node:util";
import {
  ALL_EXTRAS,
  type Extras,
  callSiteAt,
  isCall,
  isClosed,
  isOpenedByTyping,
  rowsFilledBy,
  shouldShowWith,
} from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { parse } from "../../engine/syntax/parse";
import type { Workspace } from "../../engine/workspace/workspace";
import { type SignatureHelp, signatureHelp, dropIfKeysCannotBeWritten, isReusable, takesKeys } from "./signature-help";

interface Remembered {
  path: string;
  /** The file's text up to the opening bracket, and after the call. */
  before: string;
  after: string;
  isClosed: boolean;
  extras: Extras;
  help: SignatureHelp | undefined;
}

/** The answer for a text that has not been typed yet. */
interface Expected {
  path: string;
  text: string;
  offset: number;
  extras: Extras;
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

  /** The help at a cursor, remembered if the arguments have no say in it. */
  help(scope: Scope, offset: number, isTyped: boolean, extras = ALL_EXTRAS): SignatureHelp | undefined {
    const { help, reusable } = this.helpAndReusable(scope, offset, isTyped, extras);
    this.last = reusable ?? this.last;
    return help;
  }

  /** Works out the help in a copy of the file, to be recalled if the file comes to have just that text. */
  expect(copy: Scope, offset: number, extras: Extras): void {
    const { text, fileName: path } = copy.file;
    const { help, reusable } = this.helpAndReusable(copy, offset, true, extras);
    if (!copy.isSeenByOthers) this.expected = { path, text, offset, extras, help, reusable };
  }

  private helpAndReusable(
    scope: Scope,
    offset: number,
    isTyped: boolean,
    extras: Extras,
  ): Partial<Pick<Expected, "help" | "reusable">> {
    let reusable: Remembered | undefined;
    const help = signatureHelp(scope, offset, isTyped, shouldShowWith(extras), (site, resolution, whole) => {
      const { text, fileName: path, parseDiagnostics } = scope.file;
      const { call } = site;
      if (!isCall(call) || !call.arguments || !isReusable(site, resolution)) return;
      // A stray quote or slash earlier in the line may pair up with one that is typed here.
      const lineStart = text.lastIndexOf("\n", call.getStart()) + 1;
      if (parseDiagnostics.some(({ start = 0 }) => start >= lineStart && start < call.expression.end)) return;
      const [before, after] = [text.slice(0, call.arguments.pos), text.slice(call.end).trimStart()];
      reusable = { path, before, after, isClosed: isClosed(call), extras, help: whole };
    });
    return { help, reusable };
  }

  /** `undefined` unless this is the expected text, or the cursor is in the remembered call and only its values have changed. */
  recall(
    path: string,
    offset: number,
    isTyped: boolean,
    extras = ALL_EXTRAS,
  ): { help: SignatureHelp | undefined } | undefined {
    const text = this.workspace.files.buffers.get(path);
    const { expected } = this;
    if (
      expected?.path === path &&
      expected.offset === offset &&
      expected.text === text &&
      isDeepStrictEqual(extras, expected.extras)
    ) {
      this.last = expected.reusable;
      return { help: expected.help };
    }
    if (!text || path !== this.last?.path || !isDeepStrictEqual(extras, this.last.extras)) return undefined;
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
    return { help: dropIfKeysCannotBeWritten(site, { ...help, overloads }) };
  }
}
