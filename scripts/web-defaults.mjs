// The defaults that Web IDL gives to arguments and to the members of dictionaries, for the names that lib.dom declares.
// server/analysis/readers/platform/tables.ts says what the table holds.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parseAll } from "@webref/idl";
import ts from "typescript";

const LIB_DOM = createRequire(import.meta.url).resolve("typescript/lib/lib.dom.d.ts");

export async function webDefaults() {
  const inIdl = defaultsInIdl(Object.values(await parseAll()).flat());
  const table = { arguments: {}, dictionaries: {} };
  const hold = (part, owner, { name, questionToken, type }) => {
    const [text, ...others] = inIdl.get(`${part} ${owner} ${name.text}`) ?? [];
    const isWritable = text !== "null" || /\bnull\b/.test(type?.getText() ?? "");
    // Overloads that differ, or one with no default, leave it in doubt.
    if (text && others.length === 0 && questionToken && isWritable) (table[part][owner] ??= {})[name.text] = text;
  };
  const visit = (node, owner) => {
    if (ts.isParameter(node)) {
      hold("arguments", [owner, node.parent.name?.text].filter(Boolean).join("."), node);
    } else if (ts.isPropertySignature(node)) {
      hold("dictionaries", owner, node);
    } else {
      const isOwner = ts.isInterfaceDeclaration(node) || ts.isVariableDeclaration(node) || ts.isModuleDeclaration(node);
      ts.forEachChild(node, (child) => visit(child, isOwner ? node.name.text : owner));
    }
  };
  visit(ts.createSourceFile(LIB_DOM, readFileSync(LIB_DOM, "utf8"), ts.ScriptTarget.Latest, true));
  return table;
}

/** By part, owner and name, each text that a definition gives. */
function defaultsInIdl(definitions) {
  const texts = new Map();
  const note = (part, owner, { name, default: value }) => {
    const id = `${part} ${owner} ${name}`;
    texts.set(id, new Set(texts.get(id)).add(textOf(value)));
  };
  // lib.dom declares the members of the window as globals too, and they go by those names.
  const mixins = definitions.filter(({ type, target }) => type === "includes" && target === "Window");
  const ofWindow = new Set(["Window", ...mixins.map(({ includes }) => includes)]);
  for (const { type, name: written, members = [] } of definitions) {
    const owner = written === "console" ? "Console" : written;
    for (const member of members) {
      if (type === "dictionary") note("dictionaries", owner, member);
      if (member.type !== "constructor" && !member.name) continue;
      const callee = [ofWindow.has(owner) ? "" : owner, member.name].filter(Boolean).join(".");
      for (const argument of member.arguments ?? []) if (argument.optional) note("arguments", callee, argument);
    }
  }
  return texts;
}

/** Nothing for `{}` and `[]`, which anyone would guess. */
function textOf(value) {
  if (value?.type === "string") return JSON.stringify(value.value);
  if (value?.type === "number") return value.value.startsWith("0x") ? value.value : String(Number(value.value));
  if (value?.type === "boolean") return String(value.value);
  if (value?.type === "Infinity") return value.negative ? "-Infinity" : "Infinity";
  return value?.type === "null" || value?.type === "NaN" ? value.type : undefined;
}
