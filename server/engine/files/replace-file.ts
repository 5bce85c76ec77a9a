import * as fs from "node:fs";

const RETRY_EVERY_MS = 50;
/** What Windows says while another program, such as a virus scanner or a viewer, has the file open. */
const IN_USE = new Set(["EPERM", "EACCES", "EBUSY"]);

/** Readers see the old content or the new, never a part, and a failure leaves nothing behind. */
export function replaceFile(
  path: string,
  content: string | Buffer,
  { mode, patienceMs = 0 }: { mode?: number; patienceMs?: number },
): void {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    fs.writeFileSync(temporary, content, { mode });
    renameWhenFree(temporary, path, process.platform === "win32" ? patienceMs : 0);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

function renameWhenFree(from: string, to: string, patienceMs: number): void {
  for (const deadline = performance.now() + patienceMs; ;) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (patienceMs === 0 || !IN_USE.has((error as NodeJS.ErrnoException).code ?? "")) throw error;
      if (performance.now() > deadline)
        throw new Error("another program has it open, or it is read-only", { cause: error });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_EVERY_MS);
    }
  }
}
