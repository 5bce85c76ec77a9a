import ignore, { type Ignore } from "ignore";
import { kindOf } from "./disk";
import type { Files } from "./files";
import { ancestorsOf, join, nameOf, parentOf } from "./paths";

interface Rules {
  directory: string;
  patterns: Ignore;
}

const NEVER_INDEXED = new Set(["node_modules", ".git"]);

/** What the index leaves out of one workspace folder: dependencies, and whatever git ignores. */
export class IgnoreRules {
  private readonly rulesByDirectory = new Map<string, Rules[]>();

  constructor(
    private readonly folder: string,
    private readonly files: Files,
  ) {
    const above = [...ancestorsOf(folder)];
    const top = [folder, ...above].findIndex((directory) => kindOf(join(directory, ".git")));
    const inherited = above.slice(0, Math.max(top, 0)).flatMap((directory) => this.read(directory));
    // Someone who opens a folder that git ignores still wants it indexed.
    const outer = matches(inherited, `${folder}/`) ? [] : inherited;
    this.rulesByDirectory.set(folder, [...this.read(folder), ...outer]);
  }

  /** For an entry of a directory that is not ignored itself. */
  hasEntry(path: string, isDirectory: boolean): boolean {
    if (isDirectory && NEVER_INDEXED.has(nameOf(path))) return true;
    return matches(this.rulesIn(parentOf(path)), isDirectory ? `${path}/` : path);
  }

  /** For any path within the folder. */
  has(path: string, isDirectory: boolean): boolean {
    return path !== this.folder && (this.has(parentOf(path), true) || this.hasEntry(path, isDirectory));
  }

  /** Nearest first, since the nearest file that mentions a path decides. */
  private rulesIn(directory: string): Rules[] {
    let rules = this.rulesByDirectory.get(directory);
    if (!rules) {
      rules = [...this.read(directory), ...this.rulesIn(parentOf(directory))];
      this.rulesByDirectory.set(directory, rules);
    }
    return rules;
  }

  private read(directory: string): Rules[] {
    const path = join(directory, ".gitignore");
    const text = kindOf(path) && this.files.read(path);
    if (!text) return [];
    const patterns = ignore({ allowRelativePaths: true, ignoreCase: false }).add(text.split(/\r\n?|\n/));
    return [{ directory: join(directory, "/"), patterns }];
  }
}

function matches(rules: readonly Rules[], path: string): boolean {
  for (const { directory, patterns } of rules) {
    const { ignored, unignored } = patterns.test(path.slice(directory.length));
    if (ignored || unignored) return ignored;
  }
  return false;
}
