import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isString, toList } from "../../core/collections.js";
import { writeAttribute } from "../../dom/nodes.js";
import { PRERENDERED_ATTRIBUTE } from "../../features/prerendered/format.js";
import { checkpoint } from "../../server/page/checkpoint.js";
import type { ParsedPage } from "../../server/page/dom.js";
import { findScript } from "../../server/page/find-script.js";
import { declareUtf8, stateOptions } from "../../server/page/head.js";
import { type Finish, type Prepared, prepare, prerender } from "../../server/page/prerender.js";
import { serializePage } from "../../server/page/serialize.js";
import { distFolder } from "../project/installation.js";
import { addPicker, addScript } from "./additions.js";
import {
  addAlternates,
  addCanonical,
  addressOf,
  alternatesOf,
  linkSwitches,
  type PageAddress,
  updateOpenGraph,
} from "./alternates.js";
import { isErrorPage, type Layout } from "./layout.js";
import type { BuildSetup } from "./page-setup.js";
import { moveUrls } from "./page-urls.js";
import { isMarked } from "./plain-page.js";
import { rootPage } from "./root-page.js";
import type { SiteText } from "./site-text.js";
import { withAlternates } from "./source-page.js";
import { makeStatic } from "./static-page.js";

export interface PageVersions {
  /** Its version in each locale, and what stands at its authored URL. */
  files: { path: string; content: Uint8Array }[];
  /** Set unless its route is ignored. */
  address?: PageAddress;
}

export interface PageInWork {
  layout: Layout;
  text: SiteText;
  path: string;
  parsed: ParsedPage;
  /** How many characters its file has. */
  length: number;
  setup: BuildSetup;
  /** The path of an idiom.js that the built site has. */
  script: string;
  /** Gathers the code and data of each version that may name files. */
  opaque: string[][];
  /** Set once it has been rendered. */
  prepared?: Prepared;
}

/** The build replaces the site's idiom.js with its own. */
function renewIntegrity(document: Document): void {
  const script = findScript(document);
  if (!script?.hasAttribute("integrity")) return;
  const hash = createHash("sha384").update(readFileSync(join(distFolder(), "idiom.js")));
  script.setAttribute("integrity", `sha384-${hash.digest("base64")}`);
}

function routingOptions(
  { root, project }: Layout,
  { options }: BuildSetup,
  foreignRoutes: Set<string>,
): object {
  const ignoreRoutes = [...toList(options.ignoreRoutes), ...foreignRoutes];
  return {
    routing: "path",
    base: root.pathname,
    ...(foreignRoutes.size && { ignoreRoutes }),
    keepSourceUrls: project.options.keepSourceUrls ?? (options.keepSourceUrls && false),
  };
}

/** Has a page load the built site's runtime, with these options beyond those of its setup. */
function setUp({ layout, parsed, setup, script }: PageInWork, options?: object): void {
  stateOptions(parsed.document, { ...setup.stated, ...options });
  if (setup.script) renewIntegrity(parsed.document);
  if (setup.needsScript) addScript(layout, parsed.document, script);
}

/** Renders a page for the folder of `locale` or, with none, for its own place in the source's. */
async function translate(page: PageInWork, address: PageAddress, locale?: string): Promise<object> {
  const { layout, text, path, setup } = page;
  const { isStatic, source } = layout;
  const { document } = page.parsed;
  const top = document.documentElement;
  const authored = ["lang", "dir"].map((name) => [name, top.getAttribute(name)] as const);
  const shown = locale ?? source;

  let routing = {};
  const finish: Finish = (bindings) => {
    const { moved, foreignRoutes, opaque } = moveUrls(layout, document, path, locale, bindings);
    if (shown === source || !layout.isMoved(source)) page.opaque.push(opaque);
    routing = routingOptions(layout, setup, foreignRoutes);
    if (!isStatic) setUp(page, { locale, ...routing });

    address.hasVersions = setup.isSetUp || setup.needsScript || bindings.length > 0;
    const isMoved = !!locale && layout.isMoved(locale);
    if (!address.hasVersions)
      for (const [name, value] of authored) writeAttribute(top, name, value);
    else if (isMoved) updateOpenGraph(document, shown);
    linkSwitches(layout, document, address.url, shown);
    if (address.isListed && locale) {
      const original = address.hasVersions ? locale : source;
      if (isMoved) addCanonical(document, layout.versionUrl(address.url, original).href);
      if (address.hasVersions) addAlternates(document, alternatesOf(layout, address.url));
    }
    const { attribute } = setup.options;
    if (isStatic) makeStatic(layout, { document, url: address.url, locale: shown, attribute });
    return moved.size ? [...moved] : undefined;
  };
  page.prepared ??= prepare(top, {
    shared: text.sharedBy(setup),
    options: setup.options,
    kind: isStatic ? "static" : "built",
    length: isStatic ? page.length : undefined,
  });
  await prerender(page.prepared, shown, finish);
  return routing;
}

/** A page that keeps its authored URL and language, for idiom.js to translate in the browser. */
async function leaveInPlace(page: PageInWork, routing?: object): Promise<string> {
  const { layout, path, parsed, setup } = page;
  const { document } = parsed;
  if (layout.isStatic) {
    // Its picker has no versions of this page to lead to.
    const url = layout.pages.has(path) ? layout.linkedUrls[path] : layout.root.href;
    await translate(page, { url, isListed: false, hasVersions: false });
  } else {
    moveUrls(layout, document, path);
    declareUtf8(document);
    if (setup.isSetUp || setup.needsScript) setUp(page, routing);
  }
  return serializePage(parsed);
}

/** The source locale's version under `keepSourceUrls`: the authored page, changed only as it must be. */
async function keepAsItWas(page: PageInWork, address: PageAddress): Promise<string | Uint8Array> {
  const { layout, path, parsed, setup } = page;
  const { source, project } = layout;
  const { document } = parsed;
  const hasIdiom = setup.isSetUp || isMarked(project, document);
  if (hasIdiom && layout.isStatic) {
    await translate(page, address, source);
    return serializePage(parsed);
  }
  const { opaque, foreignRoutes, hasChanged } = moveUrls(layout, document, path, source);
  page.opaque.push(opaque);
  const alternates = address.isListed ? alternatesOf(layout, address.url) : [];
  if (!hasIdiom && !hasChanged) {
    const bytes = readFileSync(join(project.folder, path));
    const kept = alternates.length ? withAlternates(bytes, alternates) : bytes;
    if (kept) return kept;
  }
  declareUtf8(document);
  if (alternates.length) addAlternates(document, alternates);
  if (setup.isSetUp || (setup.needsScript && hasIdiom)) {
    // This is what makes a switch open the sibling page.
    document.documentElement.setAttribute(PRERENDERED_ATTRIBUTE, "");
    const routing = routingOptions(layout, setup, foreignRoutes);
    setUp(page, { locale: source, sourceLocale: setup.options.sourceLocale, ...routing });
    linkSwitches(layout, document, address.url, source);
  }
  return serializePage(parsed);
}

/** Makes a page in each locale, and what is to stand at its authored URL. */
export async function makeVersions(page: PageInWork): Promise<PageVersions> {
  const { layout, path, parsed, setup, script } = page;
  const files: PageVersions["files"] = [];
  const add = (path: string, html: string | Uint8Array): void => {
    files.push({ path, content: isString(html) ? Buffer.from(html) : html });
  };
  if (!layout.pages.has(path)) {
    add(path, await leaveInPlace(page));
    return { files };
  }
  const { document } = parsed;
  const isPlain = layout.plain.has(path);
  const address = addressOf(layout, document, path);
  const { picker } = setup.options;
  if (picker && (setup.isSetUp || setup.needsScript)) addPicker(document, picker);
  const rollBack = checkpoint(document);
  const hasOwnUrl = !isErrorPage(path) && !isPlain;
  let routing: object | undefined;
  for (const locale of layout.locales) {
    if (layout.isMoved(locale)) {
      routing = await translate(page, address, locale);
      add(layout.versionFile(path, locale), serializePage(parsed));
      if (locale === layout.source && hasOwnUrl)
        add(path, rootPage(layout, document, address, setup.options, script));
    } else if (hasOwnUrl) add(path, await keepAsItWas(page, address));
    rollBack();
  }
  // A host serves an error page at any URL, so that one stays there, and reads its locale from it.
  if (isErrorPage(path) && !isPlain) add(path, await leaveInPlace(page, routing));
  return { files, address };
}
