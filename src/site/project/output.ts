import { styleText } from "node:util";

type Style = "bold" | "dim" | "red" | "yellow" | "green";

/** Colours text only for a terminal, and never when NO_COLOR is set. */
function paint(style: Style, text: string, stream: NodeJS.WriteStream = process.stdout): string {
  const wanted = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return wanted ? styleText(style, text, { validateStream: false }) : text;
}

/** Prints a result. */
export function say(text = ""): void {
  process.stdout.write(`${text}\n`);
}

/** Prints a remark beside the result, so that it never mixes with piped output. */
export function warn(text: string): void {
  process.stderr.write(`${paint("yellow", "warning", process.stderr)}: ${printable(text)}\n`);
}

export function complain(text: string): void {
  process.stderr.write(`${paint("red", "error", process.stderr)}: ${printable(text)}\n`);
}

/** Text from a catalogue must not be able to steer the terminal. */
function printable(text: string): string {
  return text
    .replace(/[^\P{Cc}\n]/gu, (control) => JSON.stringify(control).slice(1, -1))
    .replace(/[\x7f-\x9f]/g, "\ufffd");
}
