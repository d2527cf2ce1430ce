import type { Call } from "./call.js";
import type { Engine } from "./engine.js";
import { applyFormats, findFormat } from "./format-chain.js";
import { enforce, MAX_DEPTH } from "./limits.js";
import { RARE_FORMATS } from "./rare-formats.js";
import { withReferenceFormats } from "./reference-formats.js";
import { passValues } from "./reference-values.js";

/** A pattern such as `MMMM Do, YYYY` has commas of its own, so its pieces are joined again. */
function joinUnknown(formats: string[], call: Call): string[] {
  const joined: string[] = [];
  let wasUnknown = false;
  for (const written of formats) {
    const isUnknown = !findFormat(call, written);
    joined.push(wasUnknown && isUnknown ? `${joined.pop()},${written}` : written);
    wasUnknown = isUnknown;
  }
  return joined;
}

/** Teaches an engine what few catalogues use, which a page fetches only when it meets one. */
export function addRareMessages(engine: Engine): void {
  const { unknownFormat } = engine.options;
  engine.passValues = passValues;
  engine.syntaxes.i18next = (source) => withReferenceFormats(engine.parse(source), engine);
  engine.formats = new Map([...Object.entries(RARE_FORMATS), ...engine.formats]);
  engine.applyFormats = (value, formats, name, call) => {
    // Each format reads all that the one before it wrote, and `list` writes more every time.
    enforce(formats.length, MAX_DEPTH, "formats for one value");
    return applyFormats(value, joinUnknown(formats, call), name, call);
  };
  engine.applyUnknownFormat = (value, written, locale) => {
    if (!unknownFormat) throw Error('no such format; add it to "formats"');
    return unknownFormat(value, written, locale);
  };
}
