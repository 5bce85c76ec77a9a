// Goes through packages that are written as applications are. No question may fail, and a prop's default must be the
// one that react-docgen finds, or else render as leaving it out does. `npm test` has only the project's own sample, so that it need not install them.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { defaultBasisOf, defaultSourceOf } from "../../runtime/default-source";
import { constantSpelled } from "../../server/analysis/expressions/stated-defaults";
import { calleeOf, isCallOrTag } from "../../server/analysis/calls/call-site";
import { documentedCallee } from "../../server/analysis/calls/resolve";
import { ANY_CALLABLE } from "../../server/analysis/calls/should-show";
import { descendants } from "../../server/engine/syntax/compiler";
import { APPLICATIONS, SHARE, installedWithApplications, layOutApplication } from "../support/oracle/applications.mjs";
import { writeProject } from "../support/files.mjs";
import { shuffled } from "../support/oracle/half-typed-calls.mjs";
import { rendererOf } from "../support/oracle/rendering.mjs";
import { hoverText, wholeHelp, workspaceAt } from "../support/workspace.mjs";

const LONG = { timeout: 3_600_000 };
const MOST_MISSED = 0.05;
const MOST_RENDERED = 600;

function sourcesIn(root, endings) {
  const paths = shuffled(ts.sys.readDirectory(root, endings, ["node_modules"]));
  return paths.slice(0, Math.ceil(paths.length * SHARE));
}

test.each(["a sample", ...APPLICATIONS])("hover and help on every call and tag of %s", LONG, async (name) => {
  const root = APPLICATIONS.includes(name)
    ? layOutApplication(name)
    : writeProject({ "main.tsx": readFileSync(join(import.meta.dirname, "samples/tags.tsx.txt"), "utf8") }).root;
  const { workspace } = workspaceAt(root);
  const counts = { places: 0, hovers: 0, helps: 0 };
  for (const path of sourcesIn(root, [".ts", ".tsx"])) {
    const answersAt = (scope, call) => {
      const hover = hoverText(scope, (calleeOf(call) ?? call.tagName).end - 1);
      return [{ hover, help: wholeHelp(scope, (call.attributes ?? call.arguments ?? call).pos) }];
    };
    for (const { hover, help } of await workspace.questions.askEach(
      path,
      (file) => descendants(file, isCallOrTag),
      answersAt,
    )) {
      counts.places++;
      counts.hovers += Number(hover !== "silent");
      counts.helps += Number(help !== "silent");
    }
  }
  console.log(name, counts);
  expect(Math.min(counts.hovers, counts.helps)).toBeGreaterThan(0);
});

/** Each component that react-docgen finds in a file, with the defaults that it sees. */
function componentsIn({ parse, builtinResolvers, ERROR_CODES }, path, text) {
  try {
    const resolver = new builtinResolvers.FindAllDefinitionsResolver();
    return parse(text, { filename: path, resolver }).map(({ displayName, props = {} }) => ({
      name: displayName,
      defaults: Object.entries(props).flatMap(([key, { defaultValue }]) =>
        defaultValue ? [[key, defaultValue.value]] : [],
      ),
    }));
  } catch (error) {
    if (error.code === ERROR_CODES.MISSING_DEFINITION) return [];
    throw error;
  }
}

/** react-docgen writes out what a constant holds, and keeps assertions. */
const spelling = (text) => text.replace(/ as [\w.<>[\]]+$/, "").replace(/[\s"'`;,]/g, "");

/** Whether `name` is a constant with that value, or an import that the code gives to `key`. */
function isNameFor(name, key, value, text) {
  if (!/^\w+$/.test(name)) return false;
  const importedAndGiven = new RegExp(`^import [^;]*\\b${name}\\b[^]*\\b${key} = ${name}\\b`, "m");
  return importedAndGiven.test(text) || spelling(text).includes(`${name}=${spelling(value)}`);
}

/** The props of the tag at the end of a file, if its name is in scope there. */
function propsOfLastTag(scope) {
  const variant = documentedCallee(scope, scope.file.statements.at(-1).expression, undefined, ANY_CALLABLE);
  return variant && (variant.documentationWithKeys.arguments[0]?.keywords ?? []);
}

/** `telling` counts those for which another value does change the markup, so that a false default would have shown. */
async function renderWithAndWithout(name, defaults) {
  const render = rendererOf(name);
  const result = { tried: 0, compared: 0, telling: 0, wrong: [] };
  for (const { component, prop } of shuffled(defaults)) {
    const value = constantSpelled(prop.resolvedDefault ?? prop.defaultValue);
    const other = { boolean: !value, number: typeof value === "number" && value + 1, string: "other" }[typeof value];
    if (other === undefined || result.tried >= MOST_RENDERED) continue;
    result.tried++;
    await setImmediate();
    const without = render(component, prop.name);
    // Some components make random ids.
    if (without === undefined || without !== render(component, prop.name)) continue;
    result.compared++;
    if (render(component, prop.name, other) !== without) result.telling++;
    if (render(component, prop.name, value) !== without)
      result.wrong.push({
        place: `${component} ${prop.name} = ${prop.defaultValue}`,
        basis: defaultBasisOf(defaultSourceOf(prop)),
      });
  }
  return result;
}

test.each(APPLICATIONS)("the defaults of the props of %s, against react-docgen", LONG, async (name) => {
  const entry = createRequire(installedWithApplications("-")).resolve("react-docgen");
  const docgen = await import(pathToFileURL(entry));
  const root = layOutApplication(name);
  const { workspace } = workspaceAt(root);
  const counts = { components: 0, same: 0 };
  const [missed, different, onlyOurs] = [[], [], []];
  for (const path of sourcesIn(root, [".tsx"])) {
    const text = readFileSync(path, "utf8");
    for (const component of componentsIn(docgen, path, text).filter((each) => /^[A-Z]\w*$/.test(each.name ?? ""))) {
      workspace.edit(path, `${text}\n;<${component.name} />;`);
      const props = await workspace.questions.ask(path, propsOfLastTag);
      if (!props && !new RegExp(`^(export )?(const|function|class) ${component.name}\\b`, "m").test(text)) continue;
      const ours = new Map(props?.filter(({ defaultValue }) => defaultValue).map((prop) => [prop.name, prop]));
      counts.components++;
      for (const [key, value] of component.defaults.filter(([, value]) => value !== "undefined")) {
        const { defaultValue, resolvedDefault = defaultValue } = ours.get(key) ?? {};
        const place = `${relative(root, path)} ${component.name} ${key} = ${value.replace(/\s+/g, " ").slice(0, 60)}`;
        const isNameOfIt = defaultValue && isNameFor(defaultValue, key, value, text);
        if (!defaultValue) missed.push(place);
        else if (isNameOfIt || [defaultValue, resolvedDefault].map(spelling).includes(spelling(value))) counts.same++;
        else different.push(`${place}, and ours is ${defaultValue}`);
        ours.delete(key);
      }
      onlyOurs.push(...[...ours.values()].map((prop) => ({ component: component.name, prop })));
    }
    workspace.close(path);
  }
  const { wrong, ...rendered } = await renderWithAndWithout(name, onlyOurs);
  console.log(name, { ...counts, onlyOurs: onlyOurs.length, missed, rendered, wrong });
  expect(wrong).toEqual([]);
  if (name === "ra-ui-materialui") expect(rendered.telling).toBeGreaterThan(0);
  expect(different).toEqual([]);
  expect(missed.length).toBeLessThanOrEqual(counts.same * MOST_MISSED);
});
