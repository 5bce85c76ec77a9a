// "No description provided" tells a reader nothing, so hovers, help and the panel leave it out. The model keeps it.
import { type Documentation, NO_DESCRIPTION } from "../../runtime/model";
import type { Prose } from "../engine/syntax/comments/prose";

export function writtenTextOf({ description }: Prose): string {
  return description === NO_DESCRIPTION ? "" : description;
}

export function withoutPlaceholders(documentation: Documentation): Documentation {
  const cleared = <Item extends Prose & { keywords?: Item[] }>(item: Item): Item => ({
    ...item,
    description: writtenTextOf(item),
    keywords: item.keywords?.map(cleared),
  });
  const { arglist } = documentation;
  return {
    ...documentation,
    arguments: documentation.arguments.map(cleared),
    arglist: arglist && {
      ...arglist,
      description: writtenTextOf(arglist),
      sequence: arglist.sequence.map(cleared),
      final: arglist.final && cleared(arglist.final),
      trailing: arglist.trailing?.map(cleared),
    },
  };
}
