// `@D` stands for the describe decorators. Each program has a class `C`, whose described member is `m`.

/** What other people's decorators do, in both dialects. */
const PRELUDE = `
const debounce = (fn) => function (...passed) { return fn.apply(this, passed); };
function wrap(target, context, descriptor) {
  return descriptor ? { ...descriptor, value: debounce(descriptor.value) } : debounce(target);
}
function bindInInitialiser(_, { name, addInitializer }) {
  addInitializer(function () { this[name] = this[name].bind(this); });
}
`;

/** All that a program can see of its class, before and after it has instances. */
const OBSERVATIONS = `
const shapeOf = (object) => Object.entries(Object.getOwnPropertyDescriptors(object))
  .map(([key, { value, get, set, ...flags }]) => [key, typeof value, typeof get, typeof set, flags]);
const observe = () => {
  const before = [shapeOf(C.prototype), "m" in C.prototype];
  const holders = [new C(), new C()].map((instance) => ("m" in C ? C : instance));
  const results = holders.map((holder) => holder.m(1, 2));
  return JSON.stringify([before, results, holders[0].m === holders[1].m, holders.map(shapeOf), shapeOf(C.prototype)]);
};
return { C, observe };
`;

const SIGNATURE = "(options, ...values)";
const BODY = "{ return [options, values, typeof this]; }";
const METHOD = `m${SIGNATURE} ${BODY}`;
const ARROW = `${SIGNATURE} => ${BODY}`;

/** By the rows of the table in docs/decorators.md. */
export const formsOf = (isStandard) => {
  const bind = isStandard ? "@bindInInitialiser" : "@boundMethod";
  const mobx = `constructor() { ${isStandard ? "" : "makeObservable(this);"} }`;
  const annotated = "constructor() { makeObservable(this, { m: action }); }";
  return {
    "A method": [`class C { @D ${METHOD} }`, `class C { @D static ${METHOD} }`],
    "An inherited method": [`class B { @D ${METHOD} }\nclass C extends B {}`],
    "Above a decorator that wraps": [`class C { @D @wrap ${METHOD} }`],
    "Below a decorator that wraps": [`class C { @wrap @D ${METHOD} }`, `class C { @wrap @D static ${METHOD} }`],
    "Beside a decorator that binds": [`class C { @D ${bind} ${METHOD} }`, `class C { ${bind} @D ${METHOD} }`],
    "A static field": [`class C { @D static m = ${ARROW}; }`],
    "A field that holds an arrow or a function": [
      `class C { @D m = ${ARROW}; }`,
      `class C { @D m = function named${SIGNATURE} ${BODY}; }`,
      `class C { @D m = function ${SIGNATURE} ${BODY}; }`,
    ],
    "A field that holds a function made elsewhere": [
      `class B { ${METHOD} }\nclass C extends B { @D m = this.m.bind(this); }`,
      `class C { @D m = debounce(${ARROW}); }`,
      `const elsewhere = ${ARROW};\nclass C { @D m = elsewhere; }`,
    ],
    "A field that MobX's `makeObservable` replaces": [
      `class C { @D m = ${ARROW}; ${annotated} }`,
      ...(isStandard
        ? []
        : [`class C { @D @action m = ${ARROW}; ${mobx} }`, `class C { @action @D m = ${ARROW}; ${mobx} }`]),
    ],
    "A method with MobX's `@action`": [`class C { @action @D ${METHOD} ${mobx} }`],
  };
};

const DECORATORS = `@describe.arglistitem(0, "first", "The first.") @describe.keyword("ttl", 60, "A key.")
@describe.summary("Summed up.")`;

/** One module, so that it is compiled once. It exports a function for each form, which defines the class. */
export function moduleOf(forms, isDescribed) {
  const imports = "{ describe, action, makeObservable, boundMethod }";
  const bodies = forms.map((form) => form.replace("@D", isDescribed ? DECORATORS : "") + OBSERVATIONS);
  return `${PRELUDE}module.exports = [${bodies.map((body) => `(${imports}) => {\n${body}}`).join(",\n")}];`;
}
