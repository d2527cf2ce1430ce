import { SITE_FLAGS } from "./site-flags.js";
import { columns, type Terminal } from "./terminal.js";
import type { Flag, Verb } from "./verb.js";
import { verbs } from "./verbs.js";

const section = (terminal: Terminal, title: string, lines: string[]): string =>
  [terminal.paint("bold", title), ...lines.map((line) => `  ${line}`)].join("\n");

const isSiteFlag = ([, flag]: [string, Flag]): boolean =>
  Object.values<Flag>(SITE_FLAGS).includes(flag);

export function generalHelp(terminal: Terminal): string {
  const rows = Object.entries(verbs).map(([name, { summary }]) => [name, summary]);
  const examples = Object.entries(verbs).map(([name, entry]) => example(name, entry.example));
  return [
    "Keeps a site's catalogues in step with its pages.",
    section(terminal, "Usage", [
      "idiom <verb> [site folder] [flags]",
      "idiom <verb> --help",
      "idiom --version",
    ]),
    section(terminal, "Verbs", columns(rows)),
    section(terminal, "Examples", examples),
  ].join("\n\n");
}

export function verbHelp(name: string, verb: Verb, terminal: Terminal): string {
  const flags = Object.entries(verb.flags);
  const spelled = flags.map(([flag, { value }]) => (value ? `--${flag} ${value}` : `--${flag}`));
  const required = spelled.filter((_, index) => flags[index][1].required);
  const operand = verb.defaultOperand ? `[${verb.operand}]` : `<${verb.operand}>`;
  const files = verb.takesFiles ? ["FILE..."] : [];
  const lines = columns(flags.map(([, { help }], index) => [spelled[index], help]));
  const group = (title: string, isShared: boolean): string[] => {
    const members = lines.filter((_, index) => isSiteFlag(flags[index]) === isShared);
    return members.length ? [section(terminal, title, members)] : [];
  };
  return [
    `${verbs[name].summary}.`,
    section(terminal, "Usage", [
      ["idiom", name, operand, ...files, ...required, "[flags]"].join(" "),
    ]),
    ...group("Flags", false),
    ...group("Flags that override the options in the pages", true),
    section(terminal, "Example", [example(name, verbs[name].example)]),
  ].join("\n\n");
}

function example(name: string, args: string): string {
  return `npx idiom-web ${name} ${args}`;
}
