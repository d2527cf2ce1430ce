// Works the translator's view as a translator would.
import { openPage, until } from "../../support/browser.mjs";

export const openInDebug = (body: string, messages: object = {}, options: object = {}) =>
  openPage(body, messages, { script: "data-debug", ...options });

export function viewOf(tab) {
  const root = (): ShadowRoot => tab.$("idiom-debug").shadowRoot;
  const $$ = (selector: string) => [...root().querySelectorAll<HTMLInputElement>(selector)];
  const $ = (selector: string) => $$(selector)[0];

  function press(label: string): void {
    const button = $$("button").find(({ textContent }) => textContent.startsWith(label));
    if (!button)
      throw new Error(`No button "${label}" among ${$$("button").map((each) => each.textContent)}`);
    button.click();
  }

  const openPanel = (): void => {
    if ($("#panel").hidden) $(".launcher").click();
  };

  async function close(): Promise<void> {
    if (!$("dialog[open]")) return;
    press("Done");
    await until(() => !$("aside.behind"));
  }

  return {
    $,
    $$,
    press,
    openPanel,
    close,
    inspect: (selector: string) =>
      tab.$(selector).dispatchEvent(
        new tab.window.MouseEvent("click", {
          altKey: true,
          bubbles: true,
          cancelable: true,
          composed: true,
        }),
      ),
    /** The boxes' labels, each with its text. */
    boxes: () => $$("textarea").map(({ labels, value }) => `${labels?.[0].textContent}: ${value}`),
    steps: () =>
      $$("tbody tr").map((row) => [...row.children].map((cell) => cell.textContent).join(" | ")),
    /** Types into the box with this label or, with none given, the one that has the focus. */
    type(text: string, label?: string): void {
      const box = label
        ? $$("textarea").find(({ labels }) => labels?.[0].textContent.startsWith(label))
        : root().activeElement;
      Object.assign(box, { value: text }).dispatchEvent(new tab.window.Event("input"));
    },
    /** Presses each download button, and gives the files by name. */
    async downloads(): Promise<Record<string, unknown>> {
      await close();
      openPanel();
      const links: HTMLAnchorElement[] = [];
      tab.window.HTMLAnchorElement.prototype.click = function () {
        links.push(this);
      };
      for (const button of $$("#panel .primary")) button.click();
      const read = async ({ download, href }) => [
        download,
        await (await tab.window.fetch(href)).json(),
      ];
      return Object.fromEntries(await Promise.all(links.map(read)));
    },
  };
}
