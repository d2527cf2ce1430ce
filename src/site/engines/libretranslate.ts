// https://docs.libretranslate.com/api/

import { UsageError } from "../project/errors.js";
import type { TranslationEngine } from "./contract.js";
import { baseUrl, dig, inOrder, request, type Service } from "./http.js";

/** What servers of different ages call a language, the most exact first. */
function codesOf(tag: string): string[] {
  const { language, script, region } = new Intl.Locale(tag).maximize();
  if (language === "zh") return script === "Hant" ? ["zh-Hant", "zt"] : ["zh-Hans", "zh"];
  if (language === "pt" && region === "BR") return ["pt-BR", "pb", "pt"];
  return [{ no: "nb", fil: "tl" }[language] ?? language];
}

export const libretranslate: TranslationEngine = {
  limits: { texts: 25, characters: 2_000 },
  takesContext: false,

  connect({ url = "http://localhost:5000", key, model, onTrouble }) {
    if (model) throw new UsageError("LibreTranslate takes no --model.");
    const service: Service = {
      name: "LibreTranslate",
      url: baseUrl(url, /\/translate$/),
      key,
      onTrouble,
      diagnose({ status, detail }) {
        if (status === 400 && /API key/i.test(detail)) return "key";
        return status === 400 && /exceeds text limit/i.test(detail) ? "length" : undefined;
      },
    };
    const codeOf = async (tag: string): Promise<string> => {
      const codes = codesOf(tag);
      if (codes.length === 1) return codes[0];
      const known = [await request(service, "GET", "/languages")].flat();
      return codes.find((code) => known.some((each) => dig(each, "code") === code)) ?? codes[0];
    };
    return async ({ from, to }) => {
      const [source, target] = [await codeOf(from), await codeOf(to)];
      return {
        async translate(texts) {
          const content = { q: texts, source, target, format: "html", api_key: key };
          const reply = await request(service, "POST", "/translate", content);
          return inOrder(dig(reply, "translatedText"), texts, service);
        },
      };
    };
  },
};
