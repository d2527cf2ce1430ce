import { expect } from "@open-wc/testing";
import { openPage } from "../../support/browser.mjs";

describe("the author's children", () => {
  it("are moved, set aside and brought back as the same nodes", async () => {
    const tab = await openPage(
      `<p data-idiom="tos">Read the <a href="#t">new <b>terms</b></a></p>`,
      { de: { tos: "<a><b>AGB</b> neu</a> lesen" }, fr: { tos: "Lisez tout" } },
      { languages: ["en"] },
    );
    const [link, bold] = [tab.$("a"), tab.$("b")];
    let clicks = 0;
    link.addEventListener("click", () => clicks++);
    await tab.idiom.setLocale("de");
    await tab.idiom.setLocale("fr");
    expect(tab.$("p").innerHTML).to.equal("Lisez tout");
    await tab.idiom.setLocale("de");
    expect(tab.$("p").innerHTML).to.equal(`<a href="#t"><b>AGB</b> neu</a> lesen`);
    expect(tab.$$("p *")).to.have.ordered.members([link, bold]);
    tab.$("a").click();
    expect(clicks).to.equal(1);
    await tab.idiom.setLocale("en");
    expect(tab.$("p").innerHTML).to.equal(`Read the <a href="#t">new <b>terms</b></a>`);
    expect(tab.$$("p *")).to.have.ordered.members([link, bold]);
  });

  for (const selector of ["a", "input"]) {
    it(`keep focus on the ${selector} when they change places`, async () => {
      const tab = await openPage(
        `<p data-idiom="m"><a href="#t">Show</a> <input value="1234"> rows</p>`,
        { de: { m: "<input/> Zeilen <a>zeigen</a>" } },
        { languages: ["en"] },
      );
      const focused = tab.$(selector);
      tab.$("input").setSelectionRange(1, 3);
      focused.focus();
      for (const tag of ["de", "en"]) {
        await tab.idiom.setLocale(tag);
        expect(tab.document.activeElement).to.equal(focused);
        expect([tab.$("input").selectionStart, tab.$("input").selectionEnd]).to.deep.equal([1, 3]);
      }
    });
  }

  const staying = {
    "an icon": "<svg></svg>",
    "an image": `<img alt="">`,
    "an empty element": `<i class="icon"></i>`,
    "a form control": "<select><option>A</option></select>",
    "a button": "<button>Go</button>",
    "a bound element": `<span data-idiom="gone">Inner</span>`,
    "an <idiom-text>": `<idiom-text key="gone">Inner</idiom-text>`,
    "an untranslatable element": `<span translate="no">Acme</span>`,
  };
  for (const [name, child] of Object.entries(staying)) {
    it(`stay on their side when the message does not name ${name}`, async () => {
      const tab = await openPage(
        `<p data-idiom="save">${child} Save</p><div data-idiom="save">Save ${child}</div>`,
        { de: { save: "Speichern" } },
        { languages: ["en"] },
      );
      const [leading, trailing] = [tab.$("p > *"), tab.$("div > *")];
      const inner = leading.textContent;
      await tab.idiom.setLocale("de");
      expect(tab.$("p").firstChild).to.equal(leading);
      expect(tab.$("div").lastChild).to.equal(trailing);
      expect([tab.$("p").textContent, tab.$("div").textContent]).to.deep.equal([
        `${inner} Speichern`,
        `Speichern ${inner}`,
      ]);
    });
  }

  it("stay when they are in the middle and the message does not name them", async () => {
    const tab = await openPage(`<label data-idiom="m">Show <input> rows</label>`, {
      de: { m: "Zeilen" },
    });
    expect([tab.text(), tab.$$("label input").length]).to.deep.equal(["Zeilen", 1]);
  });

  it("keep a form control that sits inside a wrapper", async () => {
    const tab = await openPage(
      `<label data-idiom="m"><span><select><option>A</option></select></span> Size</label>`,
      { de: { m: "Größe" } },
    );
    expect([tab.text(), tab.$$("label select").length]).to.deep.equal(["A Größe", 1]);
  });

  it("keep an icon inside a child that the message names", async () => {
    const tab = await openPage(`<p data-idiom="m">See <a href="#t"><svg></svg>terms</a></p>`, {
      de: { m: "<a>AGB</a>" },
    });
    expect(tab.$("a").innerHTML).to.equal("<svg></svg>AGB");
  });

  it("keep their own content when they are bound or untranslatable and the message places them", async () => {
    const tab = await openPage(
      `<p data-idiom="m">By <b translate="no">Acme</b> for <i data-idiom="you">you</i></p>`,
      { de: { m: "Für <i/> von <b/>", you: "dich" }, fr: { m: "<b/> pour <i/>", you: "toi" } },
    );
    expect(tab.text()).to.equal("Für dich von Acme");
    await tab.idiom.setLocale("fr");
    expect(tab.text()).to.equal("Acme pour toi");
  });

  it("have their own attributes translated, also after being set aside", async () => {
    const tab = await openPage(
      `<p data-idiom="m">See <a href="#t"><img data-idiom="[alt]pic" alt="Picture">terms</a></p>`,
      {
        de: { m: "<a>AGB</a>", pic: "Bild" },
        fr: { m: "Rien", pic: "Image" },
        it: { m: "<a>Termini</a>", pic: "Foto" },
      },
    );
    expect(tab.$("img").alt).to.equal("Bild");
    await tab.idiom.setLocale("fr");
    await tab.idiom.setLocale("it");
    expect([tab.text("a"), tab.$("img").alt]).to.deep.equal(["Termini", "Foto"]);
  });

  it("come back whole from inside a child that was set aside", async () => {
    const inner = `<svg><path></path></svg><b translate="no">Acme</b><i data-idiom="you">you</i>`;
    const tab = await openPage(`<p data-idiom="m"><span>To ${inner}</span></p>`, {
      de: { m: "Nichts" },
    });
    await tab.idiom.setLocale("en");
    expect(tab.$("span").innerHTML).to.equal(`To ${inner}`);
  });
});
