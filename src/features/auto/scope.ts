import type { Engine } from "../../core/engine.js";
import { explain } from "../../core/errors.js";
import { canonical, writingOf } from "../../core/locale.js";
import { type Inherited, isTextElement, OPTION_PREFIX } from "../../dom/describe.js";
import { matching } from "../../dom/nodes.js";
import type { PageOptions } from "../../dom/page.js";
import { parseRecord, RECORD_ATTRIBUTE } from "../../dom/records/format.js";
import type { Renderer } from "../../dom/renderer.js";

/** What an element's ancestors, and its own attributes, say of the text in it. */
export interface Scope extends Inherited {
  /** Whether it is in a part of the page that `auto` covers. */
  isCovered: boolean;
  /** False under `translate="no"`, until a `translate="yes"`. */
  isOn: boolean;
  /** Whether its text belongs to a binding, which leaves only its attributes. */
  isBound: boolean;
}

/** What an element's own markup, and the options' selectors, make of it. */
type Standing = "excluded" | "covered" | undefined;

export interface Scopes {
  outermost: Scope;
  /** Undefined for an element that is opted out, with all that is in it. */
  of(element: Element, outer: Scope): Scope | undefined;
  /** The elements that a change to an attribute has opted in or out since they were read. */
  changedBy(element: Element, attribute: string): Element[];
}

export interface ScopeSettings {
  engine: Engine;
  renderer: Renderer;
  document: Document;
  options: Pick<PageOptions, "auto" | "autoIgnore">;
}

export const readsAttributes = ({ isCovered, isOn }: Scope): boolean => isCovered && isOn;

export const readsText = (scope: Scope): boolean => readsAttributes(scope) && !scope.isBound;

function isSelector({ engine, document }: ScopeSettings, name: string, selector: string): boolean {
  try {
    document.createElement("p").matches(selector);
    return true;
  } catch (cause) {
    engine.reportOnce(explain(cause, "invalid-option", `${name}: write a CSS selector`));
    return false;
  }
}

export function createScopes(settings: ScopeSettings): Scopes {
  const { engine, renderer } = settings;
  const { auto, autoIgnore } = settings.options;
  const covered = auto === true ? undefined : String(auto);
  const ignored = autoIgnore ? String(autoIgnore) : undefined;
  // What a broken selector was to spare may be private, so then nothing is read.
  const isSound =
    (!covered || isSelector(settings, "auto", covered)) &&
    (!ignored || isSelector(settings, "autoIgnore", ignored));

  function isInOtherLanguage(element: Element): boolean {
    const language = canonical(element.getAttribute("lang") ?? "");
    if (!language || writingOf(language) === writingOf(engine.sourceLocale)) return false;
    // A label is Idiom's own, and not the author's word.
    const { label } = parseRecord(element.getAttribute(RECORD_ATTRIBUTE));
    return element.localName !== "html" && !label;
  }

  const isOptedOut = (element: Element): boolean =>
    /(^|\s)notranslate(\s|$)/.test(element.getAttribute("class") ?? "") ||
    isInOtherLanguage(element) ||
    (!!ignored && element.matches(ignored));

  function standingOf(element: Element): Standing {
    if ((ignored || element.hasAttributes()) && isOptedOut(element)) return "excluded";
    return covered && (element.localName === "head" || element.matches(covered))
      ? "covered"
      : undefined;
  }

  const standings = new WeakMap<Element, Standing>();

  function of(element: Element, outer: Scope): Scope | undefined {
    const standing = isSound ? standingOf(element) : "excluded";
    if (standing || standings.has(element)) standings.set(element, standing);
    if (standing === "excluded") return undefined;
    if (!standing && !element.hasAttributes() && !isTextElement(element)) return outer;
    const translate = element.getAttribute("translate")?.toLowerCase();
    return {
      isCovered: outer.isCovered || !!standing,
      isBound: outer.isBound || renderer.bindingOf(element) === "content",
      isOn: translate === "yes" || translate === "" || (outer.isOn && translate !== "no"),
      locale: element.getAttribute(`${OPTION_PREFIX}locale`) || outer.locale,
      namespace: element.getAttribute(`${OPTION_PREFIX}namespace`) || outer.namespace,
    };
  }

  const selectors = [covered, ignored].filter(Boolean).join();
  /** As in `.draft p`, where one element's class decides for others. */
  const hasCombinator = /[^,\s]\s*[\s>+~]\s*[^,\s]/.test(selectors);

  function changedBy(element: Element, attribute: string): Element[] {
    const isNamed = attribute === "class" || attribute === "id" || selectors.includes(attribute);
    if (!isSound || !isNamed) return [];
    const around = (/[+~]/.test(selectors) && element.parentElement) || element;
    const candidates = hasCombinator ? matching(around, "*") : [element];
    return candidates.filter((each) => standingOf(each) !== standings.get(each));
  }

  return { outermost: { isCovered: !covered, isOn: true, isBound: false }, of, changedBy };
}
