import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** The licences of every package that ended up in a bundle. */
export function thirdPartyNotices(metafiles) {
  const inputs = metafiles.flatMap(({ outputs }) =>
    Object.values(outputs).flatMap((output) => Object.keys(output.inputs)),
  );
  const folders = inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  // ts-morph carries a copy of the TypeScript compiler, without that licence. The web's defaults are made from Web IDL.
  const notices = [...new Set([...folders, "node_modules/typescript", "node_modules/@webref/idl"])]
    .sort()
    .map((folder) => {
      const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|thirdpartynotice)/i.test(file));
      const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
      return [`${name} ${version} (${license})`, ...texts].join("\n\n");
    });
  return `${["describe-docs bundles these packages.", ...notices].join(`\n\n${"=".repeat(80)}\n\n`)}\n`;
}
