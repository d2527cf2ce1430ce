import { toList } from "../../core/collections.js";
import type { Engine } from "../../core/engine.js";
import { FORM_CONTROLS } from "../../dom/authored.js";
import type { Binding, Outlet } from "../../dom/binding.js";
import { type Inherited, isTextElement, OPTION_PREFIX } from "../../dom/describe.js";
import { createRenderer } from "../../dom/renderer.js";
import { replacesContent } from "../../dom/targets.js";
import { serializeChildren } from "../page/serialize.js";
import { error, type Place } from "../problems.js";
import type { Markup } from "../site/page-options.js";
import { markupFaults, unboundText } from "./markup-faults.js";
import { type Findings, HOLE, isComputed, type Usage } from "./usage.js";

export interface MarkupContext {
  engine: Engine;
  /** The attribute that binds an element. */
  attribute: string;
  namespace?: string;
  file: string;
  /** For markup in a script: the line of its string. Text that has no binding is then let be. */
  stringLine?: number;
  /** Told of each inline script and event handler. */
  onScript(code: string, line: number): void;
}

/** A key that Lit, Vue, Alpine or Angular sets. */
const FRAMEWORK_BINDING = /^(\.|[\w-]*:|\[(attr\.)?)(key|data-idiom)\]?$/;

/** `state.{{ s }}` is a template's, even in an .html file; `Welcome, {{name}}` is a sentence. */
const markTemplateHoles = (key: string): string => {
  const masked = key.replace(/\{\{.*?\}\}|\$\{.*?\}/g, HOLE);
  return /^[\w.:/\ufdd2-]+$/.test(masked) ? masked : key;
};

/** Finds the bindings in markup, reading each with the runtime's own renderer. */
export function scanMarkup(markup: Markup, context: MarkupContext, findings: Findings): void {
  const { attribute, file, stringLine } = context;
  const placeOf = (node: Node): Required<Place> => ({
    file,
    line: (markup.locations.get(node)?.startLine ?? 1) + (stringLine ?? 1) - 1,
  });
  let current: Element;
  const reportOnce: Engine["reportOnce"] = ({ code, message }) => {
    const isKnown = ![...current.attributes].some(({ value }) => isComputed(value));
    if (isKnown) findings.problems.push(error(code, placeOf(current), `${message}.`));
  };
  const renderer = createRenderer({ ...context.engine, reportOnce }, attribute);

  const visit = (element: Element, outer: Inherited, isCovered: boolean): void => {
    current = element;
    const place = placeOf(element);
    const inherited = {
      namespace: element.getAttribute(`${OPTION_PREFIX}namespace`) || outer.namespace,
    };
    const names = element.getAttributeNames();
    const isBound = isTextElement(element) || names.includes(attribute);
    const binding = isBound ? renderer.bindElement(element, inherited) : undefined;
    const outlets = binding?.outlets ?? [];
    const ownsContent = outlets.some(
      (outlet) => replacesContent(outlet) && outlet.element === element,
    );
    // A string in a script may be just the opening tag.
    const isPartial = !!stringLine && !markup.locations.get(element)?.endTag;
    const faults = ownsContent && !isPartial ? markupFaults(element, markup, placeOf) : [];
    findings.problems.push(...faults);

    if (
      names.some(
        (name) =>
          FRAMEWORK_BINDING.test(name) && (isTextElement(element) || name.includes("idiom")),
      )
    ) {
      findings.usages.push({ ...place, keys: [HOLE] });
    } else if (binding) {
      for (const outlet of outlets) {
        const isGarbled = replacesContent(outlet) && (faults.length > 0 || isPartial);
        const usage = usageOf(binding, outlet, isGarbled);
        if (usage.keys.length) findings.usages.push({ ...usage, ...place });
      }
    }
    for (const code of scriptsOf(element)) context.onScript(code, place.line);

    const covers = ownsContent || (isCovered && !FORM_CONTROLS.test(element.localName));
    const inside =
      element.localName === "template" ? (element as HTMLTemplateElement).content : element;
    if (!stringLine)
      findings.problems.push(...unboundText(element, inside, covers, outlets, placeOf));
    for (const child of inside.children) visit(child, inherited, covers);
  };
  visit(markup.document.documentElement, { namespace: context.namespace }, false);
}

function usageOf(
  { options, values, fallbackKey, element }: Binding,
  outlet: Outlet,
  isGarbled: boolean,
): Omit<Usage, "file"> {
  const authored = isGarbled ? HOLE : (outlet.authored ?? "");
  const context = options.context ?? values.context;
  const hasHiddenValues = [...element.attributes].some(
    ({ name, value }) => /values$/.test(name) && isComputed(value + name),
  );
  return {
    keys: [markTemplateHoles(outlet.key) || authored, fallbackKey ?? ""].filter(Boolean),
    isContent: !outlet.key,
    namespaces: options.namespace ? toList(options.namespace) : undefined,
    inheritedNamespace: options.inherited as string | undefined,
    context: hasHiddenValues
      ? HOLE
      : context == null
        ? undefined
        : markTemplateHoles(String(context)),
    // An empty count is one that a script fills in.
    counted:
      (options.count ?? values.count) !== undefined ||
      element.hasAttribute(isTextElement(element) ? "count" : `${OPTION_PREFIX}count`),
    ordinal: options.ordinal,
    text: isGarbled || !outlet.key ? authored : exactText(outlet) || undefined,
  };
}

/** The authored text as a message, where the form that serves as a key would lose something. */
function exactText({ name, element, plain, authored }: Outlet): string | null {
  if (name === "html")
    return serializeChildren(element)
      .replace(/[ \t\n\r\f]+/g, " ")
      .trim();
  return plain !== undefined && element.closest("pre, textarea") ? element.textContent : authored;
}

function scriptsOf(element: Element): string[] {
  const isScript =
    element.localName === "script" &&
    /^(module|(text|application)\/javascript|)$/i.test(element.getAttribute("type") ?? "");
  const handlers = element.getAttributeNames().filter((name) => name.startsWith("on"));
  return [
    isScript && element.textContent,
    ...handlers.map((name) => element.getAttribute(name)),
  ].filter((code): code is string => !!code);
}
