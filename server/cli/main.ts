// Each command is imported when it runs, so that `--help` does not wait for the compiler to load.
import { Command, CommanderError, Option } from "commander";
import { description, version } from "../../package.json";
import { UsageError, clearProgress, ourFault, warn } from "./terminal";

const ALL = "include callables that have only defaults or keys";

const program = new Command("describe-docs")
  .description(description)
  .version(version)
  .showHelpAfterError("Run with --help to see the usage.")
  .configureOutput({ outputError: (message) => warn(message.trimEnd()) })
  .exitOverride();
const exitWith = (code: number): void => void (process.exitCode = code);

program
  .command("check")
  .description("report describe calls that are wrong, and calls that contradict them")
  .argument("[paths...]", "files, folders or patterns (default: the working directory)")
  .addOption(
    new Option("--format <format>", "how to print findings").choices(["text", "json", "github"]).default("text"),
  )
  .option(
    "--warn <code>",
    "turn a check on for this run, such as stale-default (may be repeated)",
    (code: string, codes: string[] = []) => [...codes, code],
  )
  .action(async (paths, options) => exitWith(await (await import("./check")).runCheck(paths, options)));

program
  .command("show")
  .description("print the documentation of one function, method or class")
  .argument("[name]", "such as send or Mailer.send")
  .option("--from <module>", "take it from anything that can be imported here; with no name, list what that exports")
  .addOption(new Option("--format <format>", "how to print it").choices(["text", "json"]).default("text"))
  .option("--all", ALL)
  .action(async (name, options, command) => {
    if (options.from !== undefined) return exitWith(await (await import("./show-from")).runShowFrom(name, options));
    if (name === undefined) command.error("error: missing required argument 'name'");
    exitWith(await (await import("./reference")).runShow(name, options));
  });

program
  .command("export")
  .description("write the documentation of everything")
  .argument("[paths...]", "files, folders or patterns (default: the working directory)")
  .addOption(
    new Option("--format <format>", "what to write").choices(["text", "markdown", "html", "json"]).default("text"),
  )
  .option("--out <file>", "where to write it (default: standard output)")
  .option("--title <text>", "the heading of Markdown and HTML (default: the name in package.json)")
  .option("--public", "leave out what is private or @internal")
  .option("--all", ALL)
  .action(async (paths, options) => exitWith(await (await import("./reference")).runExport(paths, options)));

program
  .command("annotate")
  .description("write what the decorators say, and defaults, into the .d.ts files that tsc or a bundler emitted")
  .argument("[files...]", "declaration files that a bundler wrote, or patterns (default: those that tsc wrote)")
  .addOption(
    new Option("--style <style>", "a @described section, or plain TSDoc")
      .choices(["described", "tsdoc"])
      .default("described"),
  )
  .option("--defaults", "also write the defaults that the code proves, for code with or without decorators")
  .option("-p, --project <config>", "the tsconfig or jsconfig that they were built with, or its folder", ".")
  .action(async (files, options) => exitWith(await (await import("./annotate")).runAnnotate(files, options)));

program
  .command("diff")
  .description("print the defaults that differ between two copies of a package")
  .argument("<old>", "a folder, or anything that can be imported here")
  .argument("<new>", "the same for the other copy")
  .addOption(new Option("--format <format>", "how to print them").choices(["text", "markdown", "json"]).default("text"))
  .action(async (old, now, options) => exitWith(await (await import("./upgrades/diff")).runDiff(old, now, options)));

program
  .command("lock")
  .description("record the defaults that calls leave to dependencies, so that check can tell when one changes")
  .argument("[paths...]", "files, folders or patterns (default: the working directory)")
  .action(async (paths) => exitWith(await (await import("./upgrades/lock")).runLock(paths)));

program
  .command("lsp")
  .description("start the language server")
  .option("--stdio", "talk over standard input and output, as it always does")
  .addOption(new Option("--clientProcessId <id>").hideHelp())
  .action(async () => (await import("./serve")).runServer());

program.parseAsync().then(clearProgress, (error: unknown) => {
  if (error instanceof CommanderError) return exitWith(error.exitCode === 0 ? 0 : 2);
  warn(`describe-docs: ${error instanceof UsageError ? error.message : ourFault(error)}`);
  exitWith(2);
});
