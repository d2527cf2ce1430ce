import { FORM_SUFFIX } from "../../core/catalogue.js";
import { isString, unique } from "../../core/collections.js";
import type { Engine } from "../../core/engine.js";
import { ADDED_LAYER, type Bundle, bundlesOf } from "../../core/store.js";
import type { SyntaxName } from "../../core/types.js";
import { quietly } from "../../dom/stored-choice.js";

/** Above every other layer. Each further syntax among the edits takes the next number. */
export const EDITS_LAYER = ADDED_LAYER + 1;

const STORAGE_KEY = "idiom.edits";
const FORMAT = 1;

export interface CatalogueName {
  locale: string;
  namespace: string;
}

/** One changed text, as it is stored. `key` is flat, and includes its plural suffix. */
export interface ViewEdit extends CatalogueName {
  key: string;
  text: string;
  syntax?: SyntaxName;
}

export interface Edits {
  all(): ViewEdit[];
  /** Applies and stores an edit. One with no text is withdrawn. */
  save(edit: ViewEdit): void;
  discardAll(): void;
  /** False if the browser refuses storage, so that edits end with the page. */
  isStored: boolean;
}

export const flatKey = (key: string, form: string): string =>
  form === "bare" ? key : `${key}_${form}`;

const isSameCatalogue = (one: CatalogueName, other: CatalogueName): boolean =>
  one.locale === other.locale && one.namespace === other.namespace;

/** The catalogues that have edits, each with its own. */
export const byCatalogue = (edits: ViewEdit[]): ViewEdit[][] =>
  edits
    .filter((edit) => edits.find((first) => isSameCatalogue(first, edit)) === edit)
    .map((first) => edits.filter((edit) => isSameCatalogue(first, edit)));

/** The highest of the site's own layers to have a key. */
export const holderOf = (engine: Engine, name: CatalogueName, key: string): Bundle | undefined =>
  bundlesOf(engine, name.locale, name.namespace).find(
    (bundle) => bundle.layer < EDITS_LAYER && bundle.entries.has(key),
  );

/** One catalogue's edits by flat key, with their other plural forms, which a layer must have too. */
export function withOtherForms(engine: Engine, edits: ViewEdit[]): Map<string, string> {
  const texts = new Map<string, string>();
  for (const edit of edits) {
    const key = edit.key.replace(FORM_SUFFIX, "");
    const forms = holderOf(engine, edit, key)?.entries.get(key) ?? {};
    for (const [form, text] of Object.entries(forms)) texts.set(flatKey(key, form), text as string);
  }
  for (const { key, text } of edits) texts.set(key, text);
  return texts;
}

const isEdit = (edit: Partial<ViewEdit> | null): boolean =>
  [edit?.locale, edit?.namespace, edit?.key, edit?.text].every(isString);

function readStored(): ViewEdit[] {
  const edits = quietly(() => {
    const record = JSON.parse(localStorage.getItem(STORAGE_KEY) as string);
    return record.format === FORMAT && record.edits.filter(isEdit);
  });
  return edits || [];
}

/** A translator's edits: shown as the top layer, and kept across pages and tabs. */
export function createEdits(engine: Engine, signal: AbortSignal): Edits {
  let current = readStored();
  /** The bundles as they were after the edits were last laid over them. */
  let covered: readonly Bundle[] | undefined;

  const lift = (): void =>
    engine.setBundles(engine.bundles.filter(({ layer }) => layer < EDITS_LAYER));

  const apply = (): void => {
    lift();
    for (const ofCatalogue of byCatalogue(current)) {
      unique(ofCatalogue.map(({ syntax }) => syntax)).forEach((syntax, index) => {
        const alike = ofCatalogue.filter((edit) => edit.syntax === syntax);
        const catalogue = engine.prepare(Object.fromEntries(withOtherForms(engine, alike)));
        engine.putBundle({ ...alike[0], layer: EDITS_LAYER + index }, catalogue, syntax);
      });
    }
    covered = engine.bundles;
    engine.changed();
  };

  const replace = (next: ViewEdit[]): void => {
    current = next;
    edits.isStored = !!quietly(() => {
      if (next.length)
        localStorage.setItem(STORAGE_KEY, JSON.stringify({ format: FORMAT, edits: next }));
      else localStorage.removeItem(STORAGE_KEY);
      return true;
    });
    apply();
  };

  const edits: Edits = {
    isStored: true,
    all: () => current,
    discardAll: () => replace([]),
    save(edit) {
      // Another tab may have stored an edit that this one has not heard of yet.
      const others = (edits.isStored ? readStored() : current).filter(
        (other) => !(isSameCatalogue(other, edit) && other.key === edit.key),
      );
      replace(edit.text ? [...others, edit] : others);
    },
  };

  // The forms that were not edited come from catalogues that arrive, and change, later.
  const follow = (): void => {
    if (current.length && covered !== engine.bundles) apply();
  };
  signal.addEventListener("abort", engine.on("change", follow));
  follow();

  const onStorage = ({ key }: StorageEvent): void => {
    if (key !== STORAGE_KEY) return;
    current = readStored();
    apply();
  };
  addEventListener("storage", onStorage, { signal });

  signal.addEventListener("abort", () => {
    lift();
    engine.changed();
  });
  return edits;
}
