import type { Entry } from "../../protocol";
import { filterKeys, keepingKeys, lockWholeKeys, revealActive } from "./keys";
import { List } from "./list";
import type { FromWebview, SavedState, ToWebview } from "./messages";
import { outline } from "./outline";

const host = acquireVsCodeApi<SavedState>();
const send = (message: FromWebview): void => host.postMessage(message);
const save = (state: SavedState): void => void host.setState({ ...host.getState(), ...state });
const part = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

const search = part("search") as HTMLInputElement;
const list = new List(part("list"), part("rows"), ({ id }) => send({ type: "choose", id }));
let entries: Entry[] | undefined;
let shown: { name: string; html: string } | undefined;

function showCard({ card, origin, isPinned }: Extract<ToWebview, { type: "card" }>): void {
  save({ origin, isPinned });
  part("pin").ariaPressed = String(isPinned);
  list.markChosen(origin && "id" in origin ? origin.id : undefined);
  if (!card) return;
  part("source").hidden = !card.source;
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
  part("actions").hidden = !shown;
  part("index").hidden = entries?.length === 0;
  part("welcome").hidden = shown !== undefined || entries?.length !== 0;
  part("hint").hidden = shown !== undefined || entries?.length === 0;
}

window.addEventListener("message", ({ data }: MessageEvent<ToWebview>) => {
  if (data.type === "card") showCard(data);
  if (data.type === "entries") entries = data.entries;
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
part("pin").addEventListener("click", () => send({ type: "pin" }));
part("copy").addEventListener("click", () => {
  send({ type: "copy" });
  part("announcer").textContent = `Copied ${shown?.name}`;
});
send({ type: "ready" });
