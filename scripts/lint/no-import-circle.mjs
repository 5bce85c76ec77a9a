// An ESLint rule. The published ones pass over imports of types, which tie two files together just as much.
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

const known = new Map();

function importsIn(path, text) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const stem = resolve(dirname(path), fileName);
    const target = fileName.startsWith(".") && [`${stem}.ts`, `${stem}/index.ts`].find(existsSync);
    return target ? [{ target, pos }] : [];
  });
}

function importsOf(path) {
  const key = `${statSync(path).mtimeMs} ${path}`;
  if (!known.has(key)) known.set(key, importsIn(path, readFileSync(path, "utf8")));
  return known.get(key);
}

/** The shortest chain of imports from one file to another, both included. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [path, chain] of chains) {
    if (path === end) return chain;
    for (const { target } of importsOf(path)) if (!chains.has(target)) chains.set(target, [...chain, target]);
  }
  return undefined;
}

export const noImportCircle = {
  create: ({ filename, sourceCode, cwd, report }) => ({
    Program() {
      for (const { target, pos } of importsIn(filename, sourceCode.text)) {
        const chain = chainBetween(target, filename)?.map((path) => relative(cwd, path));
        if (chain) report({ loc: sourceCode.getLocFromIndex(pos), message: `Import circle: ${chain.join(" → ")}.` });
      }
    },
  }),
};
