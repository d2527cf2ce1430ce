import { until } from "./until.mjs";

/**
 * @typedef {object} TabOptions
 * @property {string[]} [languages] `navigator.languages`; `["en-US"]` by default.
 * @property {(window: Window) => void} [before] Runs in each page before any of its scripts.
 * @property {"ready" | "scripts" | "start"} [wait] How far a visit gets before it resolves:
 *   `idiom.ready` (the default), DOMContentLoaded, or the start of parsing.
 */

const EVENTS = ["ready", "localechange", "update", "missing", "error"];

/** A frame that visits a site's pages and records what happens in them. */
export class Tab {
  frame = document.createElement("iframe");
  /** This page view's `idiom:*` events. @type {{ type: string, detail: any }[]} */
  events = [];
  /** This page view's `console.error` and `console.warn` lines. @type {string[]} */
  logged = [];
  /** This page view's breaches of its Content Security Policy. @type {string[]} */
  violations = [];
  /** Uncaught errors and unhandled rejections. Any that are left fail the test. */
  uncaught = [];
  #origin;
  /** @type {TabOptions} */
  #options = {};
  #views = 0;
  #scriptsRan = false;

  /** @param {string} origin */
  constructor(origin) {
    this.#origin = origin;
    Object.assign(this.frame, { width: 780, height: 560, watch: (view) => this.#watch(view) });
    // Stacked, because browsers throttle a frame that is scrolled out of sight.
    this.frame.style.cssText = "position: fixed; top: 0; left: 0; background: white";
  }

  get window() {
    return this.frame.contentWindow;
  }

  get document() {
    return this.window.document;
  }

  get idiom() {
    return this.window.idiom;
  }

  /** The details of this page view's `idiom:error` events. */
  get errors() {
    return this.details("error");
  }

  /** @param {string} type An event's name without `idiom:`. */
  details(type) {
    return this.events.filter((event) => event.type === type).map((event) => event.detail);
  }

  /** @param {string} selector */
  $(selector) {
    const element = this.document.querySelector(selector);
    if (!element)
      throw new Error(`Nothing matches ${selector} in ${this.document.body?.innerHTML}`);
    return element;
  }

  /** @param {string} selector */
  $$(selector) {
    return [...this.document.querySelectorAll(selector)];
  }

  /** An element's text, with HTML's white space collapsed and trimmed. */
  text(selector = "body") {
    return this.$(selector)
      .textContent.replace(/[ \t\r\n]+/g, " ")
      .trim();
  }

  /** Waits until an element has this text. @param {string} selector @param {string} expected */
  async shows(selector, expected) {
    await until(() => {
      const seen = this.text(selector);
      if (seen !== expected) throw new Error(`it shows "${seen}"`);
      return true;
    }, `${selector} to show "${expected}"`);
  }

  /** Imports a module in the page's own realm. @param {string} path */
  import(path) {
    return this.window.importModule(path);
  }

  /** Visits a path. `languages` and `before` last until they are given again. */
  goto(path = "/", options = {}) {
    return this.navigation(() => {
      this.frame.src = this.#origin + path;
      if (!this.frame.isConnected) document.body.append(this.frame);
    }, options);
  }

  /** A new page view at the same URL, without a reload's forced revalidation. */
  revisit(options = {}) {
    const { pathname, search } = this.window.location;
    return this.goto(pathname + search, options);
  }

  /** Runs something that leaves the page, such as a click, and waits for the next page. */
  async navigation(action, options = {}) {
    this.#options = { ...this.#options, ...options };
    const { wait = "ready" } = options;
    const views = this.#views;
    action();
    await until(() => this.#views > views, "an HTML page of the site to open");
    if (wait !== "start") await until(() => this.#scriptsRan, "the page's scripts to run");
    if (wait === "ready") {
      const started = () => this.idiom || this.uncaught.length;
      await until(started, "globalThis.idiom");
      if (!this.idiom) throw new Error(`The page did not start: ${this.uncaught.join("; ")}`);
      await this.idiom.ready;
    }
    return this;
  }

  close() {
    this.frame.remove();
  }

  /** Called by the first script of each page. @param {Window} view */
  #watch(view) {
    const { languages = ["en-US"], before } = this.#options;
    const record = { events: [], logged: [], violations: [] };
    Object.assign(this, record);
    this.#views++;
    this.#scriptsRan = false;
    Object.defineProperties(view.navigator, {
      languages: { value: view.Array.from(languages), configurable: true },
      language: { value: languages[0], configurable: true },
    });
    for (const type of EVENTS) {
      view.document.addEventListener(`idiom:${type}`, ({ detail }) => {
        record.events.push({ type, detail });
      });
    }
    for (const level of ["error", "warn"]) {
      view.console[level] = (...parts) => record.logged.push(parts.map(String).join(" "));
    }
    view.addEventListener("securitypolicyviolation", ({ violatedDirective, blockedURI }) => {
      record.violations.push(`${violatedDirective} ${blockedURI}`);
    });
    view.addEventListener("error", ({ error, message }) => this.uncaught.push(error ?? message));
    view.addEventListener("unhandledrejection", ({ reason }) => this.uncaught.push(reason));
    view.addEventListener("DOMContentLoaded", () => {
      this.#scriptsRan = true;
    });
    before?.(view);
  }
}
