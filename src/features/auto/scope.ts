import { toRecord } from "../../core/collections.js";
import type { Engine } from "../../core/engine.js";
import { explain } from "../../core/errors.js";
import { canonical, writingOf } from "../../core/locale.js";
import { type Inherited, isTextElement, OPTION_PREFIX } from "../../dom/describe.js";
import { matching } from "../../dom/nodes.js";
import type { PageOptions } from "../../dom/page.js";
import { parseRecord, RECORD_ATTRIBUTE } from "../../dom/records/format.js";
import type { Renderer } from "../../dom/renderer.js";
import { type NotProse, notProseKind } from "./not-prose.js";

/** What an element's ancestors, and its own attributes, say of the text in it. */
export interface Scope extends Inherited {
  /** Whether it is in a part of the page that `auto` covers. */
  isCovered: boolean;
  /** False under `translate="no"`, until a `translate="yes"`. */
  isOn: boolean;
  /** Whether its text belongs to a binding, which leaves only its attributes. */
  isBound: boolean;
  /** Why its text is no prose, if it is in such an element. */
  notProse?: NotProse;
  /** Whether a `translate="yes"` has set aside the rules of what is no prose. */
  isAllProse?: boolean;
  context?: string;
}

/** What an element's own markup, and the options' selectors, make of it. */
type Standing = "excluded" | Partial<Pick<Scope, "isCovered" | "notProse" | "context">> | undefined;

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
  options: Pick<PageOptions, "auto" | "autoIgnore" | "autoAttributes" | "autoContexts" | "keep">;
}

/** A formula's `alt` is its TeX, while an icon's or a signature's `title` is words. */
export const readsAttributes = ({ isCovered, isOn, notProse }: Scope): boolean =>
  isCovered && isOn && notProse !== "maths";

export const readsText = ({ isCovered, isOn, isBound }: Scope): boolean =>
  isCovered && isOn && !isBound;

/** Each context with its selector. */
function contextsOf(settings: ScopeSettings): [string, string][] {
  try {
    return Object.entries(toRecord(settings.options.autoContexts))
      .map(([context, selector]): [string, string] => [context, String(selector)])
      .filter(([context, selector]) => isSelector(settings, `autoContexts.${context}`, selector));
  } catch (cause) {
    const cure = 'autoContexts: write an object such as {"verb": ".booking a"}';
    settings.engine.reportOnce(explain(cause, "invalid-option", cure));
    return [];
  }
}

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
  const contexts = contextsOf(settings);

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
    const isCovered = !!covered && (element.localName === "head" || element.matches(covered));
    const notProse = notProseKind(element);
    const context = contexts.find(([, selector]) => element.matches(selector))?.[0];
    return isCovered || notProse || context ? { isCovered, notProse, context } : undefined;
  }

  const standings = new WeakMap<Element, Standing>();

  function of(element: Element, outer: Scope): Scope | undefined {
    const standing = isSound ? standingOf(element) : "excluded";
    if (standing || standings.has(element)) standings.set(element, standing);
    if (standing === "excluded") return undefined;
    if (!standing && !element.hasAttributes() && !isTextElement(element)) return outer;
    const translate = element.getAttribute("translate")?.toLowerCase();
    const isYes = translate === "yes" || translate === "";
    // On the whole page, or where it undoes a `no`, it says nothing of icons and code.
    const overrides = isYes && outer.isOn && !/^(html|body)$/.test(element.localName);
    const isAllProse = outer.isAllProse || overrides;
    return {
      isCovered: outer.isCovered || !!standing?.isCovered,
      isBound: outer.isBound || renderer.bindingOf(element) === "content",
      isOn: isYes || (outer.isOn && translate !== "no"),
      locale: element.getAttribute(`${OPTION_PREFIX}locale`) || outer.locale,
      namespace: element.getAttribute(`${OPTION_PREFIX}namespace`) || outer.namespace,
      context:
        element.getAttribute(`${OPTION_PREFIX}context`) || standing?.context || outer.context,
      notProse: isAllProse ? undefined : (outer.notProse ?? standing?.notProse),
      isAllProse,
    };
  }

  const selectors = [covered, ignored, ...contexts.map(([, selector]) => selector)]
    .filter(Boolean)
    .join();
  /** As in `.draft p`, where one element's class decides for others. */
  const hasCombinator = /[^,\s]\s*[\s>+~]\s*[^,\s]/.test(selectors);

  function changedBy(element: Element, attribute: string): Element[] {
    const isNamed = attribute === "class" || attribute === "id" || selectors.includes(attribute);
    if (!isSound || !isNamed) return [];
    const around = (/[+~]/.test(selectors) && element.parentElement) || element;
    const candidates = hasCombinator ? matching(around, "*") : [element];
    return candidates.filter(
      (each) => JSON.stringify(standingOf(each)) !== JSON.stringify(standings.get(each)),
    );
  }

  return { outermost: { isCovered: !covered, isOn: true, isBound: false }, of, changedBy };
}
