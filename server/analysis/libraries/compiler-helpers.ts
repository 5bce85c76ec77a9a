// Tells the helpers that compilers add to their output. Their real code is long and reflective, so a model is read
// instead. A name alone proves nothing: the code must also have the helper's marks, or come from a package of helpers.
import { ts } from "../../engine/syntax/compiler";
import { declarationsOfName } from "../../engine/syntax/lexical-scopes";

interface Helper {
  /** The export of compiler-helpers.model.ts that does the same. */
  model: string;
  /** Its names, in lower case and without underscores. */
  name: RegExp;
  /** Something that the code of each version has. Without one, the model is only for a helper that is imported. */
  mark?: RegExp;
  /** Its whole code once a minifier has taken its name. */
  minified?: readonly RegExp[];
}

const HELPERS: readonly Helper[] = [
  {
    model: "assign",
    name: /^(assign|extends|objectspread(props)?|spreadvalues|spreadprops)$/,
    mark: /Object\.assign|arguments\.length|__defNormalProp|getOwnPropDescs|getOwnPropertyDescriptors/,
    minified: [
      /for\(var \w+=1;\w+<arguments\.length;.*getOwnPropertyDescriptors/,
      /^[^;]{0,80}=Object\.assign(\?Object\.assign\.bind\(\):|\|\|)function\(\w+\)\{for/,
      /=\((\w+),(\w+)\)=>\{for\(var \w+ in \2\|\|\(\2=\{\}\)\).*return \1\}$/,
      /=\((\w+),(\w+)\)=>Object\.defineProperties\(\1,Object\.getOwnPropertyDescriptors\(\2\)\)$/,
    ],
  },
  {
    model: "withoutKeys",
    name: /^(rest|objrest|objectwithoutproperties(loose)?)$/,
    mark: /\.(indexOf|includes)\(/,
    minified: [
      /^[^{]{0,30}\{(if\((null==\w+|\w+==null)\)return\{\};)?var [^;]*\{\}.*for\(.*\.(indexOf|includes)\(.*(\w+)\[(\w+)\]=\w+\[\5\]/,
      /^[^{]{0,30}\{if\((null==\w+|\w+==null)\)return\{\};.*getOwnPropertySymbols.*propertyIsEnumerable/,
    ],
  },
  { model: "setKey", name: /^(defineproperty|publicfield)$/, mark: /Object\.defineProperty\(|__defNormalProp/ },
  {
    model: "imported",
    name: /^(interop(requirewildcard|namespace\w*)|importstar|toesm)$/,
    mark: /__esModule|\bdefault\b/,
  },
  { model: "imported", name: /^(interoprequiredefault|importdefault)$/ },
  { model: "markAsCompiled", name: /^tocommonjs$/, mark: /__esModule/ },
  { model: "passOnExports", name: /^exportstar$/ },
  { model: "createClass", name: /^createclass$/ },
  { model: "callSuper", name: /^callsuper$/, mark: /Reflect\.construct/ },
  { model: "decorate", name: /^(ts)?decorate$/, mark: /Reflect\.decorate/ },
  { model: "firstArgument", name: /^assertthisinitialized$/ },
  { model: "firstArgument", name: /^asynctogenerator$/, mark: /new Promise/ },
  { model: "runAsync", name: /^(awaiter|async)$/, mark: /\.next\(/ },
  { model: "nothing", name: /^classcallcheck$/ },
  { model: "inherit", name: /^inherits(loose)?$/ },
];

const LONGEST_HELPER = 2500;
const LONGEST_MINIFIED_HELPER = 700;
const declared = new WeakMap<ts.Node, string | undefined>();

/** The model of the helper that a variable or a function declares, if it is one. */
export function helperDeclaredBy(declaration: ts.Node): string | undefined {
  const isCandidate = ts.isFunctionDeclaration(declaration) || ts.isVariableDeclaration(declaration);
  if (!isCandidate || !declaration.name || !ts.isIdentifier(declaration.name)) return undefined;
  if (!declared.has(declaration)) declared.set(declaration, recognise(declaration.name.text, declaration));
  return declared.get(declaration);
}

/** The model of a helper that is imported. Babel and SWC give each a module, with a default export or one called `_`. */
export function helperExportedAs(specifier: string, name: string): string | undefined {
  const own = name === "default" || name === "_" ? (/(\w+)(\.\w+)?$/.exec(specifier)?.[1] ?? "") : name;
  // tsc's `__extends` makes a subclass, and Babel's `_extends` copies keys.
  return own === "__extends" ? "inherit" : helpersNamed(own)[0]?.model;
}

/** A build may leave the helpers out, and have them as globals. */
export function helperBehindGlobal(name: string): string | undefined {
  return name.startsWith("_") ? helperExportedAs("", name) : undefined;
}

function recognise(name: string, declaration: ts.Node): string | undefined {
  const length = declaration.end - declaration.pos;
  if (name.length <= 2) {
    const text = length <= LONGEST_MINIFIED_HELPER ? withGlobalsSpelled(declaration) : "";
    return HELPERS.find(({ minified }) => minified?.some((shape) => shape.test(text)))?.model;
  }
  if (!name.startsWith("_") || length > LONGEST_HELPER) return undefined;
  const text = declaration.getText();
  return helpersNamed(name).findLast(({ mark }) => mark?.test(text))?.model;
}

function helpersNamed(name: string): Helper[] {
  // A bundler gives a second function of one name a suffix, as in `_extends$1`.
  const plain = name.replace(/_|\$?\d+$|\d\$\d+$/g, "").toLowerCase();
  return HELPERS.filter((helper) => helper.name.test(plain));
}

/** esbuild keeps the functions of `Object` in variables, and a minifier gives those one letter. */
function withGlobalsSpelled(declaration: ts.Node): string {
  const lastCallees = /(?<![\w$.])[\w$]+(?=\([\w$]+(,[\w$]+\([\w$]+\))?\)\)?$|\([\w$]+\)\)$)/g;
  const spelled = declaration.getText().replace(lastCallees, (name) => {
    const [variable] = declarationsOfName(name, declaration);
    const value = variable && ts.isVariableDeclaration(variable) ? variable.initializer?.getText() : undefined;
    return value?.startsWith("Object.") ? value : name;
  });
  return spelled.replaceAll("$", "_");
}
