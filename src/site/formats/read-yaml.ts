import { isScalar, LineCounter, parseDocument, visit } from "yaml";
import { isRecord } from "../../core/collections.js";
import { readWhole } from "./file-limits.js";
import { hasGoFields, hasHugoTables, isHugoList, readHugo } from "./hugo.js";
import { localeRootOf, readRails } from "./rails.js";
import { type Reader, textOf } from "./reader.js";

const YAML_GROWTH = 150;

function parse(text: string): unknown {
  const lineCounter = new LineCounter();
  // The parser's own search for repeated keys is quadratic.
  const document = parseDocument(text, { merge: true, uniqueKeys: false, lineCounter });
  if (document.errors.length) throw new Error(document.errors[0].message.replace(/:?\n.*/s, ""));
  visit(document, {
    Map(_, { items }) {
      const names = new Set<string | undefined>();
      for (const key of items.map((item) => item.key).filter(isScalar)) {
        if (names.has(key.source) && key.source !== "<<") {
          const { line } = lineCounter.linePos(key.range?.[0] ?? 0);
          throw new Error(`Map keys must be unique at line ${line}`);
        }
        names.add(key.source);
      }
    },
    Scalar(_, scalar) {
      // `1.10` and `007` are text to a reader.
      if (/number|boolean/.test(typeof scalar.value)) scalar.value = scalar.source;
    },
  });
  return document.toJS() ?? {};
}

export const readYaml: Reader = (options) => {
  const root = parse(textOf(readWhole(options.path, YAML_GROWTH)));
  if (isHugoList(root)) return readHugo(root, options);
  if (!isRecord(root))
    throw new Error("expected an object of messages, or Hugo's list with an id for each");
  // Refuses nesting that is too deep or endless.
  options.engine.prepare(root);
  const localeRoot = localeRootOf(root, options);
  const isHugo =
    !localeRoot &&
    (hasGoFields(root) || (hasHugoTables(root) && !JSON.stringify(root).includes("%{")));
  return isHugo ? readHugo(root, options) : readRails(root, localeRoot, options);
};
