import ignore, { type Ignore } from "ignore";
import { getOrCreate } from "../../collections/maps";
import { ignoresCase, kindOf } from "../disk";
import type { Files } from "../files";
import { ancestorsOf, isAbsolute, join, baseNameOf, normalize, parentOf } from "../paths";

const NEVER_INDEXED = new Set(["node_modules", ".git"]);

/** The directory whose paths a file of ignore rules speaks of, or `undefined` for any other file. */
export function directoryRuledBy(path: string): string | undefined {
  return /^(.*)\/(\.gitignore|\.git\/info\/exclude)$/.exec(path)?.[1];
}

/** What the index leaves out of one workspace folder: dependencies, and whatever git ignores. */
export class IgnoreRules {
  /** Strongest first: the nearest file that mentions a path decides. */
  private readonly rulesByDirectory = new Map<string, RuleFile[]>();

  constructor(
    private readonly folder: string,
    private readonly files: Files,
  ) {
    const chain = [folder, ...ancestorsOf(folder)];
    const top = Math.max(0, chain.findIndex(isRepository));
    let rules: RuleFile[] = [];
    for (const directory of chain.slice(0, top + 1).reverse()) {
      // Someone who opens a folder that git ignores still wants it indexed.
      rules = this.read(directory, matches(rules, directory, true) ? [] : rules);
    }
    this.rulesByDirectory.set(folder, rules);
  }

  /** For an entry of a directory that is not ignored itself. */
  hasEntry(path: string, isDirectory: boolean): boolean {
    if (isDirectory && NEVER_INDEXED.has(baseNameOf(path))) return true;
    return matches(this.rulesIn(parentOf(path)), path, isDirectory);
  }

  /** For any path within the folder. */
  has(path: string, isDirectory: boolean): boolean {
    return path !== this.folder && (this.has(parentOf(path), true) || this.hasEntry(path, isDirectory));
  }

  private rulesIn(directory: string): RuleFile[] {
    return getOrCreate(this.rulesByDirectory, directory, () => this.read(directory, this.rulesIn(parentOf(directory))));
  }

  /** The rules from above do not reach into a repository. */
  private read(directory: string, above: readonly RuleFile[]): RuleFile[] {
    const rulesAt = (path: string): RuleFile[] => {
      const text = this.textOf(path);
      return text ? [new RuleFile(directory, text, ignoresCase(path))] : [];
    };
    const weaker = isRepository(directory) ? rulesAt(join(this.gitFolderOf(directory), "info/exclude")) : above;
    return [...rulesAt(join(directory, ".gitignore")), ...weaker];
  }

  /** In a submodule or a worktree, `.git` is a file that says where the folder is. */
  private gitFolderOf(repository: string): string {
    const follow = (from: string, to: string): string => (isAbsolute(to) ? normalize(to) : join(from, to));
    const own = follow(repository, /^gitdir: (.+)/.exec(this.textOf(join(repository, ".git")))?.[1] ?? ".git");
    return follow(own, this.textOf(join(own, "commondir")).trim());
  }

  private textOf(path: string): string {
    return (kindOf(path) === "file" && this.files.read(path)) || "";
  }
}

/** The patterns of one file, which speak of the paths under one directory. */
class RuleFile {
  private readonly prefix: string;
  private readonly patterns: Ignore;
  private readonly byDepth: Ignore[] = [];

  /** Where the file system ignores case, git does too, and on macOS also how accents are composed. */
  constructor(
    directory: string,
    text: string,
    private readonly ignoresCase: boolean,
  ) {
    this.prefix = join(directory, "/");
    this.patterns = matcher(ignoresCase).add(this.comparable(text).split(/\r\n?|\n/));
  }

  /** Whether the file ignores this very path. `undefined` if it does not mention it. */
  verdictOn(path: string, isDirectory: boolean): boolean | undefined {
    const relative = this.comparable(path.slice(this.prefix.length));
    const depth = relative.split("/").length - 1;
    // The `ignore` package also rejects a path whose parent it ignores, but another .gitignore may let that parent back in.
    this.byDepth[depth] ??= matcher(this.ignoresCase)
      .add(this.patterns)
      .add(Array.from({ length: depth }, (_, level) => `!/${"*/".repeat(level + 1)}`));
    const { ignored, unignored } = this.byDepth[depth].test(isDirectory ? `${relative}/` : relative);
    return ignored || unignored ? ignored : undefined;
  }

  private comparable(text: string): string {
    return this.ignoresCase ? text.normalize() : text;
  }
}

function matcher(ignoreCase: boolean): Ignore {
  return ignore({ allowRelativePaths: true, ignoreCase });
}

function isRepository(directory: string): boolean {
  return kindOf(join(directory, ".git")) !== undefined;
}

function matches(rules: readonly RuleFile[], path: string, isDirectory: boolean): boolean {
  for (const file of rules) {
    const verdict = file.verdictOn(path, isDirectory);
    if (verdict !== undefined) return verdict;
  }
  return false;
}
