// The keys of a card: their filter boxes, and which of them the user has opened.

/** Hides the keys whose line and text lack one of the words in the box. A key that holds a match stays, as does the one at the cursor. */
export function filterKeys(box: HTMLInputElement): void {
  const words = box.value.toLowerCase().split(/\s+/).filter(Boolean);
  const cell = box.parentElement as HTMLElement;
  const keys = [...cell.querySelectorAll<HTMLElement>(".key")];
  const has = (text: string | null | undefined): boolean => words.every((word) => text?.toLowerCase().includes(word));
  // Names are what is looked for most, and prose names other keys all the time.
  const named = keys.filter((key) => has(key.dataset.key));
  const matches = named.length > 0 ? named : keys.filter((key) => has(key.firstElementChild?.textContent));
  const kept = [...matches, ...cell.querySelectorAll(".active")];
  for (const key of keys) key.hidden = words.length > 0 && !kept.some((match) => key.contains(match));
  for (const group of cell.querySelectorAll<HTMLDetailsElement>(".borrowed")) {
    group.open = words.length > 0 && kept.some((match) => group.contains(match));
    group.hidden = words.length > 0 && !group.open;
  }
  cell.querySelector(".no-keys")?.toggleAttribute("hidden", matches.length > 0);
}

/** Runs `redraw`, and then filters and opens the keys as they were. */
export function keepingKeys(card: HTMLElement, redraw: () => void): void {
  const boxes = (): HTMLInputElement[] => [...card.querySelectorAll<HTMLInputElement>(".filter")];
  const folds = (): HTMLDetailsElement[] => [...card.querySelectorAll("details")];
  const idOf = (fold: HTMLDetailsElement): string => fold.className || `key ${fold.parentElement?.dataset.key}`;
  const queries = boxes().map(({ value }) => value);
  const opened = new Set(folds().flatMap((fold) => (fold.open ? idOf(fold) : [])));
  redraw();
  boxes().forEach((box, index) => {
    box.value = queries[index] ?? "";
    if (box.value) filterKeys(box);
  });
  for (const fold of folds()) fold.open ||= opened.has(idOf(fold));
}

/** A key whose line shows all that there is to it does not open. That depends on the width of the panel. */
export function lockWholeKeys(card: HTMLElement): void {
  const lines = [...card.querySelectorAll<HTMLElement>(".one-line > details:not([open]) > summary")];
  // All are measured before any is changed, so that the page is laid out once.
  const areWhole = lines.map(({ children }) => [...children].every((part) => part.scrollWidth <= part.clientWidth));
  lines.forEach((line, index) => {
    line.classList.toggle("whole", areWhole[index]);
    line.tabIndex = areWhole[index] ? -1 : 0;
  });
}

/** Brings the key at the cursor into view, or else the row. */
export function revealActive(card: HTMLElement): void {
  const active = [...card.querySelectorAll(".active")].at(-1);
  const group = active?.closest<HTMLDetailsElement>(".borrowed");
  if (group) group.open = true;
  active?.scrollIntoView({ block: "nearest" });
}
