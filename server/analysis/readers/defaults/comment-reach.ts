// Whose default a comment gives. A `@default` on a type is about the code that finally uses the key, so it is true of
// a function only if the key gets from there to that code untouched.
import { descendants, ts } from "../../../engine/syntax/compiler";
import { isDependency } from "../../../engine/files/paths";
import { memberNameOf } from "../../../engine/syntax/nodes";
import type { Callable } from "../../callables/callable";
import { isPrimitive } from "../../expressions/constant-folding";
import { constantSpelled, differsFrom } from "../../expressions/stated-defaults";
import type { Answer, OtherValue } from "../../interpreter/verdicts/answer";
import { implementationOf } from "../../interpreter/implementation";
import { WORKSPACE, libraryOf, originsOf } from "../keywords/key-origins";
import { isSetByProject } from "./project-settings";

export interface Comment {
  claimed: string;
  /** The member that it is on, and the object types that the callable has that key through. */
  member: ts.Node;
  types: readonly ts.Type[];
}

/** `answer` is what the callable's code does with the key. */
export function commentHolds(callable: Callable, { claimed, member, types }: Comment, answer: Answer): boolean {
  if (answer.isIgnored) return false;
  const [key, { fileName }] = [memberNameOf(member), member.getSourceFile()];
  if (key !== undefined && isDependency(fileName) && isSetByProject(callable, key, [fileName])) return false;
  const [origin] = implementationOf(callable).targets;
  const others = (answer.otherValues ?? []).filter(
    ({ constant }) => constant !== undefined && (!isPrimitive(constant) || differsFrom(claimed, constant)),
  );
  if (!origin || ts.findAncestor(member, (node) => node === callable.declaration)) return true;
  const author = libraryOf(member);
  const isAuthors = ({ file }: OtherValue): boolean => libraryOf(file) === author;
  // `null` only holds the place of a value that is worked out later.
  if (others.some(({ constant, isHandedOn }) => isHandedOn && isPrimitive(constant) && constant !== null)) return false;
  const home = libraryOf(origin.node);
  // A package's export may be made by another package's wrapper, such as one that returns a promise.
  if (home !== author && (home === WORKSPACE || libraryOf(callable.declaration) !== author)) {
    if (isSecondHand(callable.scope.checker, member, types)) return false;
    // The author knows nothing of what others put in the key's place, or of their tests of it.
    const value = constantSpelled(claimed);
    return others.every(isAuthors) && !(isPrimitive(value) && answer.tellsApart?.(value));
  }
  const handedOn = others.filter((each) => each.isHandedOn && isAuthors(each));
  if (author === WORKSPACE) return handedOn.length === 0;
  // A package's function that has a type to itself is what the comment is about, whatever helpers it has.
  return !handedOn.some(({ isOwn }) => isOwn) || !sharesItsType(callable, member);
}

/**
 * Whether the package's type only inherits the key from that of another of its functions, as an `Alert` does from the
 * `Paper` that it renders. That makes it a wrapper too, and one that may be out of sight behind the first.
 */
function isSecondHand(checker: ts.TypeChecker, member: ts.Node, types: readonly ts.Type[]): boolean {
  const nodes = types.flatMap((type) => originsOf(checker, type)).map(({ node }) => node);
  const nearest = nodes.find((node) => libraryOf(node) === libraryOf(member))?.getSourceFile();
  const file = member.getSourceFile();
  return nearest !== undefined && nearest !== file && declaresValue(nearest) && declaresValue(file);
}

function declaresValue({ statements }: ts.SourceFile): boolean {
  return statements.some(
    (node) => ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node) || ts.isVariableStatement(node),
  );
}

/** Whether the key is declared beside another function, or another in the callable's file takes its type. */
function sharesItsType({ declaration, docHosts }: Callable, member: ts.Node): boolean {
  const file = member.getSourceFile();
  const homes = [...docHosts, declaration].map((node) => node.getSourceFile());
  const home = homes.includes(file) ? file : declaration.getSourceFile();
  if (file !== home && declaresValue(file)) return true;
  const type = ts.findAncestor(member, (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node));
  const name = type && ts.getNameOfDeclaration(type as ts.Declaration)?.getText();
  const takers = descendants(home, ts.isParameter)
    .filter((parameter) =>
      parameter.type
        ?.getText()
        .split(/[^\w$]+/)
        .includes(name ?? ""),
    )
    .map(({ parent }) => parent.name?.getText() ?? ts.SyntaxKind[parent.kind]);
  return new Set(takers).size > 1;
}
