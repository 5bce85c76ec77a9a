import type { Entry } from "../../protocol";
import type { Line } from "./outline";

/** As in the stylesheet, and in VS Code's own lists. */
const LINE_HEIGHT = 22;
const SPARE_LINES = 5;

/** A list box that draws only the lines in view, so its length does not matter. */
export class List {
  count = 0;
  private lines: Line[] = [];
  private focused = -1;
  private chosenId?: string;

  constructor(
    private readonly box: HTMLElement,
    private readonly rows: HTMLElement,
    private readonly choose: (entry: Entry) => void,
  ) {
    box.addEventListener("scroll", () => this.draw());
    box.addEventListener("keydown", (event) => this.press(event));
    box.addEventListener("focus", () => this.focused < 0 && box.matches(":focus-visible") && this.focus(0, 1));
    box.addEventListener("mousedown", ({ target }) => {
      const index = (target as HTMLElement).closest<HTMLElement>("[role=option]")?.dataset.index;
      if (index === undefined) return;
      this.focus(Number(index), 1);
      this.chooseFocused();
    });
    new ResizeObserver(() =>
      box.matches(":focus") && this.focused >= 0 ? this.focus(this.focused, 1) : this.draw(),
    ).observe(box);
  }

  show(lines: Line[]): void {
    const focusedId = this.entryAt(this.focused)?.id;
    this.lines = lines;
    this.count = lines.filter(({ kind }) => kind === "entry").length;
    this.focused = lines.findIndex((line) => line.kind === "entry" && line.entry.id === focusedId);
    this.rows.style.height = `${lines.length * LINE_HEIGHT}px`;
    this.draw();
  }

  markChosen(id: string | undefined): void {
    this.chosenId = id;
    this.draw();
  }

  chooseFocused(): void {
    if (this.focused < 0) this.focus(0, 1);
    const entry = this.entryAt(this.focused);
    if (entry) this.choose(entry);
  }

  private press(event: KeyboardEvent): void {
    const page = Math.max(1, Math.floor(this.box.clientHeight / LINE_HEIGHT) - 1);
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    };
    const step = steps[event.key];
    if (step !== undefined) this.focus(this.focused + step, step < 0 ? -1 : 1);
    else if (event.key === "Enter" || event.key === " ") this.chooseFocused();
    else return;
    event.preventDefault();
  }

  /** Moves to the nearest entry from `index` in `direction`, passing over headings. */
  private focus(index: number, direction: 1 | -1): void {
    let target = Math.max(0, Math.min(index, this.lines.length - 1));
    while (this.lines[target] && !this.entryAt(target)) target += direction;
    this.focused = this.lines[target] ? target : this.lines.findIndex(({ kind }) => kind === "entry");
    // Going up, an entry's headings come into view with it.
    let top = this.focused;
    while (top > 0 && !this.entryAt(top - 1)) top--;
    const lowest = (this.focused + 1) * LINE_HEIGHT - this.box.clientHeight;
    this.box.scrollTop = Math.max(lowest, Math.min(this.box.scrollTop, top * LINE_HEIGHT));
    this.draw();
  }

  private entryAt(index: number): Entry | undefined {
    const line = this.lines[index];
    return line?.kind === "entry" ? line.entry : undefined;
  }

  private draw(): void {
    const first = Math.max(0, Math.floor(this.box.scrollTop / LINE_HEIGHT) - SPARE_LINES);
    const length = Math.ceil(this.box.clientHeight / LINE_HEIGHT) + 2 * SPARE_LINES;
    // A screen reader needs the focused option to exist even when it is scrolled away.
    const indexes = new Set([...Array.from({ length }, (_, offset) => first + offset), this.focused]);
    this.rows.replaceChildren(...[...indexes].flatMap((index) => this.element(index) ?? []));
    if (this.focused < 0) this.box.removeAttribute("aria-activedescendant");
    else this.box.setAttribute("aria-activedescendant", `line-${this.focused}`);
  }

  private element(index: number): HTMLElement | undefined {
    const line = this.lines[index];
    if (!line) return undefined;
    const element = document.createElement("div");
    element.className = `line ${line.kind}`;
    element.style.top = `${index * LINE_HEIGHT}px`;
    if (line.kind !== "entry") {
      // Each option's label says the same.
      return Object.assign(element, { textContent: line.text, title: line.text, ariaHidden: "true" });
    }
    const { id, name, owner, parameters, file } = line.entry;
    element.append(name, Object.assign(document.createElement("span"), { textContent: `(${parameters})` }));
    element.classList.toggle("member", owner !== undefined);
    element.classList.toggle("focused", index === this.focused);
    element.dataset.index = String(index);
    return Object.assign(element, {
      id: `line-${index}`,
      role: "option",
      ariaLabel: `${owner ? `${owner}.` : ""}${name}(${parameters}), in ${file}`,
      ariaSelected: String(id === this.chosenId),
      ariaPosInSet: String(line.ordinal),
      ariaSetSize: String(this.count),
    });
  }
}
