import { expect } from "@open-wc/testing";
import { openPage } from "../../support/browser.mjs";

const days = { d_one: "{{count}} dia", d_other: "{{count}} dias" };

describe("plurals on a page", () => {
  const cases = [
    ["pt", days, 0, "0 dia"],
    ["pt-PT", days, 0, "0 dias"],
    ["pt", { ...days, d_zero: "nenhum dia" }, 0, "nenhum dia"],
    ["ru", { d_one: "{{count}} файл", d_other: "Файлов: {{count}}" }, 2, "Файлов: 2"],
    ["ru", { d_one: "{{count}} файл", d_few: "{{count}} файла", d_other: "?" }, -21, "-21 файл"],
    ["en", { d: "{{count}} night", d_plural: "{{count}} nights" }, 3, "3 nights"],
  ];
  for (const [locale, messages, count, expected] of cases) {
    it(`gives "${expected}" in ${locale}`, async () => {
      const tab = await openPage(
        `<idiom-text key="d" count="${count}"></idiom-text>`,
        { [locale]: messages },
        { languages: [locale] },
      );
      expect(tab.text()).to.equal(expected);
    });
  }

  it("uses the fallback language's rules for the fallback's text", async () => {
    const tab = await openPage(
      `<idiom-text key="d" count="21"></idiom-text>`,
      { ru: { other: "x" }, en: { d_one: "{{count}} day", d_other: "{{count}} days" } },
      { languages: ["ru"] },
    );
    expect(tab.text()).to.equal("21 days");
  });
});
