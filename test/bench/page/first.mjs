// Times a page from the request for a library's script to its translated text.
import { expected, messages, verify } from "./workload.mjs";

const main = document.querySelector("main");

const fetchText = async (url) => (await fetch(url)).text();

async function withIdiom(folder, options) {
  globalThis.idiomConfig = { locale: "de", path: `${folder}/{locale}`, ...options };
  const { idiom } = await import("/idiom.js");
  await idiom.ready;
}

/** Each fetches its script and its catalogue, and resolves once the page is in German. */
const CONTENDERS = {
  scanner: withIdiom,
  element: withIdiom,
  auto: (folder) => withIdiom(folder, { auto: true }),

  async i18next(folder) {
    const { i18next, loc } = await import("/i18next.js");
    const translation = JSON.parse(await fetchText(`${folder}/de`));
    await i18next.init({ resources: { de: { translation } }, lng: "de", initAsync: false });
    loc.init(i18next, { useOptionsAttr: true })("main");
  },

  async i18nextify(folder) {
    const script = Object.assign(document.createElement("script"), { src: "/i18nextify.js" });
    await new Promise((onload) => document.head.append(Object.assign(script, { onload })));
    await new Promise((onInitialTranslate) => {
      const backend = { loadPath: `${folder}/{{lng}}` };
      i18nextify.init({ lng: "de", fallbackLng: false, backend, onInitialTranslate });
    });
  },

  async fluent(folder) {
    const { DOMLocalization, FluentBundle, FluentResource } = await import("/fluent.js");
    const bundle = new FluentBundle("de", { useIsolating: false });
    bundle.addResource(new FluentResource(await fetchText(`${folder}/de`)));
    const l10n = new DOMLocalization([], () => [bundle].values());
    l10n.connectRoot(document.body);
    await l10n.translateRoots();
  },

  async bare(folder) {
    const texts = JSON.parse(await fetchText(`${folder}/de`));
    for (const element of main.querySelectorAll("[data-key]"))
      element.firstChild.data = texts[element.getAttribute("data-key")];
  },
};

/** The clock stops when the last text is written, whatever a library goes on to do. */
function whenWritten(last, text) {
  const { promise, resolve } = Promise.withResolvers();
  const check = () => last.textContent === text && resolve(performance.now());
  const everything = { subtree: true, childList: true, characterData: true };
  new MutationObserver(check).observe(last, everything);
  return promise;
}

/** A template's texts are in no blocks of their own. */
function holders() {
  const samples = main.querySelectorAll(".sample");
  return samples.length ? samples : main.children;
}

export async function start(contender, nodes, folder = "texts") {
  const all = messages(nodes);
  const written = whenWritten(holders()[nodes - 1], expected(all.at(-1), "de"));
  await new Promise(requestAnimationFrame).then(() => new Promise((next) => setTimeout(next)));
  const started = performance.now();
  await CONTENDERS[contender](`/${folder}/${contender}/${nodes}`);
  const elapsed = (await written) - started;
  verify(
    [...holders()].map((holder) => holder.textContent),
    all,
    "de",
  );
  return elapsed;
}
