// https://developers.deepl.com/docs/api-reference/translate

import { createHash } from "node:crypto";
import { isString } from "../../core/collections.js";
import { Failure } from "../project/errors.js";
import { type LanguagePair, LanguageRefused, type TranslationEngine } from "./contract.js";
import { baseUrl, dig, inOrder, request, type Service } from "./http.js";

/** DeepL calls Norwegian `NB`, and Filipino `TL`. */
function languageCode(tag: string): string {
  const { language } = new Intl.Locale(tag);
  return ({ no: "nb", fil: "tl" }[language] ?? language).toUpperCase();
}

/** Only a target has variants. */
function targetCode(tag: string): string {
  const { language, script, region } = new Intl.Locale(tag).maximize();
  if (language === "en") return region === "US" ? "EN-US" : "EN-GB";
  if (language === "pt") return region === "BR" ? "PT-BR" : "PT-PT";
  if (language === "zh") return script === "Hant" ? "ZH-HANT" : "ZH-HANS";
  if (language === "es" && region !== "ES") return "ES-419";
  return languageCode(tag);
}

/** A glossary lives in the account. Its name finds one that an interrupted run left there. */
async function glossaryFor(
  service: Service,
  { from, to, glossary }: LanguagePair,
): Promise<string | undefined> {
  if (!glossary.length) return undefined;
  const content = {
    source_lang: languageCode(from).toLowerCase(),
    target_lang: languageCode(to).toLowerCase(),
    entries: glossary.map((pair) => pair.join("\t")).join("\n"),
    entries_format: "tsv",
  };
  const name = `idiom-${createHash("sha256").update(JSON.stringify(content)).digest("hex").slice(0, 12)}`;
  try {
    const held = [dig(await request(service, "GET", "/v2/glossaries"), "glossaries")].flat();
    const made =
      held.find((each) => dig(each, "name") === name) ??
      (await request(service, "POST", "/v2/glossaries", { name, ...content }));
    return [dig(made, "glossary_id")].find(isString);
  } catch (cause) {
    if (!(cause instanceof LanguageRefused)) throw cause;
    service.onTrouble(`${to} is drafted without the glossary: ${cause.message}`);
    return undefined;
  }
}

export const deepl: TranslationEngine = {
  // At three bytes to a character, this and the context stay under the 128 KiB of a request.
  limits: { texts: 50, characters: 30_000 },
  takesContext: true,

  connect({ url, key, model, onTrouble }) {
    if (!key) throw new Failure("DeepL needs a key. Put it in IDIOM_API_KEY.");
    const usual = key.endsWith(":fx") ? "https://api-free.deepl.com" : "https://api.deepl.com";
    const service: Service = {
      name: "DeepL",
      url: baseUrl(url ?? usual, /\/v2(\/translate)?$/),
      key,
      onTrouble,
      headers: { authorization: `DeepL-Auth-Key ${key}` },
      diagnose: ({ status }) => (status === 456 ? "quota" : undefined),
    };
    return async (pair) => {
      const glossaryId = await glossaryFor(service, pair);
      return {
        async translate(texts, context) {
          const reply = await request(service, "POST", "/v2/translate", {
            text: texts,
            source_lang: languageCode(pair.from),
            target_lang: targetCode(pair.to),
            tag_handling: "xml",
            // Otherwise it takes a tag that holds text for the end of a sentence.
            outline_detection: false,
            non_splitting_tags: ["g", "x"],
            split_sentences: "nonewlines",
            context: context || undefined,
            glossary_id: glossaryId,
            model_type: model,
          });
          const list = dig(reply, "translations");
          return inOrder(
            Array.isArray(list) && list.map((each) => dig(each, "text")),
            texts,
            service,
          );
        },
        async close() {
          if (glossaryId)
            await request(service, "DELETE", `/v2/glossaries/${encodeURIComponent(glossaryId)}`);
        },
      };
    };
  },
};
