// A symbol keeps its comment and its tags once they have been asked for, with those that it inherits from other files.
// Our symbols outlive a checker, so they must keep neither. See scripts/compiler-patches.mjs for the form.
/* global original */

export default {};

export function getServicesObjectAllocator() {
  const allocator = original.getServicesObjectAllocator();
  const { prototype } = allocator.getSymbolConstructor();
  const fieldsByMethod = {
    getDocumentationComment: ["documentationComment"],
    getJsDocTags: ["tags"],
    getContextualDocumentationComment: [
      "contextualGetAccessorDocumentationComment",
      "contextualSetAccessorDocumentationComment",
    ],
    getContextualJsDocTags: ["contextualGetAccessorTags", "contextualSetAccessorTags"],
  };
  for (const [name, fields] of Object.entries(fieldsByMethod)) {
    const method = prototype[name];
    prototype[name] = function (...values) {
      // While a call is under way, its field is what stops a circle of inheritance.
      const unset = fields.filter((field) => this[field] === undefined);
      try {
        return method.apply(this, values);
      } finally {
        for (const field of unset) this[field] = undefined;
      }
    };
  }
  return allocator;
}
