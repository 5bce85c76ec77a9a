import * as esbuild from "esbuild";
import ts from "typescript";

export { esbuild, ts };

/** The errors that `tsc` would print for a project. With `emits`, it also writes the output. */
export function compile(root, { emits = false } = {}) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} };
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
    `${root}/tsconfig.json`,
    { lib: ["lib.es2022.d.ts", "lib.decorators.d.ts"], noEmit: !emits, skipDefaultLibCheck: true },
    host,
  );
  const program = ts.createProgram(fileNames, options);
  program.emit();
  return ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
}
