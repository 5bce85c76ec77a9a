import { type Row, rowsOf } from "../../../runtime/layout/rows";
import {
  ANY_CALLABLE,
  type Variant,
  activeRowOf,
  callSiteAt,
  callableNamedBy,
  componentOfTagMaker,
  documentedCallee,
  isTagName,
  keyPathAt,
  positionReadBy,
  tokenAt,
} from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { offsetInCode } from "../../engine/syntax/components";
import { lastNameOf, textOf } from "../../engine/syntax/nodes";
import { type Card, cardOf, qualifiedName } from "./card";

export interface ActiveCard {
  card: Card;
  /** Where the card has the name that a caller uses, the one that it is declared under, with its owner. */
  declaredAs?: string;
  active?: Row;
  /** The key of that row that the cursor is at, after the keys that hold it. */
  activeKey?: readonly string[];
}

/** The card that the panel follows the cursor with: that of the name under it, or else of the call around it. */
export function cardAt(scope: Scope, cursor: number): ActiveCard | undefined {
  const offset = offsetInCode(scope.file, cursor);
  if (offset === undefined) return undefined;
  const token = tokenAt(scope.file, offset);
  const read = token && positionReadBy(scope, token);
  if (read) return { card: cardOf(read.variant), active: read.row };
  const named = token && callableNamedBy(scope, token, ANY_CALLABLE, ANY_CALLABLE);
  if (named) return cardAsCalled(named);

  const site = callSiteAt(scope.file, offset);
  const component = site && site.active <= 1 && componentOfTagMaker(scope, site.call);
  if (component) {
    const [active] = rowsOf(component.documentation);
    return { ...cardAsCalled(component), active, activeKey: keyPathAt(site.slots[1], offset, site.token) };
  }
  const variant = site && documentedCallee(scope, site.call, site, ANY_CALLABLE);
  if (!site || !variant) return undefined;
  const activeKey = keyPathAt(site.slots[site.active], offset, site.token);
  return { ...cardAsCalled(variant), active: activeRowOf(scope.checker, variant, site), activeKey };
}

/** A signature may be declared under a name that its callers never see, such as that of an interface. */
function cardAsCalled(variant: Variant): ActiveCard {
  const card = cardOf(variant);
  const { callee } = variant.callable;
  const last = callee && lastNameOf(callee)?.text;
  if (!callee || !last || (last === card.documentation.name && !isTagName(callee))) return { card };
  const isShortPath = /^[\p{ID_Continue}$#.]{1,40}$/u.test(textOf(callee));
  return {
    card: {
      ...card,
      owner: undefined,
      documentation: { ...card.documentation, name: isShortPath ? textOf(callee) : last },
    },
    declaredAs: qualifiedName(card.owner, card.documentation.name),
  };
}
