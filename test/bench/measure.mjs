import { readFileSync } from "node:fs";
import { startClient } from "../support/lsp.mjs";
import { residentMb } from "./usage.mjs";

export const ROUNDS = 21;

/** So that an empty answer cannot win. */
function expectMatch(answer, pattern) {
  const json = JSON.stringify(answer);
  if (!pattern.test(json)) throw new Error(`Expected ${pattern}, but got ${json.slice(0, 200)}`);
}

/** Starts a server, types as a person would, and returns the samples for each measure. */
export async function measure(server, { root, path, text, undescribed, newCall }) {
  const samples = { first: [], keystroke: [], undescribed: [], hover: [], newCall: [] };
  let start = performance.now();
  const client = await startClient(root, server);
  const time = async (name, method, typed, offset, expected) => {
    if (name !== "first") start = performance.now();
    client.put(path, typed);
    const answer = await client.at(method, path, typed, offset);
    samples[name].push(performance.now() - start);
    expectMatch(answer, expected);
  };
  try {
    await time("first", "signatureHelp", text, text.lastIndexOf(" 5,") + 1, server.described);
    for (let round = 1; round <= ROUNDS; round++) {
      const typed = `${text}described.send("news", "${"x".repeat(round)}", `;
      await time("keystroke", "signatureHelp", typed, typed.length, server.described);
      await time("hover", "hover", `${typed}1`, typed.lastIndexOf(".send") + 2, server.described);
    }
    for (let round = 1; round <= ROUNDS; round++) {
      await time(
        "undescribed",
        "signatureHelp",
        `${text}${undescribed}("${"x".repeat(round)}", `,
        undefined,
        server.undescribed,
      );
    }
    for (let round = 1; round <= ROUNDS; round++)
      await time("newCall", "signatureHelp", text + newCall(round), undefined, server.described);
    return { ...samples, memory: [residentMb(client.pid)] };
  } finally {
    client.stop();
  }
}

/** The times of hovers on a call, each after an edit of another file that configures its package or ceases to. */
export async function measureConfiguring(server, { root, path, text, setup }) {
  const client = await startClient(root, server);
  const times = [];
  try {
    client.put(path, text);
    for (let round = 0; round <= ROUNDS; round++) {
      const start = performance.now();
      client.put(setup, round % 2 ? `${text}configure({ stay: ${round} });` : text);
      const answer = await client.at("hover", path, text, text.lastIndexOf("notify"));
      if (round > 0) times.push(performance.now() - start);
      expectMatch(answer, round % 2 ? /^null$/ : /4000/);
    }
    return times;
  } finally {
    client.stop();
  }
}

/** Resident memory at each quarter of 2,000 edits, and then of 500 files opened, hovered over and closed. */
export async function measureGrowth(server, { root, path, text, others }) {
  const client = await startClient(root, server);
  const series = { edits: [], files: [] };
  try {
    for (let edit = 1; edit <= 2000; edit++) {
      const typed = `${text}described.send("news", "${edit}", `;
      client.put(path, typed);
      expectMatch(await client.at("signatureHelp", path, typed), server.described);
      if (edit % 500 === 0) series.edits.push(residentMb(client.pid));
    }
    for (const [index, other] of others.entries()) {
      const content = readFileSync(other, "utf8");
      client.put(other, content);
      const answer = await client.at("hover", other, content, content.indexOf("(topic:") - 1);
      expectMatch(answer, content.includes("@describe") ? server.described : server.undescribed);
      client.close(other);
      if ((index + 1) % 125 === 0) series.files.push(residentMb(client.pid));
    }
    return series;
  } finally {
    client.stop();
  }
}
