import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { toList } from "../../core/collections.js";
import { writeAttribute } from "../../dom/nodes.js";
import { PRERENDERED_ATTRIBUTE } from "../../features/prerendered/format.js";
import { checkpoint } from "../../server/page/checkpoint.js";
import type { Page } from "../../server/page/dom.js";
import { findScript } from "../../server/page/find-script.js";
import { declareUtf8, stateOptions } from "../../server/page/head.js";
import { type Finish, type Prepared, prepare, prerender } from "../../server/page/prerender.js";
import { serializePage } from "../../server/page/serialize.js";
import { distFolder } from "../project/installation.js";
import { addPicker, addScript } from "./additions.js";
import {
  type Address,
  addAlternates,
  addCanonical,
  addressOf,
  alternatesOf,
  linkSwitches,
  updateOpenGraph,
} from "./alternates.js";
import { isErrorPage, type Layout } from "./layout.js";
import type { NamedFiles } from "./named-files.js";
import type { OutputFolder } from "./output-folder.js";
import type { BuildSetup } from "./page-setup.js";
import { moveUrls } from "./page-urls.js";
import { isMarked, type PlainPage } from "./plain-page.js";
import { rootPage } from "./root-page.js";
import type { RuntimeUsers } from "./runtime-users.js";
import type { SiteLinks } from "./site-links.js";
import type { SiteText } from "./site-text.js";
import { withAlternates } from "./source-page.js";
import { makeStatic } from "./static-page.js";

export interface Build {
  layout: Layout;
  text: SiteText;
  named: NamedFiles;
  runtimeUsers: RuntimeUsers;
  links: SiteLinks;
  plain: Map<string, PlainPage>;
  output: OutputFolder;
  /** Writes a page of the output. */
  write(path: string, html: string | Uint8Array): void;
}

export interface AuthoredPage {
  path: string;
  parsed: Page;
  /** How many characters its file has. */
  length: number;
  setup: BuildSetup;
  /** The path of an idiom.js that the built site has. */
  script: string;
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
function setUp(layout: Layout, { parsed, setup, script }: AuthoredPage, options?: object): void {
  stateOptions(parsed.document, { ...setup.stated, ...options });
  if (setup.script) renewIntegrity(parsed.document);
  if (setup.needsScript) addScript(layout, parsed.document, script);
}

/** Renders a page for the folder of `locale` or, with none, for its own place in the source's. */
async function translate(
  build: Build,
  page: AuthoredPage,
  address: Address,
  locale?: string,
): Promise<object> {
  const { layout, text, named } = build;
  const { isStatic, source } = layout;
  const { path, setup } = page;
  const { document } = page.parsed;
  const top = document.documentElement;
  const authored = ["lang", "dir"].map((name) => [name, top.getAttribute(name)] as const);
  const shown = locale ?? source;

  let routing = {};
  const finish: Finish = (bindings) => {
    const { moved, foreignRoutes, opaque } = moveUrls(layout, document, path, locale, bindings);
    if (shown === source || !layout.prefixOf(source)) opaque.forEach(named.noteCode);
    routing = routingOptions(layout, setup, foreignRoutes);
    if (!isStatic) setUp(layout, page, { locale, ...routing });

    address.hasVersions = setup.isSetUp || setup.needsScript || bindings.length > 0;
    const isMoved = !!locale && !!layout.prefixOf(locale);
    if (!address.hasVersions)
      for (const [name, value] of authored) writeAttribute(top, name, value);
    else if (isMoved) updateOpenGraph(document, shown);
    linkSwitches(layout, document, address.url, shown);
    if (address.isListed && locale) {
      const original = address.hasVersions ? locale : source;
      if (isMoved) addCanonical(document, layout.inLocale(address.url, original).href);
      if (address.hasVersions) addAlternates(document, alternatesOf(layout, address.url));
    }
    const { attribute } = setup.options;
    if (isStatic) makeStatic(layout, { document, url: address.url, locale: shown, attribute });
    return moved.size ? [...moved] : undefined;
  };
  page.prepared ??= prepare(top, {
    shared: text.runtimeFor(setup),
    options: setup.options,
    kind: isStatic ? "static" : "built",
    length: isStatic ? page.length : undefined,
  });
  await prerender(page.prepared, shown, finish);
  return routing;
}

/** A page that keeps its authored URL and language, for idiom.js to translate in the browser. */
async function leaveInPlace(build: Build, page: AuthoredPage, routing?: object): Promise<void> {
  const { layout, links, write } = build;
  const { path, parsed, setup } = page;
  const { document } = parsed;
  if (layout.isStatic) {
    // Its picker has no versions of this page to lead to.
    const url = layout.pages.has(path) ? links.urlOf(path) : layout.root;
    await translate(build, page, { url, isListed: false, hasVersions: false });
  } else {
    moveUrls(layout, document, path);
    declareUtf8(document);
    if (setup.isSetUp || setup.needsScript) setUp(layout, page, routing);
  }
  write(path, serializePage(parsed));
}

/** The source locale's version under `keepSourceUrls`: the authored page, changed only as it must be. */
async function keepAsItWas(
  build: Build,
  page: AuthoredPage,
  address: Address,
): Promise<string | Uint8Array> {
  const { layout, named } = build;
  const { source, project } = layout;
  const { path, parsed, setup } = page;
  const { document } = parsed;
  const hasIdiom = setup.isSetUp || isMarked(project, document);
  if (hasIdiom && layout.isStatic) {
    await translate(build, page, address, source);
    return serializePage(parsed);
  }
  const { opaque, foreignRoutes, hasChanged } = moveUrls(layout, document, path, source);
  opaque.forEach(named.noteCode);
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
    setUp(layout, page, { locale: source, sourceLocale: setup.options.sourceLocale, ...routing });
    linkSwitches(layout, document, address.url, source);
  }
  return serializePage(parsed);
}

/** Writes a page in each locale, and at its authored URL. Gives its address, if it has versions. */
export async function buildPage(build: Build, page: AuthoredPage): Promise<Address | undefined> {
  const { layout, links, plain, write } = build;
  const { path, parsed, setup, script } = page;
  if (!layout.pages.has(path)) {
    await leaveInPlace(build, page);
    return undefined;
  }
  const { document } = parsed;
  const isPlain = plain.has(path);
  const address = {
    ...addressOf(layout, document, path, links.urlOf(path)),
    hasVersions: !isPlain,
  };
  const { picker } = setup.options;
  if (picker && (setup.isSetUp || setup.needsScript)) addPicker(document, picker);
  const rollBack = checkpoint(document);
  const hasOwnUrl = !isErrorPage(path) && !isPlain;
  let routing: object | undefined;
  for (const locale of layout.locales) {
    const prefix = layout.prefixOf(locale);
    if (prefix) {
      routing = await translate(build, page, address, locale);
      write(prefix + path, serializePage(parsed));
      if (locale === layout.source && hasOwnUrl)
        write(path, rootPage(layout, { address, model: document, options: setup.options, script }));
    } else if (hasOwnUrl) write(path, await keepAsItWas(build, page, address));
    rollBack();
  }
  // A host serves an error page at any URL, so that one stays there, and reads its locale from it.
  if (isErrorPage(path) && !isPlain) await leaveInPlace(build, page, routing);
  return address;
}
