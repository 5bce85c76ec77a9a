import { NO_DESCRIPTION } from "../../../runtime/model";
import { fillableRows, rowsOf } from "../../../runtime/layout/rows";
import {
  ALL_EXTRAS,
  IS_LISTED,
  type Variant,
  descriptionsOf,
  namedDeclarationOf,
  shouldShowWith,
} from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { isLib } from "../../engine/checker/standard-library";
import { BuildOutputs } from "../../engine/projects/build-outputs";
import { isComponentFile } from "../../engine/files/paths";
import { timeSlicer } from "../../engine/scheduling/time-slices";
import type { ts } from "../../engine/syntax/compiler";
import { rangeOf } from "../../engine/syntax/ranges";
import type { Workspace } from "../../engine/workspace/workspace";
import { type Card, cardOf, ownerOf, qualifiedName } from "../cards/card";
import {
  candidatesIn,
  documentedBy,
  everyCandidateIn,
  looksElsewhere,
  mayHaveDocumented,
  spansFiles,
} from "./candidates";
import { AffectedFiles } from "./changes/affected-files";
import { KeptListings } from "./changes/kept-listings";
import { isPublic, publicCardOf } from "./visibility";

/** What the list of documented callables knows of one. Its card is worked out only when it is wanted. */
export interface Listing {
  /** Stays the same while code around the callable changes. */
  id: string;
  path: string;
  /** From 1. */
  line: number;
  owner?: string;
  name: string;
  parameters: string;
  keywords: string;
  /** Where it is declared, and which of that declaration's parameter lists it is. */
  order: [offset: number, variant: number];
  /** How to find it again. */
  origin: { path: string; candidate: number; index: number };
}

interface FileListings {
  listings: Omit<Listing, "id">[];
  looksElsewhere: boolean;
  /** For a file that is open, and so likely to be edited. */
  kept?: KeptListings<Omit<Listing, "id">>;
}

export interface Extent {
  /** Also list what has only defaults or keys, or only hands its list on. */
  all?: boolean;
  /** Leave out what is private or internal. */
  public?: boolean;
}

/** Called after each file, with what was found in it. The next waits for it. */
export type Progress = (done: number, total: number, found: readonly Omit<Listing, "id">[]) => unknown;

/** Every documented callable in the workspace. It does nothing until it is asked, then rereads only what changed. */
export class Catalog {
  private readonly byFile = new Map<string, FileListings>();
  /** The files that were edited since the last reading, and what that had found in those that are still to be read. */
  private readonly edited = new Set<string>();
  private readonly earlier = new Map<string, FileListings>();
  private globals = new Set<string>();
  private affected: AffectedFiles;
  private current?: Promise<Listing[]>;

  /** `isWanted` limits it to some files. What a build wrote is left out, unless `isAskedFor` says otherwise. */
  constructor(
    private readonly workspace: Workspace,
    private readonly isWanted: (path: string) => boolean = () => true,
    private readonly extent: Extent = {},
    private readonly isAskedFor: (path: string) => boolean = () => false,
  ) {
    this.affected = new AffectedFiles(workspace);
    workspace.onChange((changed) => {
      this.current = undefined;
      // A script that has become a module is no longer known to have had globals.
      if (changed && !this.globals.has(changed)) return void this.edited.add(changed);
      this.affected = new AffectedFiles(workspace);
      for (const known of [this.byFile, this.earlier, this.edited]) known.clear();
    });
  }

  /** By file, then in source order. The same array comes back until something changes. */
  async listings(progress?: Progress): Promise<Listing[]> {
    for (;;) {
      await this.workspace.indexed();
      const reading: Promise<Listing[]> = (this.current ??= Promise.resolve().then(() =>
        this.read(() => this.current !== reading, progress),
      ));
      const listings = await reading;
      if (this.current === reading) return listings;
    }
  }

  /** It reads only as far as the first callable. */
  async isEmpty(): Promise<boolean> {
    const { paths, isListed } = this.selection();
    for (const path of paths) {
      const { listings } = await this.readFile(path, () => false);
      if (listings.some((listing) => isListed(listing.path))) return false;
    }
    return true;
  }

  /** With `canWait`, it is part of a long job and does not count as a user's request. */
  async cardOf({ origin, path, line, owner, name }: Omit<Listing, "id">, canWait = false): Promise<Card | undefined> {
    const question = (scope: Scope): Card | undefined => {
      const candidate = this.candidatesIn(scope.file)[origin.candidate];
      const variant = candidate && this.documentedBy(scope, candidate)[origin.index];
      return variant && (this.extent.public ? publicCardOf(variant) : cardOf(variant));
    };
    const subject = { path, line, name: qualifiedName(owner, name) };
    return this.workspace.passingOverFailure(subject, () =>
      this.workspace.questions.ask(origin.path, question, { subject, canWait }),
    );
  }

  private candidatesIn(file: ts.SourceFile): ts.Node[] {
    return this.extent.all ? everyCandidateIn(file) : candidatesIn(file);
  }

  private documentedBy(scope: Scope, candidate: ts.Node): Variant[] {
    const variants = documentedBy(scope, candidate, this.extent.all ? shouldShowWith(ALL_EXTRAS) : IS_LISTED);
    return variants.filter(
      ({ callable, isAlternative }) => !isAlternative && (!this.extent.public || isPublic(callable)),
    );
  }

  /** The files to read, and whether what a file declares is listed. */
  private selection(): { paths: string[]; isListed: (path: string) => boolean } {
    const { index, configs, files } = this.workspace;
    const outputs = new BuildOutputs(configs, files);
    const isListed = (path: string): boolean => this.isWanted(path) && (this.isAskedFor(path) || !outputs.has(path));
    const read = [...index.summaries].filter(([path, { describesOthers }]) => describesOthers || isListed(path));
    return { paths: read.map(([path]) => path), isListed };
  }

  private async read(isStale: () => boolean, progress?: Progress): Promise<Listing[]> {
    const pause = timeSlicer();
    await this.forgetAffected(isStale);
    if (isStale()) return [];
    this.globals = new Set([...this.workspace.index.summaries].flatMap(([path, { global }]) => (global ? path : [])));
    const { paths, isListed } = this.selection();
    for (const [done, path] of paths.entries()) {
      const file = this.byFile.get(path) ?? (await this.readFile(path, isStale));
      if (isStale()) return [];
      this.byFile.set(path, file);
      this.earlier.delete(path);
      await progress?.(done + 1, paths.length, file.listings);
      await pause();
    }
    const all = paths.flatMap((path) => this.byFile.get(path)?.listings ?? []);
    return withIds(all.filter(({ path }) => isListed(path)));
  }

  private async forgetAffected(isStale: () => boolean): Promise<void> {
    if (this.edited.size === 0) return;
    const mayMatter = [...this.byFile.values(), ...this.earlier.values()].some((file) => file.looksElsewhere);
    const affected = mayMatter ? await this.affected.by([...this.edited]) : new Set<string>();
    if (isStale()) return;
    for (const known of [this.byFile, this.earlier])
      for (const [path, file] of known) if (file.looksElsewhere && (affected?.has(path) ?? true)) known.delete(path);
    for (const path of this.edited) {
      const file = this.byFile.get(path);
      if (file) this.earlier.set(path, file);
      this.byFile.delete(path);
    }
    this.edited.clear();
  }

  private async readFile(path: string, isStale: () => boolean): Promise<FileListings> {
    const earlier = this.earlier.get(path);
    const file: FileListings = { listings: [], looksElsewhere: earlier?.looksElsewhere ?? false };
    if (!this.extent.all && !mayHaveDocumented(this.workspace.files.read(path) ?? "")) return file;
    const read = (): Promise<FileListings["listings"] | undefined> =>
      this.workspace.questions.askEach(
        path,
        (source) => this.candidatesIn(source),
        (scope: Scope, node, candidate) => {
          const listingsOf = (): FileListings["listings"] => {
            const variants = this.documentedBy(scope, node);
            file.looksElsewhere ||= looksElsewhere(node) || variants.some((variant) => spansFiles(variant, scope.file));
            return variants.flatMap((variant, index) => listingOf(variant, { path, candidate, index }));
          };
          const { text } = scope.file;
          if (!this.workspace.files.buffers.has(path) || isComponentFile(path)) return listingsOf();
          if (file.kept?.text !== text) file.kept = new KeptListings(text, scope.file, earlier?.kept);
          return file.kept.of(node, listingsOf).map((each) => ({ ...each, origin: { ...each.origin, candidate } }));
        },
        { canWait: true, isCancelled: isStale },
      );
    const listings = await this.workspace.passingOverFailure({ path }, read);
    return { ...file, listings: listings ?? [] };
  }
}

function listingOf({ callable, documentation, order }: Variant, origin: Listing["origin"]): Omit<Listing, "id">[] {
  const named = namedDeclarationOf(callable);
  const file = named.getSourceFile();
  if (isLib(file)) return [];
  const rows = rowsOf(documentation);
  const owner = ownerOf(named);
  const texts = [
    qualifiedName(owner, documentation.name),
    documentation.summary,
    ...rows.flatMap((row) => [row.name, row.description]),
    // Only the described keys, since a type's may take long to read.
    ...descriptionsOf(callable).flatMap(({ member, name, description }) =>
      member === "keyword" ? [name, description] : [],
    ),
  ];
  const offset =
    callable.declaration.getSourceFile() === file ? Math.max(named.pos, callable.declaration.pos) : named.pos;
  return [
    {
      path: file.fileName,
      line: rangeOf(named).start.line + 1,
      owner,
      name: documentation.name,
      parameters: fillableRows(documentation)
        .map(({ label }) => label)
        .join(", "),
      keywords: texts
        .filter((text) => text && text !== NO_DESCRIPTION)
        .join("\n")
        .toLowerCase(),
      order: [offset, order],
      origin,
    },
  ];
}

/** Sorts, and drops a callable that was found both by its declaration and by a call that describes it. */
function withIds(found: Omit<Listing, "id">[]): Listing[] {
  const byPlace = new Map(found.map((listing) => [`${listing.order.join()} ${listing.name} ${listing.path}`, listing]));
  const sorted = [...byPlace.values()].sort(
    (a, b) => Number(a.path > b.path) - Number(a.path < b.path) || a.order[0] - b.order[0] || a.order[1] - b.order[1],
  );
  const counts = new Map<string, number>();
  return sorted.map((listing) => {
    const key = `${listing.path}#${qualifiedName(listing.owner, listing.name)}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return { ...listing, id: `${key}#${counts.get(key)}` };
  });
}
