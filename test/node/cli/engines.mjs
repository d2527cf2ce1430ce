// Loopback stand-ins for the translation engines. Each "translates" by writing in capitals.
import { createSite, reply } from "../../support/node.mjs";

export const KEY = "0123-secret-key-4567";

export const shout = (xml) =>
  xml.replace(/<[^>]*>|&\w+;|[^<&]+/g, (run) => (/^[<&]/.test(run) ? run : run.toUpperCase()));

export const failure = (status, body = {}, headers = {}) => reply(body, { status, headers });

export const chatReply = (content, finish_reason = "stop") => ({
  choices: [{ index: 0, finish_reason, message: { role: "assistant", content } }],
});

/** Whether a strict XML parser would refuse a text. */
const isIllFormed = (xml) => /[^\P{Cc}\t\n\r]|&(?!#?\w+;)|<(?!\/?[gx]\b)/u.test(xml);

export const ENGINES = {
  deepl: {
    path: "/v2/translate",
    textsOf: (body) => body.text,
    keyOf: ({ headers }) => headers.authorization.replace("DeepL-Auth-Key ", ""),
    refuse: ({ text }) =>
      text.some(isIllFormed)
        ? failure(400, { Message: "Tag handling parsing failed, please check input." })
        : undefined,
    answer: (texts) => ({ translations: texts.map((text) => ({ text })) }),
  },
  libretranslate: {
    path: "/translate",
    textsOf: (body) => body.q,
    keyOf: ({ body }) => JSON.parse(body).api_key,
    answer: (texts) => ({ translatedText: texts }),
    // In HTML it translates each text node alone, writes an empty element in full, and unescapes.
    translateOne: (text, translate, { format }) =>
      format === "text"
        ? translate(text)
        : text
            .replace(/(?<=^|>)[^<]+/g, (node) => translate(node.trim()))
            .replaceAll("/>", "></x>")
            .replaceAll("&lt;", "<")
            .replaceAll("&amp;", "&"),
  },
  openai: {
    path: "/v1/chat/completions",
    textsOf: (body) => Object.values(JSON.parse(body.messages.at(-1).content)),
    keyOf: ({ headers }) => headers.authorization.replace("Bearer ", ""),
    answer(texts) {
      const numbered = Object.fromEntries(texts.map((text, index) => [index + 1, text]));
      return chatReply(`\`\`\`json\n${JSON.stringify(numbered)}\n\`\`\``);
    },
  },
};

/** `fault(texts, number, body)` may give another reply to a request, which is numbered from 1. */
export async function standIn(t, name, { translate = shout, fault, routes } = {}) {
  const { path, textsOf, answer, refuse, translateOne = (text) => translate(text) } = ENGINES[name];
  const bodies = [];
  const server = await createSite(t, {
    ...routes,
    async [path](request) {
      const body = JSON.parse(request.body);
      const number = bodies.push(body);
      const texts = textsOf(body);
      return (
        (await fault?.(texts, number, body)) ??
        refuse?.(body) ??
        answer(texts.map((text) => translateOne(text, translate, body)))
      );
    },
  });
  return {
    server,
    bodies,
    sent: () => bodies.flatMap(textsOf),
    args: ["translate", "--engine", name, "--url", server.url()],
  };
}
