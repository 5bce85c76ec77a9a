// What a server's process, and all that it has started, is using.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

const TICKS_PER_SECOND = 100;

function processesOf(group) {
  const rows = execFileSync("ps", ["-A", "-o", "pgid=,pid=,rss=,time="], { encoding: "utf8" }).trim().split("\n");
  return rows.map((row) => row.trim().split(/\s+/)).filter(([pgid]) => Number(pgid) === group);
}

export function residentMb(group) {
  return processesOf(group).reduce((sum, [, , kb]) => sum + kb / 1024, 0);
}

export function cpuSeconds(group) {
  return processesOf(group).reduce((sum, [, pid, , time]) => sum + secondsOf(pid, time), 0);
}

/** On Linux, `ps` gives whole seconds only. */
function secondsOf(pid, time) {
  if (process.platform !== "linux") return time.split(":").reduce((seconds, part) => seconds * 60 + Number(part), 0);
  const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8")
    .replace(/^.*\) /, "")
    .split(" ")
    .slice(11);
  return (Number(user) + Number(system)) / TICKS_PER_SECOND;
}
