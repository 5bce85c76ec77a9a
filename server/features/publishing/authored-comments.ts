// Which doc comments of a declaration file are the author's. A compiler copies them from the source of that declaration.
import { isHiddenByOverloads, keyOf } from "../../analysis/api";
import { getOrCreate, groupedBy } from "../../engine/collections/maps";
import { commentAnchorOf } from "../../engine/syntax/comments/comments";
import { descendants, ts } from "../../engine/syntax/compiler";
import { nameOfDeclaration } from "../../engine/syntax/nodes";

/** The source of a declaration at the top of a declaration file, and the key that it has there. */
export type OriginOf = (key: string) => { file: ts.SourceFile; key: string } | undefined;

/** With the rest of its line and the next line, where the name that it documents is. */
const DOC_COMMENT = /(\/\*\*[^]*?\*\/)(?=(.*\s*.*))/g;

export class AuthoredComments {
  private readonly outlines = new Map<ts.SourceFile, Map<string, ts.Node[]>>();
  private readonly comments = new Map<ts.SourceFile, RegExpExecArray[]>();

  constructor(private readonly originOf: OriginOf) {}

  /** The comments that the source has for a node of a declaration file. Absent if its source is not known. */
  of(node: ts.Node): string[] | undefined {
    const [top = "", ...inner] = pathOf(node);
    const origin = this.originOf(top);
    if (!origin) return undefined;
    const namesakes = this.at(node.getSourceFile(), [top, ...inner]);
    const originals = this.at(origin.file, [origin.key, ...inner]);
    const original = originals.length === namesakes.length ? originals[namesakes.indexOf(node)] : undefined;
    if (originals.length > 0) return (original ? [original] : originals).flatMap(commentsOn);
    // The compiler has inferred or rewritten the declaration, so its comment may come from anywhere in the file.
    const all = getOrCreate(this.comments, origin.file, () => [...origin.file.text.matchAll(DOC_COMMENT)]);
    const name = ts.isPropertySignature(node) || ts.isPropertyDeclaration(node) ? nameOfDeclaration(node) : undefined;
    return all.flatMap(([, comment = "", following = ""]) => (following.includes(name ?? "") ? comment : []));
  }

  private at(file: ts.SourceFile, path: readonly string[]): ts.Node[] {
    const outline = getOrCreate(this.outlines, file, () =>
      groupedBy(documentableIn(file), (node) => pathOf(node).join("\n")),
    );
    return outline.get(path.join("\n")) ?? [];
  }
}

export function documentableIn(file: ts.SourceFile): ts.Node[] {
  const isDocumentable = (node: ts.Node): node is ts.Node => isDeclaration(node) || ts.isFunctionTypeNode(node);
  return descendants(file, isDocumentable, (node) => !ts.isBlock(node)).filter((node) => !isHiddenByOverloads(node));
}

function isDeclaration(node: ts.Node): boolean {
  return (
    ts.isDeclarationStatement(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isClassElement(node) ||
    ts.isTypeElement(node) ||
    ts.isObjectLiteralElement(node)
  );
}

function pathOf(node: ts.Node): string[] {
  const path = ts.isFunctionTypeNode(node) ? ["=>"] : [];
  for (let each = node; !ts.isSourceFile(each); each = each.parent) {
    if (ts.isParameter(each)) path.unshift(String(each.parent.parameters.indexOf(each)));
    else if (isDeclaration(each)) path.unshift(keyOf(each) ?? "");
  }
  return path;
}

function commentsOn(node: ts.Node): string[] {
  // In JavaScript, the comment of `f = (a) => {}` may stand before the value.
  const holdsValue = ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node) || ts.isExportAssignment(node);
  const text = node.getSourceFile().text.slice(commentAnchorOf(node).pos, holdsValue ? node.end : node.getStart());
  return [...text.matchAll(DOC_COMMENT)].map(([comment]) => comment);
}
