import { expect } from "@open-wc/testing";
import { openPage } from "../../support/browser.mjs";

const json = async (path) => (await fetch(`/${path}`)).json();

describe("custom-elements.json", () => {
  it("describes the elements as the browser finds them", async () => {
    const { modules } = await json((await json("package.json")).customElements);
    const defined = [];
    const before = ({ customElements }) => {
      const { define } = customElements;
      customElements.define = (tag, type) => {
        defined.push(tag);
        define.call(customElements, tag, type);
      };
    };
    const tab = await openPage("<idiom-picker></idiom-picker>", {}, { before });
    expect(modules.map(({ declarations }) => declarations[0].tagName)).to.have.members(defined);

    for (const { path, declarations } of modules) {
      const [{ tagName, attributes, members }] = declarations;
      const { observedAttributes, prototype } = tab.window.customElements.get(tagName);
      expect(attributes.map(({ name }) => name)).to.have.members([...observedAttributes]);
      expect(
        members.filter(({ name, description }) => !(name in prototype && description)),
      ).to.deep.equal([]);
      expect(await (await fetch(`/${path}`)).text()).to.include(tagName);
    }
  });
});
