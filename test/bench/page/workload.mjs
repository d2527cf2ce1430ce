// The messages and markup that every contender gets, each in its own syntax.

const WORDS = {
  en: { plain: "Fresh bread", value: "Hello", one: "carrot", other: "carrots" },
  de: { plain: "Frisches Brot", value: "Hallo", one: "Karotte", other: "Karotten" },
};

export const LOCALES = Object.keys(WORDS);

/** Seven in ten are plain, two have a value and one is a plural. */
export const mixed = (index) => (index % 10 < 7 ? "plain" : index % 10 < 9 ? "value" : "plural");

export function messages(length, kindOf = mixed) {
  return Array.from({ length }, (_, index) => {
    const kind = kindOf(index);
    const values = { value: { name: `Tim ${index % 7}` }, plural: { count: (index % 13) + 1 } };
    return { index, kind, key: `key${index}`, values: values[kind] };
  });
}

/** What a message must come to. */
export function expected({ index, kind, values }, locale) {
  const words = WORDS[locale];
  if (kind === "plain") return `${words.plain} ${index}`;
  if (kind === "value") return `${words.value} ${values.name}, ${index}`;
  return `${values.count} ${values.count === 1 ? words.one : words.other} ${index}`;
}

function i18nextCatalogue(list, locale) {
  const words = WORDS[locale];
  const entries = list.flatMap(({ index, kind, key }) => {
    if (kind === "plain") return [[key, `${words.plain} ${index}`]];
    if (kind === "value") return [[key, `${words.value} {{name}}, ${index}`]];
    return ["one", "other"].map((form) => [`${key}_${form}`, `{{count}} ${words[form]} ${index}`]);
  });
  return JSON.stringify(Object.fromEntries(entries));
}

function fluentCatalogue(list, locale) {
  const words = WORDS[locale];
  const lines = list.map(({ index, kind, key }) => {
    if (kind === "plain") return `${key} = ${words.plain} ${index}`;
    if (kind === "value") return `${key} = ${words.value} { $name }, ${index}`;
    const form = (name) => `[${name}] { $count } ${words[name]} ${index}`;
    return `${key} = { $count ->\n  ${form("one")}\n *${form("other")}\n}`;
  });
  return lines.join("\n");
}

const asJson = (name, values) => (values ? ` ${name}='${JSON.stringify(values)}'` : "");

const asAttributes = (values, prefix) =>
  Object.entries(values ?? {})
    .map(([name, value]) => ` ${prefix}${name === "count" ? name : `value-${name}`}="${value}"`)
    .join("");

const BINDINGS = {
  scanner: ({ key, values }) => [
    "span",
    `data-idiom="${key}"${asAttributes(values, "data-idiom-")}`,
  ],
  element: ({ key, values }) => ["idiom-text", `key="${key}"${asAttributes(values, "")}`],
  i18next: ({ key, values }) => ["span", `data-i18n="${key}"${asJson("i18n-options", values)}`],
  fluent: ({ key, values }) => ["span", `data-l10n-id="${key}"${asJson("data-l10n-args", values)}`],
  bare: ({ key }) => ["span", `data-key="${key}"`],
  auto: () => ["span", ""],
  i18nextify: () => ["span", ""],
};

/** Each message as a contender marks it, with English as the authored text. */
export const textsFor = (list, contender, more = "") =>
  list.map((message) => {
    const [tag, attributes] = BINDINGS[contender](message);
    return `<${tag} ${attributes}${more}>${expected(message, "en")}</${tag}>`;
  });

/** A block for each message. */
export const markup = (list, contender) =>
  textsFor(list, contender)
    .map((text) => `<p>${text}</p>`)
    .join("");

/** The catalogue that a contender fetches. Unmarked text is its own key, values and all. */
export function catalogueFor(contender, list, locale) {
  if (contender === "fluent") return fluentCatalogue(list, locale);
  if (["scanner", "element", "i18next"].includes(contender)) return i18nextCatalogue(list, locale);
  const keyOf = (message) => (contender === "bare" ? message.key : expected(message, "en"));
  return JSON.stringify(
    Object.fromEntries(list.map((each) => [keyOf(each), expected(each, locale)])),
  );
}

/** Throws unless `texts` is exactly what the messages must come to. */
export function verify(texts, list, locale) {
  const wrong = list.find((message, index) => texts[index] !== expected(message, locale));
  if (wrong) throw Error(`Expected "${expected(wrong, locale)}" but got "${texts[wrong.index]}".`);
}
