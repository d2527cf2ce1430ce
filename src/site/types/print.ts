import { type Shape, VALUE_TYPES } from "./values.js";

const HEADER = '// Written by "idiom types" from the catalogues. Run it again when they change.';

export const isGenerated = (text: string): boolean => text.includes(HEADER);

/** JSON leaves the two line separators as they are, and to TypeScript they end a string. */
const quoted = (name: string): string =>
  JSON.stringify(name).replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`);

function printShape(shape: Shape): string {
  const members = [...shape].map(([name, { type, isOptional }]) => {
    const label = /^[a-z_$][\w$]*$/i.test(name) ? name : quoted(name);
    return `${label}${isOptional ? "?" : ""}: ${type instanceof Map ? printShape(type) : type}`;
  });
  return members.length ? `{ ${members.join("; ")} }` : "{}";
}

/** For a site that loads idiom.js, the file also declares the global and stands for that module. */
export function printDeclaration(keys: Map<string, Shape>, hasScriptTag: boolean): string {
  return [
    HEADER,
    'import "idiom-web";',
    "",
    ...(hasScriptTag ? ['export * from "idiom-web/auto";', ""] : []),
    ...Object.entries(VALUE_TYPES).map(([name, type]) => `export type ${name} = ${type};`),
    "",
    'declare module "idiom-web" {',
    "  interface IdiomKeys {",
    ...[...keys].map(([key, shape]) => `    ${quoted(key)}: ${printShape(shape)};`),
    "  }",
    "}",
    "",
  ].join("\n");
}
