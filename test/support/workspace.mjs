// Runs features in process, and draws their answers as text.
import { expect, onTestFinished } from "vitest";
import { isSameRow } from "../../runtime/layout/rows";
import { hover } from "../../server/features/hover";
import { signatureHelp } from "../../server/features/signature-help/signature-help";
import { helpLabel } from "../../server/render/help/help-label";
import { parameterText, signatureText } from "../../server/render/help/help-text";
import { hoverText as drawHover } from "../../server/render/hover-card";
import { PLAIN_TEXT } from "../../server/render/writer";
import { Workspace } from "../../server/engine/workspace/workspace";
import { writeProject } from "./files.mjs";

/** The test fails if the workspace logs a failure, or stops a question. */
export function workspaceAt(...folders) {
  const log = [];
  const workspace = new Workspace({ log: (message) => log.push(message) });
  for (const folder of folders) workspace.addFolder(folder);
  onTestFinished(() => expect(log.filter((message) => /^(Failed|Stopped)/.test(message))).toEqual([]));
  return { workspace, log };
}

export function open(files) {
  const project = writeProject(files);
  const { workspace, log } = workspaceAt(project.root);
  workspace.edit(project.path, project.text);
  const ask = (feature, offset = project.offsets[0]) =>
    workspace.questions.ask(project.path, (scope) => feature(scope, offset));
  const askAll = (feature) => Promise.all(project.offsets.map((offset) => ask(feature, offset)));
  return { ...project, workspace, log, ask, askAll };
}

function activeIn(help) {
  const overload = help.overloads[help.chosen];
  const { text, parameters } = helpLabel(overload, help.calleeName);
  return { overload, text, active: parameters.find(({ row }) => isSameRow(row, overload.active)) };
}

/** The highlighted parameter's label. `"none"` if nothing is highlighted, and `"silent"` if there is no answer. */
export function activeLabel(scope, offset) {
  const help = signatureHelp(scope, offset);
  if (!help) return "silent";
  const { text, active } = activeIn(help);
  return active ? text.slice(active.start, active.end) : "none";
}

export const activeAt = (files) => open(files).askAll(activeLabel);

/** The chosen signature alone. */
export async function labelAt(files) {
  const help = await open(files).ask(signatureHelp);
  return help ? activeIn(help).text : "silent";
}

export async function helpAt(files) {
  const help = await open(files).ask(signatureHelp);
  const { overload, text, active } = activeIn(help);
  const lines = [
    help.overloads.length > 1 && `${help.chosen + 1}/${help.overloads.length}`,
    text,
    active && " ".repeat(active.start) + "^".repeat(active.end - active.start),
    active && parameterText(active.row, overload, PLAIN_TEXT),
    signatureText(overload, PLAIN_TEXT, help.calleeName).replaceAll("\n\n", "\n"),
  ];
  return `\n${lines.filter(Boolean).join("\n")}\n`;
}

/** All that an editor is sent: each signature, with its text and that of each parameter. */
export function wholeHelp(scope, offset, worth) {
  const help = signatureHelp(scope, offset, false, worth);
  if (!help) return "silent";
  const signatures = help.overloads.map((overload) => {
    const { text, parameters } = helpLabel(overload, help.calleeName);
    const texts = parameters.map(({ row }) => parameterText(row, overload, PLAIN_TEXT));
    return [text, signatureText(overload, PLAIN_TEXT), ...texts];
  });
  return { chosen: help.chosen, active: activeIn(help).active?.start, signatures };
}

/** The text under the active parameter. */
export async function parameterTextAt(files) {
  const helps = await open(files).askAll(signatureHelp);
  return helps.map((help) => {
    const { overload, active } = help ? activeIn(help) : {};
    return help ? parameterText(active.row, overload, PLAIN_TEXT).replaceAll("\n\n", "\n") : "silent";
  });
}

export function hoverText(scope, offset) {
  const found = hover(scope, offset);
  return found ? drawHover(found, PLAIN_TEXT).replace(/ *\n+/g, "\n") : "silent";
}

export const hoverAt = (files) => open(files).askAll(hoverText);
