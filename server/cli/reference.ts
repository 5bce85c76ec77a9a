// The commands that print documentation: `show` and `export`.
import { formatText } from "../../runtime/text";
import { qualifiedName } from "../features/card";
import { Catalog, type Extent, type Listing } from "../features/catalog/catalog";
import { namesNear } from "../features/similar-names";
import { decode } from "../files/decode";
import { descriptorNamedBy, writeToDescriptor } from "../files/descriptors";
import { readBytes, writeAtomically } from "../files/disk";
import { ancestorsOf, isWithin, join } from "../files/paths";
import { type Chapter, FORMATS } from "../render/reference";
import { ts } from "../syntax/compiler";
import { absolute, select, shown } from "./selection";
import { UsageError, print, showProgress, warn } from "./terminal";

const MOST_SUGGESTIONS = 5;
const STANDARD_OUTPUT = 1;

async function openCatalog(
  paths: readonly string[],
  extent: Extent,
): Promise<{ listings: Listing[]; chaptersOf(listings: Listing[]): Promise<Chapter[]> }> {
  const { workspace, has } = await select(paths);
  const catalog = new Catalog(workspace, has, extent);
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

export async function runShow(name: string, extent: Extent): Promise<number> {
  const { listings, chaptersOf } = await openCatalog([], extent);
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
  const hint = extent.all ? "" : " If it has only defaults or keys, add --all.";
  warn(
    `Nothing documented is named "${name}".${suggestions.length > 0 ? ` Did you mean ${suggestions.join(", ")}?` : hint}`,
  );
  return 1;
}

export async function runExport(
  paths: string[],
  { format, out, title, ...extent }: { format: keyof typeof FORMATS; out?: string; title?: string } & Extent,
): Promise<number> {
  const { listings, chaptersOf } = await openCatalog(paths, extent);
  const text = FORMATS[format](await chaptersOf(listings), title?.trim() || packageNameOf(paths) || "Reference");
  if (listings.length === 0) warn("Nothing is documented in these files.");
  if (out === undefined) print(text);
  else write(out, text);
  return 0;
}

/** The name in the nearest `package.json` that has one, at or above all the paths. */
function packageNameOf(paths: readonly string[]): string | undefined {
  const [first = absolute("."), ...others] = paths.map(absolute);
  const folders = [first, ...ancestorsOf(first)].filter((folder) => others.every((path) => isWithin(folder, path)));
  for (const folder of folders) {
    const bytes = readBytes(join(folder, "package.json"));
    if (!Buffer.isBuffer(bytes)) continue;
    // This parser reports a fault in place of throwing.
    const { config } = ts.parseConfigFileTextToJson("package.json", decode(bytes) ?? "");
    const { name } = (config ?? {}) as { name?: unknown };
    if (typeof name === "string" && name.trim()) return name;
  }
  return undefined;
}

function write(out: string, text: string): void {
  try {
    const descriptor = descriptorNamedBy(out);
    if (descriptor === STANDARD_OUTPUT) print(text);
    else if (descriptor === undefined) writeAtomically(absolute(out), text);
    else writeToDescriptor(descriptor, text);
  } catch (error) {
    throw new UsageError(`Could not write ${out}: ${(error as Error).message}`);
  }
}
