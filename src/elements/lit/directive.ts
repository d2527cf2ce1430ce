import { noChange, nothing } from "lit";
import {
  AsyncDirective,
  type DirectiveResult,
  directive,
  type Part,
  PartType,
} from "lit/async-directive.js";
import { blame } from "../../core/call.js";
import type { Engine } from "../../core/engine.js";
import type { Translator } from "../../core/keys.js";
import { KEY_JOINER } from "../../core/lookup.js";
import type { Binding, Outlet } from "../../dom/binding.js";
import { dryRun } from "../../dom/dry-run.js";
import { CONTENT } from "../../dom/targets.js";
import { type Asked, readArguments, standIn } from "./arguments.js";
import { givenInstances } from "./controller.js";
import { holderFor, isUnsafeAt, nodeOf } from "./expression.js";
import { type Context, LitFollower } from "./follower.js";
import { rendererFor, requestFor } from "./outlets.js";

class TranslateDirective extends AsyncDirective {
  readonly #follower = new LitFollower(() => this.#refresh());
  #part!: Part;
  #asked!: Asked;
  #outlet?: Outlet;
  #isWriting = false;
  /** The default value that the outlet was opened with. */
  #default?: string;
  /** What Lit was last given, and the markup that it came from. */
  #result?: [markup: string, value: unknown];

  /** Used only on a server, where there is no page. */
  override render(...written: unknown[]): unknown {
    return standIn(readArguments(written));
  }

  override update(part: Part, written: unknown[]): unknown {
    this.#part = part;
    this.#asked = readArguments(written);
    // Lit fills a new template in before it puts it in place, where it may inherit more.
    const isPlaced = nodeOf(part).isConnected;
    if (!isPlaced) queueMicrotask(() => this.#refresh());
    return this.#translate(isPlaced);
  }

  protected override disconnected(): void {
    this.#follower.stop();
  }

  protected override reconnected(): void {
    this.#refresh();
  }

  #refresh(): void {
    if (!this.isConnected) return;
    // A `missing` listener may add text in the middle of a write, which would then be stale.
    if (this.#isWriting) {
      queueMicrotask(() => this.#refresh());
      return;
    }
    const value = this.#translate(true);
    if (value !== noChange) this.setValue(value);
  }

  #translate(isPlaced: boolean): unknown {
    const part = this.#part;
    const asked = this.#asked;
    const host = part.options?.host;
    const node = isPlaced || !(host instanceof Node) ? nodeOf(part) : host;
    const given = host && givenInstances.get(host);
    const context = this.#follower.locate(node, given, this.isConnected);
    const { runtime } = context;
    const isElement = part.type === PartType.ELEMENT;
    if (!runtime) return isElement ? noChange : standIn(asked);
    // Until its namespace is certain, a key that is not found must not be reported as missing.
    if (!isPlaced && !runtime.idiom.exists(asked.keys, asked.values, requestFor(asked, context)))
      return isElement ? noChange : (asked.options.defaultValue ?? "");

    this.#isWriting = true;
    const binding = this.#write(runtime.engine, context);
    const [outlet] = binding.outlets;
    this.#isWriting = false;
    if (isElement) return noChange;
    if (!isUnsafeAt(part, outlet.element.textContent)) return this.#valueOf(outlet);
    blame(
      dryRun(runtime.engine, binding, outlet).call,
      "unsafe-target",
      "it could run script",
      `, in a template's <${nodeOf(part).nodeName.toLowerCase()}>`,
    );
    return nothing;
  }

  /** Has the shared renderer write the message: into the element, or else into a holder. */
  #write(engine: Engine, context: Context): Binding {
    const part = this.#part;
    const { keys, values, options } = this.#asked;
    const renderer = rendererFor(engine, context);
    const target = { name: CONTENT, key: "" };
    if (part.type === PartType.ELEMENT) this.#outlet ??= renderer.openOutlet(target, part.element);
    else if (!this.#outlet || this.#default !== options.defaultValue) {
      this.#default = options.defaultValue;
      const holder = holderFor(part);
      holder.textContent = options.defaultValue ?? "";
      this.#outlet = renderer.openOutlet(target, holder);
    }
    const outlet = this.#outlet;
    outlet.key = keys.join(KEY_JOINER);
    const request = requestFor(this.#asked, context);
    const binding = { element: outlet.element, outlets: [outlet], values, options: request };
    const call = renderer.writing.run(outlet, binding);
    for (const watch of engine.textWatchers.items) watch(outlet.element.textContent, call);
    return binding;
  }

  /** A string where one will do, and otherwise nodes, which are the same until the text changes. */
  #valueOf({ element, label }: Outlet): unknown {
    const needsNodes = element.localName === "span" && (label || element.firstElementChild);
    if (!needsNodes) return element.textContent;
    const markup = element.outerHTML;
    if (this.#result?.[0] !== markup) {
      const copy = element.cloneNode(true);
      this.#result = [markup, label ? copy : [...copy.childNodes]];
    }
    return this.#result[1];
  }
}

/**
 * Shows a message in a Lit template and keeps it current: as content, as an attribute's or
 * property's value, or on an element, whose own children then stand for the message's tags.
 */
export const t: Translator<DirectiveResult> = directive(TranslateDirective);
