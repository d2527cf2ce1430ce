import { expect } from "@open-wc/testing";
import { openPage, until } from "../../support/browser.mjs";

const de = { hi: "Hallo {{name}}", bye: "Tschüss", "Good day": "Guten Tag" };
const fr = { hi: "Salut {{name}}", bye: "Adieu", "Good day": "Bonjour" };

describe("<idiom-text>", () => {
  it("renders into its light DOM", async () => {
    const tab = await openPage(`<idiom-text key="bye">Bye</idiom-text>`, { de });
    expect(tab.$("idiom-text").shadowRoot).to.equal(null);
    expect(tab.$("idiom-text").innerHTML).to.equal("Tschüss");
  });

  it("takes values from bare attributes, set at any time", async () => {
    const tab = await openPage(
      `<idiom-text key="m" name="Tim" user-name="tim7" id="x" title="Dr" to="fr"></idiom-text>`,
      { de: { m: "{{title}} {{name}} {{userName}} {{id}} {{to}} {{late}}" } },
    );
    expect(tab.text()).to.equal("Dr Tim tim7 x fr late");
    tab.$("#x").setAttribute("late", "now");
    await tab.shows("#x", "Dr Tim tim7 x fr now");
  });

  it("takes no value from a reserved attribute, unless it is written value-", async () => {
    const tab = await openPage(
      `<idiom-text key="m" class="1" style="top:0" lang="de" dir="ltr" slot="1" aria-label="1" data-x="1" value-class="first"></idiom-text>`,
      {
        de: { m: "{{class}} {{style}} {{lang}} {{dir}} {{slot}} {{ariaLabel}} {{dataX}} {{key}}" },
      },
    );
    expect(tab.text()).to.equal("first style lang dir slot ariaLabel dataX key");
  });

  it("takes values of any type from its property", async () => {
    const tab = await openPage(`<idiom-text key="m"></idiom-text>`, {
      de: { m: "{{when, datetime}} {{n, number}}" },
    });
    tab.$("idiom-text").values = {
      when: new tab.window.Date(2024, 2, 1),
      n: 12345678901234567890n,
    };
    await tab.shows("idiom-text", "1.3.2024 12.345.678.901.234.567.890");
  });

  it("keeps a values property that was set before the script ran", async () => {
    const tab = await openPage(
      `<idiom-text key="hi"></idiom-text><script>document.querySelector("idiom-text").values = { name: "Tim" }</script>`,
      { de },
    );
    expect(tab.text("idiom-text")).to.equal("Hallo Tim");
    tab.$("idiom-text").values = { name: "Ann" };
    await tab.shows("idiom-text", "Hallo Ann");
  });

  it("can be made by script", async () => {
    const tab = await openPage("", { de });
    const element = tab.document.createElement("idiom-text");
    element.textContent = "Good day";
    tab.document.body.append(element);
    await tab.shows("body", "Guten Tag");
  });

  for (const mode of ["open", "closed"]) {
    it(`works unaided in a shadow root that is ${mode}`, async () => {
      const tab = await openPage("<div></div>", { de, fr });
      const root = tab.$("div").attachShadow({ mode });
      root.innerHTML = `<idiom-text key="hi" name="Tim">Hi</idiom-text>`;
      await until(() => expect(root.textContent).to.equal("Hallo Tim"));
      await tab.idiom.setLocale("fr");
      expect(root.textContent).to.equal("Salut Tim");
      root.firstChild.setAttribute("name", "Ann");
      await until(() => expect(root.textContent).to.equal("Salut Ann"));
    });
  }

  it("is ready with the page in a shadow root that was there at the start", async () => {
    const tab = await openPage(
      `<div><template shadowrootmode="open"><idiom-text key="shop:buy">Buy</idiom-text></template></div>`,
      { de, "de/shop": { buy: "Kaufen" } },
    );
    expect(tab.$("div").shadowRoot.textContent).to.equal("Kaufen");
  });

  it("catches up, and remembers its authored content, after time off the page", async () => {
    const tab = await openPage("<idiom-text>Good day</idiom-text>", { de, fr });
    const element = tab.$("idiom-text");
    element.remove();
    await tab.idiom.setLocale("fr");
    tab.document.body.append(element);
    await tab.shows("body", "Bonjour");
    await tab.idiom.setLocale("en");
    expect(tab.text()).to.equal("Good day");
  });
});
