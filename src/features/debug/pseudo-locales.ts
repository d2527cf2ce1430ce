import type { Call, Engine, Part, Request } from "../../core/engine.js";
import { type Undo, undoAll } from "../../core/extension.js";
import { canonical } from "../../core/locale.js";
import { createMask } from "../../core/mask.js";
import type { Outlet } from "../../dom/binding.js";
import type { Page } from "../../dom/page.js";
import { PROSE_ATTRIBUTES } from "../../dom/safety.js";
import { quietly } from "../../dom/stored-choice.js";
import { isAttribute } from "../../dom/targets.js";
import { PSEUDO_LOCALES, pseudoText } from "./pseudo-text.js";

const SESSION_KEY = "idiom.pseudo";

/** The pseudo-locale that a tag names, if it names one. */
const asPseudo = (tag: string): string | undefined =>
  PSEUDO_LOCALES.find((locale) => locale === canonical(tag));

const pseudoFor = (engine: Engine, { to, locale }: Request): string | undefined =>
  asPseudo((to ?? locale) || engine.locale);

const inSource = (engine: Engine, options: Request): Request => ({
  ...options,
  to: engine.sourceLocale,
});

/**
 * Makes the pseudo-locales out of the source language. Their text is changed after it is rendered,
 * with the values masked, so every message syntax is served alike.
 */
export function addPseudoLocales(engine: Engine, rank: number): Undo {
  const maskingWriters = new WeakSet<Call["write"]>();

  /** A placeholder with no value prints its name, which is no more a word than a value is. */
  const keepingNames = (parts: Part[], { write }: Call): Part[] =>
    parts.map((part) =>
      typeof part === "object" && "name" in part && maskingWriters.has(write)
        ? { ...part, unbound: write(part.unbound, true) }
        : part,
    );

  const stopDisguising = engine.rendering.add(rank, (parts, call, render) => {
    const pseudo = pseudoFor(engine, call.options);
    if (!pseudo) return render(keepingNames(parts, call), call);
    const { hide, reveal } = createMask();
    const inner: Call = {
      ...call,
      write: (text, raw) => hide(call.write(text, raw)),
      options: inSource(engine, call.options),
      locale: call.match?.textLocale ?? engine.sourceLocale,
    };
    maskingWriters.add(inner.write);
    // To the page this is the pseudo-locale's own text, which needs no label.
    call.locale = pseudo;
    const text = render(keepingNames(parts, inner), inner);
    call.work = inner.work;
    return reveal(pseudoText(text, pseudo));
  });
  return undoAll(
    stopDisguising,
    ...PSEUDO_LOCALES.map((locale) => engine.derivedLocales.add(locale, true)),
  );
}

const holdsProse = (outlet: Outlet): boolean =>
  !isAttribute(outlet) ||
  PROSE_ATTRIBUTES.test(outlet.name) ||
  /^data-(?!.*(href|src|url))/.test(outlet.name);

/** Keeps attributes such as `href` and `src` in the source language, or they would stop working. */
export function excludeAddresses({ renderer, runtime: { engine } }: Page, rank: number): void {
  renderer.writing.add(rank, (outlet, binding, write) =>
    holdsProse(outlet) || !pseudoFor(engine, binding.options)
      ? write(outlet, binding)
      : write(outlet, { ...binding, options: inSource(engine, binding.options) }),
  );
}

/** A pseudo-locale lasts for the tab, until a choice or a page's query names another locale. */
export function keepPseudoForTab(page: Page, rank: number): Undo {
  const { runtime, options, firstWishes, detectors, signal } = page;
  const { engine, switching } = runtime;
  const keep = (locale: string): void =>
    quietly(() => {
      if (asPseudo(locale)) sessionStorage.setItem(SESSION_KEY, locale);
      else sessionStorage.removeItem(SESSION_KEY);
    });
  const kept = (): string | undefined =>
    asPseudo(quietly(() => sessionStorage.getItem(SESSION_KEY)) ?? "");
  const hasQuery = (): boolean =>
    new URL(location.href).searchParams.has(options.queryName ?? "lang");

  // Back may restore a page that was left in a pseudo-locale. Detection sees to those with no
  // locale of their own.
  const catchUp = ({ persisted }: PageTransitionEvent): void => {
    const own = options.locale ?? detectors.get("path")?.();
    if (persisted && own && asPseudo(engine.locale) && !kept())
      switching.switches.run(String(own), { isExplicit: false }).catch(engine.report);
  };
  addEventListener("pageshow", catchUp, { signal });

  firstWishes.add(rank, () => (hasQuery() ? undefined : kept()));
  return undoAll(
    engine.on("commit", () => keep(engine.locale)),
    // A switch on a built site leaves the page, and so never comes to a commit.
    switching.switches.add(rank, (wish, how, switchTo) => {
      if (how.isExplicit) keep(wish);
      return switchTo(wish, how).catch((error) => {
        keep(engine.locale);
        throw error;
      });
    }),
  );
}
