// What makes an element decides what becomes of its props. For a tag, that is the function which it is compiled to.
import type { UncheckedFiles } from "../../engine/checker/unchecked-files";
import { ts } from "../../engine/syntax/compiler";
import { declarationsOfName } from "../../engine/syntax/lexical-scopes";
import { installedModuleOf, packageNameIn } from "./installed";

export interface ElementMaker {
  /** The package's own name. Empty if it is not known. */
  packageName: string;
  major?: number;
  /** It is `createElement`, and not the `jsx` of the automatic runtime. */
  isClassic: boolean;
}

/** Where some `defaultProps` are: on the function or wrapper that the element names, on a class, or inside `memo`. */
export type DefaultPropsHolder = "type" | "class" | "memoised";

/** `undefined` where that is not known. Preact 11 applies them only once some file has loaded `preact/compat`. */
export function appliesDefaultProps(
  { packageName, major, isClassic }: ElementMaker,
  holder: DefaultPropsHolder,
): boolean | undefined {
  if (packageName === "react" && holder === "class") return true;
  if (major === undefined) return undefined;
  if (packageName === "react") return major < 19 || (isClassic && holder === "type");
  return packageName === "preact" && major < 11 ? true : undefined;
}

/** The export of the package's model that joins a tag's spreads and attributes, where that is no plain spread. */
export function attributeMergerOf({ packageName, major = 1 }: ElementMaker): string | undefined {
  return packageName === "solid-js" && major < 2 ? "mergeProps" : undefined;
}

/** Without `tag`, that of a usual tag in the file. A comment at its top wins over the config. */
export function elementMakerOf(files: UncheckedFiles, file: ts.SourceFile, tag?: ts.Node): ElementMaker {
  const { jsx, jsxFactory, jsxImportSource } = files.options;
  const head = file.text.slice(0, file.statements[0]?.getStart());
  const pragma = (name: string): string | undefined => new RegExp(String.raw`@${name}\s+([^\s*]+)`).exec(head)?.[1];
  const [runtime, source] = [pragma("jsxRuntime"), pragma("jsxImportSource") ?? jsxImportSource];
  const factory = pragma("jsx") ?? jsxFactory;
  const isAutomatic = jsx === ts.JsxEmit.ReactJSX || jsx === ts.JsxEmit.ReactJSXDev || source !== undefined;
  const isClassic = runtime ? runtime === "classic" : !isAutomatic && (jsx === ts.JsxEmit.React || !!factory);
  const specifier = isClassic ? importBehind(factory ?? "React", file) : `${source ?? "react"}/jsx-runtime`;
  const module = specifier === undefined ? undefined : installedModuleOf(files, specifier, file.fileName);
  return {
    packageName: packageNameIn(module?.specifier ?? ""),
    major: module?.major,
    isClassic: isClassic || hasKeyAfterSpread(tag),
  };
}

function importBehind(factory: string, file: ts.SourceFile): string | undefined {
  const [name = ""] = factory.split(".");
  const [declaration] = declarationsOfName(name, file.endOfFileToken);
  const from = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  if (from) return (from as ts.StringLiteral).text;
  return name === "React" ? "react" : undefined;
}

/** The automatic runtime cannot express that, so compilers fall back to `createElement`. */
function hasKeyAfterSpread(tag: ts.Node | undefined): boolean {
  const attributes = tag && ts.isJsxOpeningLikeElement(tag) ? [...tag.attributes.properties] : [];
  const spread = attributes.findIndex(ts.isJsxSpreadAttribute);
  return spread >= 0 && attributes.slice(spread).some(({ name }) => name?.getText() === "key");
}
