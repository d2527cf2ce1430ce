import { parse, TomlError } from "smol-toml";
import { MAX_DEPTH } from "../../core/limits.js";
import { readWhole } from "./file-limits.js";
import { readHugo } from "./hugo.js";
import { type Reader, textOf } from "./reader.js";

const TOML_GROWTH = 40;

export const readToml: Reader = (options) => {
  const text = textOf(readWhole(options.path, TOML_GROWTH));
  try {
    return readHugo(parse(text, { maxDepth: MAX_DEPTH }), options);
  } catch (cause) {
    if (!(cause instanceof TomlError)) throw cause;
    throw new Error(`line ${cause.line}: ${cause.message.split("\n")[0]}; fix the syntax`);
  }
};
