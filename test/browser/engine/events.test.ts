import { expect } from "@open-wc/testing";
import { describeLibraries, heard, texts } from "./contract.ts";

const options = texts({ de: { own: "Eigen" }, ar: { own: "خاص" }, en: { english: "English" } });

/** What `action` writes to console.error. */
function logged(action: () => void): string[] {
  const lines: string[] = [];
  const original = console.error;
  console.error = (line) => lines.push(String(line));
  try {
    action();
  } finally {
    console.error = original;
  }
  return lines;
}

describeLibraries("events", (create) => {
  it("tells of a new locale once t speaks it, and not of the same one", async () => {
    const idiom = create(options);
    const seen = [];
    idiom.on("localechange", (detail) => seen.push({ ...detail, text: idiom.t("own") }));
    for (const locale of ["de", "ar", "ar"]) await idiom.setLocale(locale);
    expect(seen).to.deep.equal([{ locale: "ar", previous: "de", direction: "rtl", text: "خاص" }]);
  });

  it("tells of an update once t gives it", () => {
    const idiom = create(options);
    const seen = [];
    idiom.on("update", (detail) => seen.push({ ...detail, text: idiom.t("shop:a") }));
    idiom.add("DE", "shop", { a: "Neu" });
    idiom.remove("de", "shop");
    expect(seen).to.deep.equal([
      { locale: "de", namespace: "shop", text: "Neu" },
      { locale: "de", namespace: "shop", text: "shop:a" },
    ]);
  });

  it("tells of a missing key once per locale, namespace and key", () => {
    const idiom = create(options);
    const missing = heard(idiom, "missing");
    for (const count of [1, 2]) {
      idiom.t("a", { count });
      idiom.t(["a", "b"]);
      idiom.t("shop:a");
      idiom.t("a", null, { to: "ar" });
      idiom.t("a", null, { keyPrefix: "form" });
      idiom.add("de", "default", { count });
    }
    expect(missing.map(({ locale, namespace, key }) => `${locale} ${namespace} ${key}`)).to.eql([
      "de default a",
      "de shop a",
      "ar default a",
      "de default form.a",
    ]);
  });

  it("names the default, and the fallback that covered a gap", () => {
    const idiom = create(options);
    const missing = heard(idiom, "missing");
    idiom.t("english");
    idiom.t("absent", "Default");
    idiom.t("own", null, { to: "de-AT" });
    idiom.t(["nothing", "own"]);
    const where = { locale: "de", namespace: "default" };
    expect(missing).to.deep.equal([
      { ...where, key: "english", defaultValue: undefined, fallback: "en" },
      { ...where, key: "absent", defaultValue: "Default", fallback: undefined },
    ]);
  });

  it("lets a listener supply a missing key for the next call", () => {
    const idiom = create(options);
    idiom.on("missing", ({ locale, namespace, key }) =>
      idiom.add(locale, namespace, { [key]: "Neu" }),
    );
    expect([idiom.t("a"), idiom.t("a")]).to.deep.equal(["a", "Neu"]);
  });

  it("reports a bad message with its place, and shows the rest of it", () => {
    const idiom = create(texts({ de: { bad: 'a $t(b, {"count": }) c', b: "b" } }));
    const errors = heard(idiom, "error");
    expect(logged(() => expect(idiom.t("bad")).to.equal("a b c"))).to.deep.equal([]);
    expect(errors).to.have.length(1);
    expect(errors[0])
      .to.be.an("error")
      .that.includes({ code: "invalid-message", locale: "de", namespace: "default", key: "bad" });
  });

  it("logs an error once when nobody listens", () => {
    const { t } = create(texts({ de: { bad: "{{n, nonsense}}" } }));
    const lines = logged(() => [1, 2].map((n) => t("bad", { n })));
    expect(lines).to.have.length(1);
    expect(lines[0]).to.match(/invalid-format.*"bad" in de\/default/);
  });

  it("goes on to the other listeners when one throws", () => {
    const idiom = create(options);
    idiom.on("missing", () => {
      throw new Error("Listener");
    });
    const missing = heard(idiom, "missing");
    expect(logged(() => expect(idiom.t("a")).to.equal("a"))).to.deep.equal(["Error: Listener"]);
    expect(missing).to.have.length(1);
  });

  it("stops at unsubscribing, and at dispose", () => {
    const idiom = create(options);
    const first = [];
    const unsubscribe = idiom.on("missing", ({ key }) => first.push(key));
    const second = heard(idiom, "missing");
    idiom.t("a");
    unsubscribe();
    idiom.t("b");
    idiom.dispose();
    unsubscribe();
    idiom.t("c");
    expect([first, second.map(({ key }) => key)]).to.deep.equal([["a"], ["a", "b"]]);
  });
});
