import { expect } from "@open-wc/testing";
import { openPage, until } from "../../support/browser.mjs";

const de = { more: "Mehr", hi: "Hallo", "Good day": "Guten Tag", "Good night": "Gute Nacht" };
const fr = { more: "Plus", hi: "Salut", "Good day": "Bonjour", "Good night": "Bonne nuit" };

describe("the scanner", () => {
  it("translates nodes added later, at their top or inside", async () => {
    const tab = await openPage("<ul></ul>", { de, fr });
    tab.$("ul").innerHTML = `<li data-idiom="more">More</li> <li><b data-idiom="hi">Hi</b></li>`;
    await tab.shows("ul", "Mehr Hallo");
    await tab.idiom.setLocale("fr");
    expect(tab.text()).to.equal("Plus Salut");
  });

  it("translates added nodes before the browser paints them", async () => {
    const tab = await openPage("", { de });
    tab.document.body.innerHTML = `<p data-idiom="more">More</p><idiom-text key="hi">Hi</idiom-text>`;
    const painted = await new Promise((resolve) =>
      tab.window.requestAnimationFrame(() => resolve(tab.text())),
    );
    expect(painted).to.equal("MehrHallo");
  });

  it("binds an element that gains the attribute, and lets go of one that loses it", async () => {
    const tab = await openPage("<p>More</p>", { de, fr });
    tab.$("p").dataset.idiom = "more";
    await tab.shows("p", "Mehr");
    tab.$("p").removeAttribute("data-idiom");
    await tab.idiom.setLocale("fr");
    expect(tab.text()).not.to.equal("Plus");
  });

  it("keeps a moved node bound, with its authored content", async () => {
    const tab = await openPage("<p data-idiom>Good day</p><div></div>", { de, fr });
    tab.$("div").append(tab.$("p"));
    await tab.idiom.setLocale("fr");
    expect(tab.text("div")).to.equal("Bonjour");
    await tab.idiom.setLocale("en");
    expect(tab.text("div")).to.equal("Good day");
  });

  it("brings a node up to date when it returns to the page", async () => {
    const tab = await openPage("<div><p data-idiom>Good day</p></div>", { de, fr });
    const box = tab.$("div");
    box.remove();
    await tab.idiom.setLocale("fr");
    expect(box.textContent).to.equal("Guten Tag");
    tab.document.body.append(box);
    await tab.shows("p", "Bonjour");
  });

  it("translates again after a script has replaced a bound element's content", async () => {
    const tab = await openPage(`<p data-idiom="hi">Hi</p>`, { de, fr });
    tab.$("p").textContent = "Loading";
    await tab.idiom.setLocale("fr");
    expect(tab.text()).to.equal("Salut");
  });

  it("survives a replaced body", async () => {
    const tab = await openPage(`<p data-idiom="hi">Hi</p>`, { de });
    const body = tab.document.createElement("body");
    body.innerHTML = `<p data-idiom="more">More</p>`;
    tab.document.body.replaceWith(body);
    await tab.shows("p", "Mehr");
  });

  it("leaves a template alone and translates its copies", async () => {
    const tab = await openPage("<template><p data-idiom>Good day</p></template>", { de });
    const { content } = tab.$("template");
    tab.document.body.append(content.cloneNode(true));
    await tab.shows("p", "Guten Tag");
    expect(content.textContent).to.equal("Good day");
  });

  it("translates text in SVG", async () => {
    const tab = await openPage(`<svg><text data-idiom="hi">Hi</text></svg>`, { de });
    expect(tab.text("text")).to.equal("Hallo");
  });

  it("covers a shadow root once it is given to observe", async () => {
    const tab = await openPage("<div></div>", { de, fr });
    const root = tab.$("div").attachShadow({ mode: "closed" });
    root.innerHTML = `<b data-idiom="hi">Hi</b> <idiom-text key="hi">Hi</idiom-text>`;
    await until(() => expect(root.textContent).to.equal("Hi Hallo"));
    const { observe } = await tab.import("/idiom.js");
    observe(root);
    observe(root);
    await until(() => expect(root.textContent).to.equal("Hallo Hallo"));
    root.lastChild.insertAdjacentHTML("afterend", ` <i data-idiom="more">More</i>`);
    await until(() => expect(root.textContent).to.equal("Hallo Hallo Mehr"));
    await tab.idiom.setLocale("fr");
    expect(root.textContent).to.equal("Salut Salut Plus");
  });

  it("keeps an observed root current when its host leaves and returns", async () => {
    const tab = await openPage(
      `<div><template shadowrootmode="open"><b data-idiom="hi">Hi</b></template></div>`,
      { de, fr },
    );
    const host = tab.$("div");
    (await tab.import("/idiom.js")).observe(host.shadowRoot);
    host.remove();
    await tab.idiom.setLocale("fr");
    tab.document.body.append(host);
    await until(() => expect(host.shadowRoot.textContent).to.equal("Salut"));
  });

  it("renders again after add, remove and setNamespace", async () => {
    const tab = await openPage(`<p data-idiom="new">New</p>`, {
      de,
      "de/shop": { new: "Neuware" },
    });
    tab.idiom.add("de", "default", { new: "Neu" });
    await tab.shows("p", "Neu");
    tab.idiom.remove("de", "default");
    await tab.shows("p", "New");
    tab.idiom.setNamespace("shop");
    await tab.shows("p", "Neuware");
  });
});
