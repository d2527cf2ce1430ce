// https://docs.libretranslate.com/api/

import { escapeXml } from "../formats/xml-markup.js";
import { Failure, UsageError } from "../project/errors.js";
import type { TranslationEngine } from "./contract.js";
import { baseUrl, dig, inOrder, request, type Service } from "./http.js";
import { translateAroundMarks, unescapeXml } from "./marks.js";

/** What servers of different ages call a language, the most exact first. */
function codesOf(tag: string): string[] {
  const { language, script, region } = new Intl.Locale(tag).maximize();
  if (language === "zh") return script === "Hant" ? ["zh-Hant", "zt"] : ["zh-Hans", "zh"];
  if (language === "pt" && region === "BR") return ["pt-BR", "pb", "pt"];
  return [{ no: "nb", fil: "tl" }[language] ?? language];
}

/** Its HTML mode translates each text node alone, so a tag travels as a Markdown link. */
function toPlain(xml: string): string {
  const open: string[] = [];
  const linked = xml.replace(/<g id="(\d+)">|<\/g>/g, (_, id?: string) => {
    if (!id) return `](${open.pop()})`;
    open.push(id);
    return "[";
  });
  return unescapeXml(linked);
}

function fromPlain(answer: string, source: string): string {
  let xml = escapeXml(answer);
  // Inner links are read first.
  for (const [, id] of [...source.matchAll(/<g id="(\d+)">/g)].reverse())
    xml = xml.replace(new RegExp(`\\[([^[\\]]*)\\] ?[(（] ?${id} ?[)）]`), `<g id="${id}">$1</g>`);
  return xml;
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
      limitSeconds: 60,
      diagnose({ status, detail }) {
        if (status === 403 && /limits violations/i.test(detail))
          throw new Failure("LibreTranslate has banned this address for too many requests.");
        if (status === 429 && /per (\d+ )?(hour|day)/i.test(detail)) return "quota";
        // Its status for a text that the model fails on.
        if (status === 500) return "request";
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
      const send = async (q: string[], format: string): Promise<(string | undefined)[]> => {
        const content = { q, source, target, format, api_key: key };
        const reply = await request(service, "POST", "/translate", content);
        return inOrder(dig(reply, "translatedText"), q, service);
      };
      const sendPlain = async (texts: string[]): Promise<(string | undefined)[]> =>
        (await send(texts.map(toPlain), "text")).map(
          (answer, index) => answer && fromPlain(answer, texts[index]),
        );
      return {
        translate: (texts) => translateAroundMarks(texts, sendPlain, (rest) => send(rest, "html")),
      };
    };
  },
};
