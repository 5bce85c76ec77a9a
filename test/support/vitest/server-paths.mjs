// On Windows the tests get this for `node:path`. It spells paths as the server does, which Windows takes too.
import path from "node:path";
import { normalize } from "../../../server/engine/files/paths";

export * from "node:path";
export const join = (...parts) => normalize(path.join(...parts));
export const resolve = (...parts) => normalize(path.resolve(...parts));
export const relative = (from, to) => normalize(path.relative(from, to));
