import type { Entry } from "../../protocol";
import { filterKeys, keepingKeys, lockWholeKeys, revealActive } from "./keys";
import { List } from "./list";
import type { CardMessage, FromWebview, SavedState, ToWebview } from "./messages";
import { outline } from "./outline";

const host = acquireVsCodeApi<SavedState>();
const send = (message: FromWebview): void => host.postMessage(message);
const save = (state: SavedState): void => void host.setState({ ...host.getState(), ...state });
const part = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

const search = part("search") as HTMLInputElement;
const list = new List(part("list"), part("rows"), ({ id }) => send({ type: "choose", id }));
let entries: Entry[] | undefined;
let shown: { name: string; html: string } | undefined;

function showCard({ card, subject, isGone, isPinned }: CardMessage): void {
  save({ subject, isPinned });
  part("pin").ariaPressed = String(isPinned);
  list.markChosen(subject?.id);
  part("gone").textContent = isGone ? `${subject?.name} is gone: it was deleted, renamed or moved.` : "";
  part("source").hidden = !card?.source;
  part("copy").hidden = !card;
  if (!card) {
    shown = undefined;
    return part("card").replaceChildren();
  }
  part("source").textContent = card.source ?? "";
  part("source").ariaLabel = `Go to the declaration, ${card.source}`;
  if (card.html === shown?.html) return;
  // The server escapes all users' text, and the page's policy lets nothing in it run or load.
  const draw = (): void => void (part("card").innerHTML = card.html);
  if (card.name === shown?.name) {
    keepingKeys(part("card"), draw);
  } else {
    draw();
    part("announcer").textContent = `Showing ${card.name}`;
    document.querySelector("main")?.scrollTo(0, 0);
  }
  revealActive(part("card"));
  lockWholeKeys(part("card"));
  shown = card;
}

function showEntries(): void {
  if (!entries) return;
  list.show(outline(entries, search.value));
  const total = entries.length.toLocaleString("en");
  const matching = list.count > 0 ? `${list.count.toLocaleString("en")} of ${total}` : "No matches";
  part("count").textContent = search.value.trim() ? matching : `${total} documented`;
}

function layOut(): void {
  const isEmpty = !shown && !part("gone").textContent;
  part("actions").hidden = isEmpty && part("pin").ariaPressed !== "true";
  part("index").hidden = entries?.length === 0;
  part("welcome").hidden = !isEmpty || entries?.length !== 0;
  part("hint").hidden = !isEmpty || entries?.length === 0;
}

window.addEventListener("message", ({ data }: MessageEvent<ToWebview>) => {
  if (data.type === "card") showCard(data);
  if (data.type === "entries") entries = data.entries;
  if (data.type === "server") part("stopped").hidden = !data.isStopped;
  layOut();
  if (data.type === "entries") showEntries();
});

search.value = host.getState()?.query ?? "";
search.addEventListener("input", () => {
  save({ query: search.value });
  part("list").scrollTop = 0;
  showEntries();
});
search.addEventListener("keydown", (event) => {
  if (event.key === "Enter") list.chooseFocused();
  if (event.key !== "ArrowDown") return;
  event.preventDefault();
  part("list").focus();
});
part("card").addEventListener("input", ({ target }) => filterKeys(target as HTMLInputElement));
part("card").addEventListener("click", (event) => {
  const target = event.target as HTMLElement;
  const index = target.closest<HTMLElement>("[data-default]")?.dataset.default;
  if (index !== undefined) send({ type: "openDefault", index: Number(index) });
  if (target.closest(".whole") && !target.closest("a")) event.preventDefault();
});
// Its height changes too, whenever keys are shown, hidden or closed.
new ResizeObserver(() => lockWholeKeys(part("card"))).observe(part("card"));
part("source").addEventListener("click", () => send({ type: "open" }));
part("restart").addEventListener("click", () => send({ type: "restart" }));
part("pin").addEventListener("click", () => send({ type: "pin" }));
part("copy").addEventListener("click", () => {
  send({ type: "copy" });
  part("announcer").textContent = `Copied ${shown?.name}`;
});
send({ type: "ready" });
