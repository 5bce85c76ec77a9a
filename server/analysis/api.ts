// All that the analysis offers the features, the renderers, the protocol and the command. The linter lets them import
// nothing else from this folder, so whatever is not named here may change freely.

// From a cursor to a call, its overloads and the active position.
export {
  type Call,
  type CallOrTag,
  type CallSite,
  type Slot,
  callSiteAt,
  calleeOf,
  isCall,
  isCallOrTag,
  isClosed,
  isInCallbackHead,
  isOpenedByTyping,
  valuesOf,
} from "./calls/call-site";
export { callablesDeclaredBy, documentedIn, isHiddenByOverloads } from "./calls/declared-signatures";
export { activeRowOf, rowsOfValues } from "./calls/filled-rows";
export { componentOfTagMaker } from "./calls/framework-components";
export {
  type KeyLevel,
  keyLevelAt,
  keyNamedBy,
  keyNotesOf,
  keyPathAt,
  keysOfLiteral,
  literalTakingKeyAt,
} from "./calls/key-at-cursor";
export { fitOf } from "./calls/overloads";
export { rowsFilledBy, widthOf } from "./calls/positions";
export { positionReadBy } from "./calls/received-row";
export { type ResolvedCall, documentedCallee, resolveCall, resolveReference, signaturesOf } from "./calls/resolve";
export {
  ALL_EXTRAS,
  ANY_CALLABLE,
  type Extras,
  HAS_POSITIONS,
  IS_LISTED,
  type ShouldShow,
  shouldShowWith,
} from "./calls/should-show";
export { callableNamedBy, positionFilledBy, tokenAt } from "./calls/token-meaning";

// What is called: its declaration, its comments and its types.
export { type Application, applicationsTo, possibleApplicationsIn, targetOf } from "./callables/applications";
export { type Callable, callableOf, namedDeclarationOf } from "./callables/callable";
export { claimIn, shownDocsOf } from "./callables/comment-notes";
export {
  componentGivenTo,
  isComponent,
  isTagName,
  mayDeclareComponent,
  namesStyledComponent,
} from "./callables/components";
export { declaredBy, isOptional, outlineOf } from "./callables/declared";
export { docHostsOfCallee, docHostsOfValue, overloadsOf } from "./callables/doc-hosts";
export { listNamesOf } from "./callables/lists/list-names";
export { typeOfTag } from "./callables/lists/value-tags";
export { findByPath, heldBy, keyOf, membersOf, namePathOf } from "./callables/name-paths";
export { tuplesOf, unionMembersOf } from "./callables/tuples";
export { annotationOf, typeText } from "./callables/type-text";

// What there is to say about it, from every source.
export { isSameValue } from "./readers/defaults/fallbacks";
export { asInHover, belongsInHover, isBoilerplate } from "./readers/defaults/worth";
export { compareText, hasUnreadBase } from "./readers/keywords/key-origins";
export { literalIn } from "./readers/keywords/key-places";
export { optionTypesIn, typeOfKey } from "./readers/keywords/option-types";
export {
  addsToHover,
  hasTellingKeys,
  notesWithKeyDefaults,
  ownKeysIn,
  writtenNotesOf,
} from "./readers/keywords/telling-keys";
export { MemberNote } from "./readers/keywords/type-members";
export { type Literal, keyedLiteralIn, keysWrittenIn } from "./readers/keywords/written-keys";
export { describedNotesOf, descriptionsOf } from "./readers/positions/describe-calls";
export { elementsOfTuple } from "./readers/positions/tuple-elements";
export { isAnnotated, withoutAnnotations } from "./readers/published/annotations";
export { decodeEntities } from "./readers/published/section";
export { noteOfHead } from "./readers/published/tsdoc-lists";
export { type Variant, variantsOf, withAllKeys } from "./readers/variants";

// What its code does, for checks that weigh one claim.
export { literalTextOf } from "./interpreter/verdicts/default-text";
export type { Answer } from "./interpreter/verdicts/answer";
export { type Implementation, implementationOf } from "./interpreter/implementation";
export { wrappedIn } from "./interpreter/search/wrappers";

// Describe calls.
export { type Parts, descriptionOf, isPosition, partsOf } from "./decorators/describe-arguments";
export {
  type Member,
  describeCallOf,
  fileMayDescribe,
  isMemberName,
  mayBeDescriber,
  memberCalledBy,
  targetOfApplication,
} from "./decorators/describe-calls";

// The constants that a caller writes.
export { type Primitive, UNKNOWN, isPrimitive, literalOf } from "./expressions/constant-folding";
export { constantOf } from "./expressions/constants";
export { specifierRequiredBy } from "./expressions/require-calls";
export {
  canonicalLiteralOf,
  constantSpelled,
  differsFrom,
  expressionSpelled,
  isAnotherDefault,
} from "./expressions/stated-defaults";
export { endOfTrail, trail } from "./expressions/trail";

// Installed packages.
export { WHOLE_MODULE, exportsWithTypesIn, starsIn } from "./implementations/modules/es-exports";
export { packageOf } from "./implementations/modules/packages";
export { installedManifestOf, packageNameIn } from "./libraries/installed";
export { frameworkOfFile } from "./libraries/libraries";
