import { type Call, createCall } from "../core/call.js";
import { isString } from "../core/collections.js";
import type { Engine } from "../core/engine.js";
import { explain, failure } from "../core/errors.js";
import { directionOf } from "../core/locale.js";
import { LOADING } from "../core/lookup.js";
import { interpolate } from "../core/translate.js";
import { type Bound, capture } from "./authored.js";
import {
  BINDING,
  type Binding,
  type BoundElement,
  type Outlet,
  writeAttribute,
} from "./binding.js";
import { type Description, describe, type Inherited, isTextElement } from "./describe.js";
import { place } from "./place.js";
import { RIGHT_TO_LEFT_TEXT } from "./rich-text.js";
import { isScriptUrl, isWritable } from "./safety.js";
import { addsContent, parseTargets, replacesContent, type Target } from "./targets.js";
import { labelLanguage, type RenderHtml, writeRichText } from "./write-content.js";

/**
 * Reads bindings from elements and writes their text. It watches nothing and uses no globals, so
 * the scanner, the element and the prerenderer all share it.
 */
export interface Renderer {
  /** The attribute that binds an element. */
  attribute: string;
  describe(element: Element, inherited: Inherited): Description;
  /** Reads an element's binding, or reads it again. The authored text is recorded only once. */
  bind(element: BoundElement, inherited: Inherited): Binding;
  /** Records an outlet's authored text as it stands now. */
  record(outlet: Outlet): void;
  render(binding: Binding): void;
  /** Writes one outlet, and returns the call, which tells where its text came from. */
  write(binding: Binding, outlet: Outlet): Call;
  renderHtml?: RenderHtml;
}

export const keysOf = ({ fallbackKey }: Binding, { key, authored }: Outlet): string | string[] =>
  fallbackKey ? [key || authored || fallbackKey, fallbackKey] : key || authored || "";

/** Whether text must be split into nodes: for its tags, or to isolate its values. */
const isRich = (text: string, source: unknown, locale: string): boolean =>
  text.includes("<") ||
  (text !== source && (directionOf(locale) === "rtl" || RIGHT_TO_LEFT_TEXT.test(text)));

export function createRenderer(engine: Engine, attribute: string): Renderer {
  const bound: Bound = (element) => {
    const written = element.getAttribute(attribute);
    if (isTextElement(element)) return "content";
    if (written === null) return undefined;
    return parseTargets(written).some((target) => replacesContent(target) || addsContent(target))
      ? "content"
      : "attributes";
  };

  const refuse = ({ element, name, key }: Outlet, what: string): void =>
    engine.reportOnce(
      failure(
        "unsafe-target",
        `"${key}" is not written to <${element.localName}> ${name}: ${what} could run script`,
        { key },
      ),
    );

  const writePlainText = (outlet: Outlet, text: string): void => {
    if (text === outlet.shown) return;
    outlet.shown = text;
    if (outlet.text) {
      outlet.text.data = text;
      return;
    }
    place(outlet.element, [text]);
    outlet.nodes = [...outlet.element.childNodes];
    outlet.text = outlet.nodes[0] as Text | undefined;
  };

  const writeContent = (
    outlet: Outlet,
    keys: string | string[],
    call: Call,
    found: string | undefined,
  ): void => {
    const { content, authored } = outlet;
    const { lookup } = call;
    let text = found;
    let fallback: string | undefined;
    if (text === undefined) {
      // A key is shown only once it is clear that no text is about to arrive for it.
      fallback = authored || (lookup?.progress === LOADING ? "" : (lookup?.shownKey ?? ""));
      if (authored && outlet.isPlain) fallback = content?.content[0] as string;
      if (!lookup?.isSource) call.locale = engine.sourceLocale;
      text = interpolate(fallback, call);
    }
    const isForeign = text && (call.locale !== engine.locale || call.locale !== lookup?.locale);
    const label = isForeign ? call.locale : "";
    if (
      outlet.isPlain &&
      !isRich(text, fallback ?? call.match?.forms.bare, call.locale) &&
      !(outlet.name && /&/.test(text))
    ) {
      writePlainText(outlet, text);
      (content as { rewritten?: boolean }).rewritten = true;
    } else writeRichText(outlet, keys, call, fallback, label, renderer.renderHtml);
    if (content) labelLanguage(outlet, label);
  };

  const writeTo = (
    outlet: Outlet,
    keys: string | string[],
    call: Call,
    found: string | undefined,
  ): void => {
    const { element, name, authored } = outlet;
    if (outlet.content || addsContent(outlet)) {
      writeContent(outlet, keys, call, found);
      return;
    }
    const text = found ?? (authored && interpolate(authored, call));
    if (text && text !== authored && isScriptUrl(element, name, text)) {
      refuse(outlet, "its URL");
      writeAttribute(element, name, authored);
    } else writeAttribute(element, name, text);
  };

  const openOutlet = (target: Target, element: Element, before: Outlet[]): Outlet | [] => {
    const index = before.findIndex(
      (old) =>
        old.element === element &&
        (old.name === target.name || (old.content && replacesContent(target))),
    );
    if (index >= 0) return Object.assign(before.splice(index, 1)[0], target, { element });
    const outlet: Outlet = {
      name: target.name,
      key: target.key,
      element,
      authored: null,
      nodes: [],
      isPlain: false,
      content: undefined,
      text: undefined,
      shown: undefined,
      label: undefined,
    };
    if (!isWritable(element, target.name)) {
      refuse(outlet, "it");
      return [];
    }
    renderer.record(outlet);
    return outlet;
  };

  /** Gives an outlet that is no longer bound its authored text back. */
  const closeOutlet = (binding: Binding, outlet: Outlet): void => {
    const call = createCall(
      engine,
      binding.values,
      binding.options,
      undefined,
      outlet.authored ?? "",
    );
    writeTo(outlet, "", call, undefined);
    labelLanguage(outlet, "");
  };

  const renderer: Renderer = {
    attribute,
    describe: (element, inherited) => describe(engine, attribute, element, inherited),

    bind(element, inherited) {
      const { targets, values, options, fallbackKey } = renderer.describe(element, inherited);
      const before = element[BINDING]?.outlets ?? [];
      const outlets = targets.flatMap((target) =>
        openOutlet(target, target.element ?? element, before),
      );
      element[BINDING] = Object.assign(element[BINDING] ?? {}, {
        element,
        inherited,
        outlets,
        values,
        options,
        fallbackKey,
      });
      for (const outlet of before) closeOutlet(element[BINDING], outlet);
      return element[BINDING];
    },

    record(outlet) {
      const { element, name } = outlet;
      if (replacesContent(outlet)) {
        const content = capture(element, bound);
        const [first, second] = content.content;
        outlet.content = content;
        outlet.authored = content.key;
        outlet.nodes = [...element.childNodes];
        outlet.isPlain = second === undefined && (first === undefined || isString(first));
        outlet.text = outlet.isPlain ? (outlet.nodes[0] as Text | undefined) : undefined;
        outlet.shown = outlet.text?.data;
      } else if (!addsContent(outlet)) outlet.authored = element.getAttribute(name);
    },

    render(binding) {
      for (const outlet of binding.outlets) renderer.write(binding, outlet);
    },

    write(binding, outlet) {
      const keys = keysOf(binding, outlet);
      const call = createCall(
        engine,
        binding.values,
        binding.options,
        undefined,
        outlet.authored || undefined,
      );
      try {
        writeTo(outlet, keys, call, keys ? engine.translate(keys, call) : undefined);
      } catch (cause) {
        const details = { key: String(keys), locale: call.match?.locale ?? call.locale };
        engine.reportOnce(
          explain(cause, "invalid-message", `Message "${keys}" (${details.locale})`, details),
        );
        if (call.match) closeOutlet(binding, outlet);
      }
      return call;
    },
  };
  return renderer;
}
