// Carries what was found in one version of a file over to the next.
import type { SourceFile, ts } from "../../../engine/syntax/compiler";
import { rangeBetween } from "../../../engine/syntax/ranges";
import { type Part, indexOfPartAt, partsOf, unaffectedParts } from "./affected-parts";

interface Placed {
  path: string;
  line: number;
  order: [offset: number, variant: number];
}

/** What each candidate in one version of a file gave. It holds no tree. */
export class KeptListings<Listing extends Placed> {
  private readonly parts: (Part & { endLine: number })[];
  private readonly byPlace = new Map<string, Listing[]>();
  private readonly earlier?: {
    parts: KeptListings<Listing>["parts"];
    byPlace: Map<string, Listing[]>;
    indexes: Map<number, number>;
  };
  private readonly indexesNow: Map<number, number>;

  constructor(
    readonly text: string,
    file: SourceFile,
    earlier?: KeptListings<Listing>,
  ) {
    this.parts = partsOf(file).map((part) => ({ ...part, endLine: rangeBetween(file, part.end, part.end).end.line }));
    const indexes = earlier ? unaffectedParts(earlier.parts, this.parts) : new Map<number, number>();
    this.earlier = earlier && { parts: earlier.parts, byPlace: earlier.byPlace, indexes };
    this.indexesNow = new Map([...indexes].map(([now, before]) => [before, now]));
  }

  of(candidate: ts.Node, read: () => Listing[]): Listing[] {
    const index = indexOfPartAt(this.parts, candidate.end - 1);
    const placeIn = (part: number | undefined): string =>
      `${part} ${candidate.kind} ${candidate.end - candidate.pos} ${(this.parts[index]?.end ?? 0) - candidate.end}`;
    const kept = this.earlier?.byPlace.get(placeIn(this.earlier.indexes.get(index)));
    const moved = kept?.map((listing) => this.moved(listing, candidate.getSourceFile().fileName));
    const listings = moved?.every((each) => each !== undefined) ? moved : read();
    this.byPlace.set(placeIn(index), listings);
    return listings;
  }

  /** Absent if the part that declares it is affected. */
  private moved(listing: Listing, path: string): Listing | undefined {
    if (listing.path !== path) return listing;
    const [offset, variant] = listing.order;
    const index = indexOfPartAt(this.earlier?.parts ?? [], offset);
    const [before, now] = [this.earlier?.parts[index], this.parts[this.indexesNow.get(index) ?? -1]];
    return (
      before &&
      now && {
        ...listing,
        line: listing.line + now.endLine - before.endLine,
        order: [offset + now.end - before.end, variant],
      }
    );
  }
}
