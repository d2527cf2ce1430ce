// Times and weighs the work on a page's nodes.
import { filesFor, startFluent, startI18next, startIdiom } from "./libraries.mjs";
import { expected, LOCALES, markup, messages, verify } from "./workload.mjs";

const main = document.querySelector("main");

async function withIdiom(files, options) {
  const idiom = await startIdiom(files, options);
  return {
    switchTo: idiom.setLocale,
    loadEnglish: () => idiom.add("en", "default", JSON.parse(files.en)),
  };
}

/** Each translates the page to German. */
const CONTENDERS = {
  scanner: withIdiom,
  element: withIdiom,
  auto: (files) => withIdiom(files, { auto: true }),

  async i18next(files) {
    const { i18next, localize } = await startI18next(files);
    localize("main");
    return {
      switchTo: (locale) => i18next.changeLanguage(locale).then(() => localize("main")),
      loadEnglish: () => i18next.addResourceBundle("en", "translation", JSON.parse(files.en)),
    };
  },

  async fluent(files) {
    const { DOMLocalization, Localization, bundleOf } = await startFluent(files);
    let current = "de";
    const l10n = new DOMLocalization([], function* bundles() {
      yield bundleOf(current);
    });
    l10n.connectRoot(document.body);
    await l10n.translateRoots();
    const switchTo = (locale) => {
      current = locale;
      // DOMLocalization's own onChange also translates, but gives nothing to wait for.
      Localization.prototype.onChange.call(l10n);
      return l10n.translateRoots();
    };
    return { switchTo, loadEnglish: () => bundleOf("en") };
  },

  bare() {
    const nodes = [...main.children].map((paragraph) => paragraph.firstChild.firstChild);
    const texts = LOCALES.map((locale) => shown.map((message) => expected(message, locale)));
    const write = (locale) => {
      const text = texts[LOCALES.indexOf(locale)];
      for (let index = 0; index < nodes.length; index++) nodes[index].data = text[index];
    };
    write("de");
    return { switchTo: write };
  },
};

let name;
let shown;
let library;
let locale = "de";

const nextTask = () => new Promise((resolve) => setTimeout(resolve));
const painted = () => new Promise(requestAnimationFrame).then(nextTask);

const check = () =>
  verify(
    [...main.children].map((paragraph) => paragraph.textContent),
    shown,
    locale,
  );

/** Milliseconds that `action` takes, leaving out the layout that comes before and after. */
async function time(action) {
  await painted();
  const started = performance.now();
  await action();
  const elapsed = performance.now() - started;
  // The next contender must not share the processor with this one's painting.
  await painted();
  return elapsed;
}

/** From parsed HTML to translated text: running the library, reading catalogues and rendering. */
export async function start(contender, nodes, keys) {
  const all = messages(keys);
  const files = filesFor(all, contender);
  name = contender;
  shown = all.slice(0, nodes);
  const elapsed = await time(async () => {
    library = await CONTENDERS[contender](files);
  });
  check();
  library.loadEnglish?.();
  return elapsed;
}

export async function toggle() {
  locale = locale === "de" ? "en" : "de";
  const elapsed = await time(() => library.switchTo(locale));
  check();
  return elapsed;
}

/** Removes every text. A switch then has the library let go of them. */
export async function empty() {
  main.replaceChildren();
  await painted();
  await library.switchTo(locale);
}

/** Adds elements, rewrites text and sets classes, none of them bound, in ten batches. */
export async function changeUnrelated(count, withLayout) {
  const aside = document.body.appendChild(document.createElement("aside"));
  let elapsed = 0;
  for (let batch = 0; batch < 10; batch++) {
    elapsed += await time(async () => {
      for (let made = 0; made < count / 10; made += 4) {
        const row = aside.appendChild(document.createElement("div"));
        row.textContent = "Row";
        row.className = "row";
        row.firstChild.data = `Row ${made}`;
      }
      // Observers hear of the changes in a microtask.
      await null;
      if (withLayout) aside.getBoundingClientRect();
    });
  }
  aside.remove();
  return elapsed;
}

/** Work that must leave nothing behind. Each does half of what the table says. */
const CHURN = {
  async nodes() {
    const html = markup(shown, name);
    for (let round = 0; round < 50; round++) {
      main.innerHTML = html;
      await nextTask();
    }
  },
  async switches() {
    for (let round = 0; round < 250; round++) {
      await library.switchTo("en");
      await library.switchTo("de");
    }
  },
  misses() {
    const batch = performance.now();
    for (let index = 0; index < 500_000; index++) idiom.t(`missing ${batch} ${index}`);
  },
};

export async function churn(kind) {
  await CHURN[kind]();
  check();
}
