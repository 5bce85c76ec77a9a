// The commands that print documentation: `show` and `export`.
import { type Card, qualifiedName } from "../features/cards/card";
import { Catalog, type Extent, type Listing } from "../features/catalog/catalog";
import { namesNear } from "../features/described/similar-names";
import { decode } from "../engine/files/decode";
import { STANDARD_OUTPUT, descriptorNamedBy, isWindowsNull, writeToDescriptor } from "../engine/files/descriptors";
import { readBytes, writeAtomically } from "../engine/files/disk";
import { ancestorsOf, baseNameOf, isSource, isWithin, join } from "../engine/files/paths";
import { BuildOutputs } from "../engine/projects/build-outputs";
import { type Chapter, FORMATS } from "../render/reference";
import { ts } from "../engine/syntax/compiler";
import { type ShowFormat, addCard, printCards } from "./cards";
import { type Selection, absolute, select, shown } from "./selection";
import { UsageError, didYouMean, print, showProgress, warn, withoutWorkflowCommands } from "./terminal";

const PROJECT_FILE = /^(package(-lock)?|[tj]sconfig(\..+)?)\.json$/;

function catalogOf({ workspace, has, paths }: Selection, extent: Extent): Catalog {
  // A file of a build's output counts if it is named, or a folder of that output is.
  const outputs = new BuildOutputs(workspace.configs, workspace.files);
  const named = paths.filter((path) => outputs.has(path) || outputs.hasFolder(path));
  return new Catalog(workspace, has, extent, (path) => named.some((each) => isWithin(each, path)));
}

/** Each card is made straight after its file is read, since in a large project the checker does not last until the end. */
async function readCatalog(
  selection: Selection,
  extent: Extent,
  isWanted: (listing: Omit<Listing, "id">) => boolean = () => true,
): Promise<{ listings: Listing[]; chapters: Chapter[] }> {
  const catalog = catalogOf(selection, extent);
  const cards = new Map<Listing["origin"], Card | undefined>();
  const listings = await catalog.listings(async (done, total, found) => {
    showProgress(`Reading: ${done} of ${total} files`);
    for (const listing of found.filter(isWanted)) cards.set(listing.origin, await catalog.cardOf(listing, true));
  });
  const chapters: Chapter[] = [];
  for (const { path, origin } of listings) {
    const card = cards.get(origin);
    if (card) addCard(chapters, shown(selection.workspace, path), card);
  }
  return { listings, chapters };
}

export async function runShow(name: string, { format, ...extent }: { format: ShowFormat } & Extent): Promise<number> {
  const selection = await select([]);
  const namesOf = (listing: Omit<Listing, "id">): string[] => [
    qualifiedName(listing.owner, listing.name),
    listing.name,
  ];
  // A function is named in its own file, unless that is a component's or has it as its default export.
  const word = /[\w$]*$/.exec(name)?.[0] ?? "";
  const mayHave = (path: string): boolean =>
    selection.has(path) && (path.includes(word) || selection.workspace.files.read(path)?.includes(word) === true);
  const isNamed = (listing: Omit<Listing, "id">): boolean => namesOf(listing).includes(name);
  const near = await readCatalog({ ...selection, has: mayHave }, extent, isNamed);
  const { listings, chapters } = near.chapters.length > 0 ? near : await readCatalog(selection, extent, isNamed);
  if (chapters.length > 0) printCards(chapters, format);
  if (selection.workspace.hasFailed) return 2;
  if (chapters.length > 0) return 0;
  const similar = namesNear(name, listings.flatMap(namesOf)).flatMap((each) =>
    listings.filter((listing) => namesOf(listing).includes(each)),
  );
  const suggestion = didYouMean(similar.map((listing) => qualifiedName(listing.owner, listing.name)));
  const hint = extent.all ? "" : " If it has only defaults or keys, add --all.";
  warn(`Nothing documented is named "${name}".${suggestion || hint}`);
  return 1;
}

export async function runExport(
  paths: string[],
  { format, out, title, ...extent }: { format: keyof typeof FORMATS; out?: string; title?: string } & Extent,
): Promise<number> {
  if (out !== undefined) refuseToOverwriteInput(out);
  const selection = await select(paths);
  const { listings, chapters } = await readCatalog(selection, extent);
  const text = FORMATS[format](chapters, title?.trim() || packageNameOf(selection.paths) || "Reference");
  if (listings.length === 0) {
    const hasMore = !extent.all && !(await catalogOf(selection, { ...extent, all: true }).isEmpty());
    warn(
      hasMore
        ? "Nothing in these files has describe calls or positions. Add --all for the functions that have defaults or keys."
        : "Nothing is documented in these files.",
    );
  }
  if (out === undefined) print(text, format);
  else write(out, text, format);
  return selection.workspace.hasFailed ? 2 : 0;
}

/** The name in the nearest `package.json` that has one, at or above all the paths. */
function packageNameOf(paths: readonly string[]): string | undefined {
  const [first = absolute("."), ...others] = paths;
  const folders = [first, ...ancestorsOf(first)].filter((folder) => others.every((path) => isWithin(folder, path)));
  for (const folder of folders) {
    const bytes = readBytes(join(folder, "package.json"));
    if (!Buffer.isBuffer(bytes)) continue;
    // This parser reports a fault in place of throwing.
    const { config } = ts.parseConfigFileTextToJson("package.json", decode(bytes));
    const { name } = (config ?? {}) as { name?: unknown };
    if (typeof name === "string" && name.trim()) return name;
  }
  return undefined;
}

/** A shell makes `--out src/*.ts` into a source file to write, and the others to read. */
function refuseToOverwriteInput(out: string): void {
  const path = absolute(out);
  if (isSource(path) || PROJECT_FILE.test(baseNameOf(path)))
    throw new UsageError(
      `Will not write to ${out}: it is a source file or a project's config. Give --out a file of its own, such as reference.md.`,
    );
}

function write(out: string, text: string, format: string): void {
  if (isWindowsNull(out)) return;
  try {
    const descriptor = descriptorNamedBy(out);
    if (descriptor === STANDARD_OUTPUT) print(text, format);
    else if (descriptor === undefined) writeAtomically(absolute(out), text);
    else writeToDescriptor(descriptor, withoutWorkflowCommands(text, format));
  } catch (error) {
    throw new UsageError(`Could not write ${out}: ${(error as Error).message}`);
  }
}
