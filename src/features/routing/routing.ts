import type { Commit } from "../../core/engine.js";
import { failure } from "../../core/errors.js";
import { type Undo, undoAll } from "../../core/extension.js";
import { choiceFor, isPseudo } from "../../dom/choices.js";
import type { Page } from "../../dom/page.js";
import { pathIn } from "./link-rule.js";
import { prefixLinks } from "./links.js";
import { isInPath, localeInPath, localeOnReturn } from "./path-locale.js";
import { switchByNavigating } from "./sibling-pages.js";

/** Keeps the locale, the URL's first segment and the page's links in step. */
export function installRouting(page: Page, rank: number): Undo {
  const { runtime, options, signal } = page;
  const { engine, switching } = runtime;
  const { routing } = options;
  if (routing !== "path" && routing !== "redirect")
    engine.reportSoon(
      failure("invalid-option", `routing: write "path" or "redirect", not "${routing}"`),
    );

  const isPrerendered = document.documentElement.hasAttribute("data-idiom-prerendered");

  /** What a URL with no prefix shows: the visitor's choice, or else what was detected. */
  let withoutPrefix: string | undefined;
  let hadPrefix = false;
  /** Whether the prefix is detection's guess, which text that arrives late may still improve. */
  let isGuess = false;
  /** Whether Back or Forward has asked for a locale that is not showing yet. */
  let isTravelling = false;

  // The URL leads, so that links keep a locale whose catalogue is down for the moment.
  const updateLinks = prefixLinks(page, () => localeInPath(page) ?? withoutPrefix);

  /** No request is made, so no host can answer with a redirect of its own, and nothing can loop. */
  const showLocaleInUrl = (method: "pushState" | "replaceState"): void => {
    if (isInPath(page, engine.locale)) return;
    const url = new URL(location.href);
    url.pathname = pathIn(engine, options, url.pathname, engine.locale) ?? url.pathname;
    if (url.href !== location.href) history[method](history.state, "", url);
  };

  const onCommit = ({ isExplicit }: Commit): void => {
    isTravelling = false;
    if (isPseudo(engine, engine.locale)) return;
    isGuess = routing === "redirect" && !isExplicit && (isGuess || !localeInPath(page));
    if (isGuess) showLocaleInUrl("replaceState");
    else if (isExplicit && !isPrerendered) showLocaleInUrl("pushState");
    hadPrefix = !!localeInPath(page);
    if (isExplicit || !hadPrefix) withoutPrefix = engine.locale;
    updateLinks();
  };

  const onTravel = (): void => {
    const inPath = localeInPath(page);
    if (hadPrefix && !inPath) withoutPrefix = localeOnReturn(page) ?? withoutPrefix;
    hadPrefix = !!inPath;
    const locale = inPath ?? withoutPrefix;
    updateLinks();
    // A jump to a fragment comes here too, and must not cancel a switch that is on its way.
    if (
      !locale ||
      (!isTravelling && choiceFor(engine, locale) === choiceFor(engine, engine.locale))
    )
      return;
    isTravelling = true;
    isGuess = false;
    switching.switches.run(locale, { isExplicit: false }).catch(engine.report);
  };
  addEventListener("popstate", onTravel, { signal });
  page.events.on("swap", onTravel);
  const undo = engine.on("commit", onCommit);
  return isPrerendered ? undoAll(undo, switchByNavigating(page, rank)) : undo;
}
