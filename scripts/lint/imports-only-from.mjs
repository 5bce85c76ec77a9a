// An ESLint rule: a file's relative imports must lead into one of the folders that the rule is given.
// The manifest belongs to no folder, so any file may read it.
import { dirname, relative, resolve } from "node:path";

export const importsOnlyFrom = {
  meta: { schema: { type: "array", items: { type: "string" } } },
  create(context) {
    function check({ source }) {
      if (!source?.value.startsWith(".") || source.value.endsWith("/package.json")) return;
      const target = relative(context.cwd, resolve(dirname(context.filename), source.value)).replaceAll("\\", "/");
      if (context.options.some((folder) => `${target}/`.startsWith(`${folder}/`))) return;
      context.report({ node: source, message: `This folder may import only from: ${context.options.join(", ")}.` });
    }
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
