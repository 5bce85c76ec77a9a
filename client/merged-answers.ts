// VS Code shows these features of all extensions together, and waits for the slowest. So ours have time limits.
import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";
import { LATE, within } from "./deadline";

const WAIT_MS = 1000;
/** For a completion that is almost surely TypeScript's alone. */
const BRIEF_WAIT_MS = 50;
/** The server completes only a first argument that is a name or a position, and the name of a decorator. */
const FIRST_ARGUMENT = /\(\s*(["'`][^"'`\n]*|-?\d*)$/;
const DECORATOR = /(?<![\w$])@[\w$.-]*$/;

export const withTimeLimits: Middleware = {
  provideHover: (document, position, token, next) => inTime(WAIT_MS, next(document, position, token)),
  provideCodeActions: (document, range, context, token, next) => inTime(WAIT_MS, next(document, range, context, token)),
  // The server has definitions only for a name in quotes after a bracket or a comma, or first on its line.
  provideDefinition(document, position, token, next) {
    const before = document.lineAt(position).text.slice(0, position.character).slice(-200);
    return /(^|[(,])\s*["'`][^"'`]*$/.test(before) ? inTime(WAIT_MS, next(document, position, token)) : undefined;
  },
  provideCompletionItem(document, position, context, token, next) {
    const before = document.getText(
      new vscode.Range(Math.max(0, position.line - 1), 0, position.line, position.character),
    );
    const start = before.slice(-200);
    if (!FIRST_ARGUMENT.test(start) && !DECORATOR.test(start)) return undefined;
    const isLikelyOurs = /(argument|arglistitem|keyword)\([^(]*$|@(d[\w$.-]*)?$/.test(start);
    return inTime(isLikelyOurs ? WAIT_MS : BRIEF_WAIT_MS, next(document, position, context, token));
  },
};

async function inTime<Answer>(ms: number, asked: vscode.ProviderResult<Answer>): Promise<Answer | null | undefined> {
  const answer = await within(ms, asked);
  return answer === LATE ? undefined : answer;
}
