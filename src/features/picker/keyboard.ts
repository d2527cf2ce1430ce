// A closed <select> fires `change` for each arrow and each typed letter, which is no choice yet.
import { quietly } from "../../dom/stored-choice.js";

/** How soon a key's own `change` comes. A later one is from a list that the key has opened. */
const KEY_MS = 100;
const FOCUS_KEY = "idiom.focus";

const placeOf = (picker: Element): string =>
  String([...document.querySelectorAll(picker.localName)].indexOf(picker));

/** Takes the focus if the keyboard chose in this picker, on the page before. */
export function resumeFocus(picker: Element): void {
  if (quietly(() => sessionStorage.getItem(FOCUS_KEY)) !== placeOf(picker)) return;
  sessionStorage.removeItem(FOCUS_KEY);
  if (document.activeElement === document.body) picker.querySelector("select")?.focus();
}

/** Calls `choose` once for each choice. The result says whether the visitor is still browsing. */
export function watchChoices(
  picker: HTMLElement,
  signal: AbortSignal,
  choose: (tag: string) => Promise<void>,
  render: () => void,
): () => boolean {
  /** The key that has just gone down, and the value that it found. */
  let press: { isTrusted: boolean; value: string } | undefined;
  /** The value from before the visitor began to browse. */
  let origin: string | undefined;
  let isByKeyboard = false;

  async function confirm({ value }: HTMLSelectElement): Promise<void> {
    origin = undefined;
    if (isByKeyboard) quietly(() => sessionStorage.setItem(FOCUS_KEY, placeOf(picker)));
    // On a built site this page is left meanwhile, and the next one finds the entry.
    await choose(value);
    quietly(() => sessionStorage.removeItem(FOCUS_KEY));
  }

  function stopBrowsing(select: HTMLSelectElement, isChosen: boolean): void {
    press = undefined;
    if (origin === undefined) return;
    if (isChosen && select.value !== origin) return void confirm(select);
    select.value = origin;
    origin = undefined;
    render();
  }

  function on<Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (select: HTMLSelectElement, event: HTMLElementEventMap[Type]) => void,
  ): void {
    const onSelect = (event: HTMLElementEventMap[Type]): void => {
      const select = picker.querySelector("select");
      if (select?.contains(event.target as Node)) listener(select, event);
    };
    picker.addEventListener(type, onSelect, { signal });
  }

  on("keydown", (select, event) => {
    const { key, isTrusted } = event;
    isByKeyboard = true;
    if (key === "Enter" || key === "Escape" || key === "Tab") {
      // Or it would also open the list, send a form or close a dialog.
      if (origin !== undefined && key !== "Tab") event.preventDefault();
      return stopBrowsing(select, key !== "Escape");
    }
    const mine = { isTrusted, value: select.value };
    press = mine;
    // Not on keyup, which an open list keeps from the page.
    setTimeout(() => {
      if (press === mine) press = undefined;
    }, KEY_MS);
  });
  on("change", (select, { isTrusted }) => {
    if (press?.isTrusted === isTrusted) origin ??= press.value;
    else confirm(select);
    press = undefined;
  });
  // An open list fires no `change` for the entry that it opened on. Enter's keyup tells of that
  // choice, and for the pointer the list opens on the locale that is showing.
  on("keyup", (select, { key }) => key === "Enter" && stopBrowsing(select, true));
  on("pointerdown", (select) => {
    isByKeyboard = false;
    stopBrowsing(select, false);
  });
  on("focusout", (select) => {
    // It stays the active element when the visitor only goes to another window.
    if ((select.getRootNode() as Document).activeElement === select) return;
    isByKeyboard = false;
    stopBrowsing(select, true);
  });
  return () => origin !== undefined;
}
