// Without an import or an export, a file is still a module if any function in it has `import.meta`, a tag or `require`.
// That decides how all of it is bound, so such a file cannot be lazy.
import { isJavaScript } from "../../files/paths";
import { type SourceFile, ts } from "../compiler";
import { nodeAt } from "../occurrences";
import { GAP } from "./eager-marks";

/** A match straight after a quote is inside a string, and is left out. */
const IMPORT_META = new RegExp(String.raw`(?<![\w$"'\x60])import${GAP}\.${GAP}meta\b`, "g");
const REQUIRE = new RegExp(String.raw`(?<![\w$"'\x60])require${GAP}(?:\?\.${GAP})?\(`, "g");
const TAG_END = /<\/|\/>/g;

export function kindDependsOnBodies(file: SourceFile, { jsx }: ts.CompilerOptions): boolean {
  const { externalModuleIndicator: indicator } = file;
  if (file.isDeclarationFile || (typeof indicator === "object" && indicator.parent === file)) return false;
  const importsRuntime = jsx === ts.JsxEmit.ReactJSX || jsx === ts.JsxEmit.ReactJSXDev;
  const marks = [
    IMPORT_META,
    ...(importsRuntime && file.languageVariant === ts.LanguageVariant.JSX ? [TAG_END] : []),
    ...(isJavaScript(file.fileName) && !file.commonJsModuleIndicator ? [REQUIRE] : []),
  ];
  return marks.some((mark) => [...file.text.matchAll(mark)].some(({ index }) => isCodeAt(file, index)));
}

/** Whether an offset is outside comments and literals. Only the lists around it are parsed. */
function isCodeAt(file: SourceFile, offset: number): boolean {
  const node = nodeAt(file, offset);
  return (ts.isIdentifier(node) || ts.isMetaProperty(node) || isTag(node)) && node.getStart(file) <= offset;
}

function isTag(node: ts.Node): boolean {
  return ts.isJsxClosingElement(node) || ts.isJsxClosingFragment(node) || ts.isJsxSelfClosingElement(node);
}
