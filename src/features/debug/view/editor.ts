import { isString } from "../../../core/collections.js";
import type { Engine } from "../../../core/engine.js";
import { directionOf } from "../../../core/locale.js";
import type { Draft, Field } from "../draft.js";
import type { Edits } from "../edits.js";
import { el, setText } from "./build.js";

const inLanguage = (lang: string): Record<string, string> => ({ lang, dir: directionOf(lang) });

/** A box for each of a key's texts. The page shows what is typed at once. */
export function createEditor(engine: Engine, edits: Edits, draft: Draft) {
  const { locale, namespace, syntax, fields, reference } = draft;

  /** Why a text is not a valid message, if it is not. */
  const faultIn = (text: string): string => {
    try {
      if (text) engine.compile(text, syntax);
      return "";
    } catch (cause) {
      return `Not saved: ${(cause as Error).message}`;
    }
  };

  const createBox = (field: Field, index: number) => {
    const id = `form-${index}`;
    const input = el(
      "textarea",
      { id, rows: fields[1] ? "1" : "2", "aria-describedby": `${id}-fault`, ...inLanguage(locale) },
      field.text,
    );
    const fault = el("p", { id: `${id}-fault`, class: "fault", role: "status" });
    const save = (): void => {
      const problem = faultIn(input.value);
      setText(fault, problem);
      input.setAttribute("aria-invalid", String(!!problem));
      if (problem) return;
      const text = input.value === field.original ? "" : input.value;
      edits.save({
        locale,
        namespace,
        key: field.key,
        text,
        syntax: isString(syntax) ? syntax : undefined,
      });
    };
    input.addEventListener("input", save);
    const counts = field.samples.length ? ` for ${field.samples.join(", ")}` : "";
    const label = el(
      "label",
      { for: id },
      fields[1] ? field.form.replace("bare", "one") : `Text in ${locale}`,
      fields[1] && el("span", { class: "quiet" }, counts, field.isInUse && " (used here)"),
    );
    return { field, input, save, element: el("div", {}, label, input, fault) };
  };

  const boxes = fields.map(createBox);
  return {
    element: el(
      "div",
      { class: "stack" },
      reference &&
        el(
          "div",
          {},
          el("h3", {}, `Text in ${reference.locale}`),
          el("p", { class: "reference", ...inLanguage(reference.locale) }, reference.text),
        ),
      fields[1] && el("h3", {}, `Plural forms in ${locale}`),
      ...boxes.map(({ element }) => element),
    ),
    focus: () => (boxes.find(({ field }) => field.isInUse) ?? boxes[0]).input.focus(),
    /** Withdraws the edits of this key. */
    revert(): void {
      for (const { field, input, save } of boxes) {
        input.value = field.original;
        save();
      }
    },
  };
}
