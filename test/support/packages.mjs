// Small packages, in any number of versions.

/** The files of a package in `folder`. Without `types`, it is plain JavaScript. */
export const packageIn = (folder, version, { code, types, manifest }) => ({
  [`${folder}/package.json`]: JSON.stringify({ name: "post", version, type: "module", main: "index.js", ...manifest }),
  [`${folder}/index.js`]: code,
  [`${folder}/index.d.ts`]: types ?? null,
});
