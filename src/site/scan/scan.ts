import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { TooLarge } from "../../server/memory.js";
import { decodePage, decodeSource } from "../../server/page/decode.js";
import { localeNamed, localPath } from "../project/catalogue-paths.js";
import { Failure } from "../project/errors.js";
import { shown } from "../project/files.js";
import { HOLE } from "../project/holes.js";
import { isRuntimeFile } from "../project/installation.js";
import {
  bytesOf,
  fileInFolder,
  isMarkup,
  parseMarkupText,
  readPageText,
  readSetup,
  type SourceFile,
} from "../project/pages.js";
import { platformAround } from "../project/platforms.js";
import { error, warning } from "../project/problems.js";
import { isInOutput, type Project } from "../project/project.js";
import {
  frontMatterLanguage,
  isMarkdownPage,
  MARKDOWN_FILE,
  maskMarkdown,
  templateCode,
} from "../project/templates.js";
import { fragilePlaceholders } from "./fragile-placeholders.js";
import { HANDLEBARS_FILE, scanHelpers } from "./handlebars.js";
import { scanMarkup } from "./markup.js";
import { lacksScript, notePageOptions, readInlineMessages } from "./page-settings.js";
import { SCRIPT_FILE, type Script, scanScript } from "./script.js";
import { readScriptUnits } from "./script-units.js";
import { hasBindings, skim, skimStrings } from "./skim.js";
import { mentionCountedForms, scanUnits } from "./units.js";
import { emptyFindings, type Findings } from "./use.js";

const COMPONENT_FILE = /\.(vue|svelte|astro|mdx)$/i;

/** What is not worth opening to look for bindings. */
const NO_MARKUP =
  /\.(a?png|jpe?g|gif|webp|avif|ico|tiff?|psd|mp[34]|m4[av]|mov|webm|og[gv]|wav|flac|woff2?|[ot]tf|eot|pdf|zip|t?gz|xz|br|tar|iso|dmg|exe|wasm|map|s?css|d\.[cm]?ts)$/i;

const isMinified = (path: string, code: string): boolean =>
  /[.-]min\.[cm]?js$/.test(path) || code.length / code.split("\n").length > 500;

/** Reads every page, template and script of a site. */
export function scanSite(project: Project): Findings {
  const { folder, engine } = project;
  const findings = emptyFindings();
  const siteAttribute = project.options.attribute ?? "data-idiom";
  /** The namespaces of the pages that load each script. */
  const loadedIn = new Map<string | undefined, Set<string | undefined>>();
  const host = platformAround(folder);
  let builtPage: string | undefined;

  const skimText = (text: string, file: string, attribute = siteAttribute): void => {
    try {
      skim(text, { engine, attribute, file }, findings);
    } catch (cause) {
      // It is no page, so a page's limits are no reason to stop.
      if (!(cause instanceof TooLarge)) throw cause;
      findings.blindSpot ??= `${file} is too large to search for bindings`;
    }
  };

  const readScript = (script: Script): void =>
    scanScript(script, findings, (text, stringLine) => {
      const { file, namespace, attribute } = script;
      findings.strings.add(text);
      if (!text.includes("<") || !hasBindings(text, attribute)) return;
      const context = { engine, attribute, namespace, file, stringLine };
      const onEmbedded = (inner: string): void => skimText(inner, file, attribute);
      scanMarkup(parseMarkupText(text, file), { ...context, onScript() {}, onEmbedded }, findings);
    });

  const readPage = (path: string, file: string): void => {
    if (isInOutput(project, path)) builtPage ??= file;
    else scanPage(fileInFolder(folder, path));
  };

  const scanPage = (source: SourceFile): void => {
    const { path, file } = source;
    const { text, html } = readPageText(source, !!project.overrides.auto);
    const markup = { ...parseMarkupText(html, file), text };
    const setup = readSetup(markup, file);
    if (setup.isBuilt) {
      builtPage ??= file;
      return;
    }
    // A partial has no script tag of its own, and goes by the site's.
    const options = setup.isSetUp ? { ...setup.options, ...project.overrides } : project.options;
    const { attribute = "data-idiom", namespace = "default" } = options;
    findings.problems.push(...setup.problems);
    findings.problems.push(...fragilePlaceholders(markup.html, { path, file }, host));
    findings.pageNamespaces.add(namespace);
    notePageOptions(project, markup, setup, file, findings);
    readInlineMessages(markup, file, namespace, project, findings);
    for (const script of markup.document.querySelectorAll("script[src]")) {
      const loaded = localPath(script.getAttribute("src") as string, path);
      loadedIn.set(loaded, (loadedIn.get(loaded) ?? new Set()).add(namespace));
    }
    const onScript = (code: string, line: number): void =>
      readScript({ code, file, line, namespace, attribute });
    const onEmbedded = (text: string): void => {
      if (hasBindings(text, attribute) || /\bt\(/.test(text)) skimText(text, file, attribute);
    };
    scanUnits(project, { markup, setup, options, file }, findings);
    const known = findings.uses.length;
    const isWholePage = !setup.isSetUp && !!markup.doctype;
    const isAuto = !!(isWholePage ? project.overrides.auto : options.auto);
    const context = { engine, attribute, namespace, file, isAuto, onScript, onEmbedded };
    scanMarkup(markup, context, findings);
    if (project.hasScriptTag && !isAuto && findings.uses.length > known && lacksScript(markup)) {
      const message = "This page has bindings, but does not load idiom.js. Add the script tag.";
      findings.problems.push(warning("missing-script", { file }, message));
    }
    if (HANDLEBARS_FILE.test(path)) findings.uses.push(...scanHelpers(markup.text, file));
    // A template may hand a key to a partial: {% include button.html key="buy" %}.
    if (markup.html.includes(HOLE)) skimStrings(templateCode(path, markup.text), findings);
  };

  /** A Markdown file may be a translation itself: `about.de.md`, `de/about.md`. */
  const isTranslation = (path: string, text: string): boolean =>
    [frontMatterLanguage(text) ?? "", ...path.split(/[/.]/)]
      .map(localeNamed)
      .some((tag) => tag !== project.source && project.locales.has(tag));

  const readMarkdown = (path: string, file: string): void => {
    const bytes = readFileSync(join(folder, path));
    const isBound = hasBindings(bytes, siteAttribute);
    const text = isBound ? decodePage(bytes, file) : String(bytes);
    const showsProse =
      !project.options.auto && isMarkdownPage(path, text) && !isTranslation(path, text);
    if (isBound || showsProse) {
      const markup = parseMarkupText(maskMarkdown(path, text), file);
      findings.problems.push(...fragilePlaceholders(markup.html, { path, file }, host));
      const context = { engine, attribute: siteAttribute, file, onScript() {}, onEmbedded() {} };
      scanMarkup(markup, showsProse ? context : { ...context, stringLine: 1 }, findings);
    }
    // Generators disagree on whether indented HTML is code.
    if (isBound) skimText(text, file);
  };

  const readScriptFile = (path: string, file: string): void =>
    scanScriptFile(path, file, readFileSync(join(folder, path)));

  const scanScriptFile = (path: string, file: string, bytes: Buffer): void => {
    if (isRuntimeFile(posix.basename(path), bytes)) return;
    const code = decodeSource(bytes, file);
    const isComponent = COMPONENT_FILE.test(path);
    if (isComponent || isMinified(path, code)) {
      skimText(code, file);
      const computedCall = isComponent ? /\bt\(\s*[\w$]/ : /\bidiom\.t\(\s*[\w$]/;
      if (computedCall.test(code)) findings.mentions.push({ file, keys: [HOLE] });
      return;
    }
    for (const namespace of loadedIn.get(path) ?? [undefined])
      readScript({ code, file, line: 1, namespace, attribute: siteAttribute });
    const mayHaveJsx = /x$/i.test(path) || /(?:return|=>|=)[\s(]*<[a-z]/i.test(code);
    if (mayHaveJsx && hasBindings(code, siteAttribute)) skimText(code, file);
  };

  const readOther = (path: string, file: string): void => {
    const bytes = readFileSync(join(folder, path));
    if (hasBindings(bytes, siteAttribute)) skimText(String(bytes), file);
  };

  const readerOf = (path: string): typeof readPage | undefined => {
    if (isMarkup(path)) return readPage;
    if (NO_MARKUP.test(path)) return undefined;
    if (MARKDOWN_FILE.test(path)) return readMarkdown;
    return SCRIPT_FILE.test(path) || COMPONENT_FILE.test(path) ? readScriptFile : readOther;
  };

  // Pages come first, as they tell the namespace of each script.
  for (const read of [readPage, readMarkdown, readScriptFile, readOther]) {
    for (const path of project.files.filter((each) => readerOf(each) === read)) {
      const file = shown(join(folder, path));
      try {
        read(path, file);
      } catch (cause) {
        if (cause instanceof TooLarge) throw cause;
        // A file of no known kind that cannot be opened is no fault of the site's.
        if (read !== readOther && !(cause instanceof Failure)) throw cause;
        if (cause instanceof Failure) {
          const message = cause.message.replace(file, "The file");
          findings.problems.push(error("unreadable-file", { file }, message));
        }
        findings.blindSpot ??= `${file} cannot be read`;
      }
    }
  }
  if (project.crawl) {
    // What the folder's files use is kept, though only the running site's keys are added.
    findings.mentions = [...findings.mentions, ...findings.uses.splice(0)];
    findings.problems = [...project.crawl.problems];
    builtPage = undefined;
    if (findings.problems.length) findings.blindSpot = "the crawl was cut short";
    project.crawl.pages.forEach(scanPage);
    for (const script of project.crawl.scripts)
      scanScriptFile(script.path, script.file, bytesOf(script));
  }
  const hasAuthoredPage = findings.uses.some(
    ({ file, isUnit }) => isUnit || findings.setUpFiles.has(file),
  );
  readScriptUnits(project, findings);
  mentionCountedForms(findings);
  if (builtPage && !hasAuthoredPage)
    findings.blindSpot ??= `${builtPage} is the output of a build, not an authored page`;
  return findings;
}
