// The commands that print documentation: `show` and `export`.
import { formatText } from "../../runtime/text";
import { qualifiedName } from "../features/card";
import { Catalog, type Listing } from "../features/catalog/catalog";
import { namesNear } from "../features/similar-names";
import { writeAtomically } from "../files/disk";
import { type Chapter, FORMATS } from "../render/reference";
import { absolute, select, shown } from "./selection";
import { UsageError, print, showProgress, warn } from "./terminal";

const MOST_SUGGESTIONS = 5;

async function openCatalog(
  paths: readonly string[],
): Promise<{ listings: Listing[]; chaptersOf(listings: Listing[]): Promise<Chapter[]> }> {
  const { workspace, has } = await select(paths);
  const catalog = new Catalog(workspace, has);
  const chaptersOf = async (listings: Listing[]): Promise<Chapter[]> => {
    const chapters: Chapter[] = [];
    for (const [index, listing] of listings.entries()) {
      showProgress(`Writing: ${index + 1} of ${listings.length} cards`);
      const [file, card] = [shown(workspace, listing.path), await catalog.cardOf(listing)];
      if (chapters.at(-1)?.file !== file) chapters.push({ file, cards: [] });
      if (card) chapters.at(-1)?.cards.push(card);
    }
    return chapters;
  };
  return {
    listings: await catalog.listings((done, total) => showProgress(`Reading: ${done} of ${total} files`)),
    chaptersOf,
  };
}

export async function runShow(name: string): Promise<number> {
  const { listings, chaptersOf } = await openCatalog([]);
  const namesOf = (listing: Listing): string[] => [qualifiedName(listing.owner, listing.name), listing.name];
  const chapters = await chaptersOf(listings.filter((listing) => namesOf(listing).includes(name)));
  const [first, ...others] = chapters.flatMap(({ cards }) => cards);
  if (first) {
    // Where several have the name, each is headed by its place.
    print(others.length > 0 ? FORMATS.text(chapters) : `${formatText(first.documentation)}\n`);
    return 0;
  }
  const near = namesNear(name, listings.flatMap(namesOf)).flatMap((each) =>
    listings.filter((listing) => namesOf(listing).includes(each)),
  );
  const suggestions = [...new Set(near.map((listing) => qualifiedName(listing.owner, listing.name)))].slice(
    0,
    MOST_SUGGESTIONS,
  );
  warn(
    `Nothing documented is named "${name}".${suggestions.length > 0 ? ` Did you mean ${suggestions.join(", ")}?` : ""}`,
  );
  return 1;
}

export async function runExport(
  paths: string[],
  { format, out }: { format: keyof typeof FORMATS; out?: string },
): Promise<number> {
  const { listings, chaptersOf } = await openCatalog(paths);
  const text = FORMATS[format](await chaptersOf(listings));
  if (listings.length === 0) warn("Nothing is documented in these files.");
  if (out === undefined) print(text);
  else write(out, text);
  return 0;
}

function write(out: string, text: string): void {
  try {
    writeAtomically(absolute(out), text);
  } catch (error) {
    throw new UsageError(`Could not write ${out}: ${(error as Error).message}`);
  }
}
