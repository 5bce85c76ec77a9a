// Vue's and Svelte's own language servers, from npm, in an extension that starts them as their own extensions do.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { buildSync } from "esbuild";
import { ROOT, install } from "../../../scripts/setup.mjs";

const HOME = join(ROOT, "test/browser/servers");
export const FRAMEWORK_PACKAGES = join(HOME, "node_modules");

const quotedPath = (path) => JSON.stringify(join(FRAMEWORK_PACKAGES, path));

// Vue's server leaves all that needs types to a plugin of TypeScript's server, and its client carries the requests there.
const MAIN = `const { commands } = require("vscode");
const { LanguageClient, TransportKind } = require("vscode-languageclient/node");
const clientOf = (language, module) =>
  new LanguageClient(language, language, { module, transport: TransportKind.ipc }, { documentSelector: [{ language }] });
exports.activate = () => {
  const vue = clientOf("vue", ${quotedPath("@vue/language-server/index.js")});
  vue.onNotification("tsserver/request", async ([id, command, args]) => {
    const asked = commands.executeCommand("typescript.tsserverRequest", command, args, { isAsync: true, lowPriority: true });
    vue.sendNotification("tsserver/response", [id, await asked.then((answer) => answer?.body, () => undefined)]);
  });
  return Promise.all([vue.start(), clientOf("svelte", ${quotedPath("svelte-language-server/bin/server.js")}).start()]);
};`;

/** Returns the path of the .vsix. */
export async function frameworkServersExtension(parent) {
  install(HOME);
  const folder = join(parent, "framework-servers");
  const plugin = join(folder, "node_modules/vue-plugin");
  mkdirSync(plugin, { recursive: true });
  writeFileSync(join(plugin, "package.json"), JSON.stringify({ name: "vue-plugin", version: "1.0.0" }));
  writeFileSync(join(plugin, "index.js"), `module.exports = require(${quotedPath("@vue/typescript-plugin")});`);
  const manifest = {
    name: "framework-servers",
    publisher: "test",
    version: "1.0.0",
    engines: { vscode: "^1.100.0" },
    main: "main.js",
    activationEvents: ["onLanguage:vue", "onLanguage:svelte"],
    dependencies: { "vue-plugin": "1.0.0" },
    contributes: {
      typescriptServerPlugins: [{ name: "vue-plugin", enableForWorkspaceTypeScriptVersions: true, languages: ["vue"] }],
    },
  };
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  writeFileSync(join(folder, ".vscodeignore"), "");
  const stdin = { contents: MAIN, resolveDir: ROOT };
  buildSync({
    stdin,
    outfile: join(folder, "main.js"),
    bundle: true,
    platform: "node",
    external: ["vscode", join(HOME, "*")],
  });
  const packagePath = join(parent, "framework-servers.vsix");
  await createVSIX({ cwd: folder, packagePath, useYarn: false, allowMissingRepository: true, skipLicense: true });
  return packagePath;
}
