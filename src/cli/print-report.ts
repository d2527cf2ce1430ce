import type { Report } from "../site/check/report.js";
import { isError, type Problem, spellPlace } from "../site/project/problems.js";
import { counted, quote } from "../site/project/wording.js";
import { columns, printable, type Terminal } from "./terminal.js";

/** A half-translated language has hundreds of like warnings, which must not bury the errors. */
const MOST_ALIKE = 10;

export function printCoverage(terminal: Terminal, { coverage }: Report): void {
  const rows = coverage.map(({ locale, namespace, translated, total }) => [
    locale,
    printable(namespace),
    `${translated}/${total}`,
    total ? `${Math.floor((100 * translated) / total)}%` : "-",
  ]);
  const [heading, ...lines] = columns([["Locale", "Namespace", "Translated", "Coverage"], ...rows]);
  terminal.say([terminal.paint("bold", heading), ...lines].join("\n"));
}

export function printProgress(terminal: Terminal, { progress }: Report): void {
  if (!progress.length) return;
  const rows = progress.map(({ locale, translated, draft, outdated, missing, wordsLeft }) =>
    [locale, translated, draft, outdated, missing, wordsLeft].map(String),
  );
  const names = ["Locale", "Translated", "Draft", "Outdated", "Missing", "Words left"];
  const [heading, ...lines] = columns([names, ...rows]);
  terminal.say(["", terminal.paint("bold", heading), ...lines].join("\n"));
}

export function printProblems(terminal: Terminal, problems: Problem[]): void {
  if (problems.length) terminal.say();
  const warnings = problems.filter((each) => !isError(each));
  const kindOf = ({ file, code }: Problem): string => `${file} ${code}`;
  const lastAlike = new Map(warnings.map((problem) => [kindOf(problem), problem]));
  const seen = new Map<string, number>();
  for (const problem of warnings) {
    const kind = kindOf(problem);
    const count = (seen.get(kind) ?? 0) + 1;
    seen.set(kind, count);
    if (count <= MOST_ALIKE) printProblem(terminal, problem);
    else if (problem === lastAlike.get(kind)) {
      const rest = `and ${count - MOST_ALIKE} more [${problem.code}]; "check --json" lists them`;
      terminal.say(terminal.paint("dim", printable(`${problem.file}: ${rest}`)));
    }
  }
  // Errors come last, where the eye is when the command ends.
  for (const problem of problems.filter(isError)) printProblem(terminal, problem);
}

export function printComputed(terminal: Terminal, { computed }: Report): void {
  if (computed.length) terminal.say();
  for (const each of computed) {
    terminal.say(
      printable(
        `${spellPlace(each)}: note: The key ${quote(each.key)} is computed, so all that it could match count as used.`,
      ),
    );
  }
}

export function printTotals(terminal: Terminal, { errors, warnings }: Report): void {
  const totals = `${counted(errors, "error")}, ${counted(warnings, "warning")}`;
  terminal.say(`\n${terminal.paint(errors ? "red" : warnings ? "yellow" : "green", totals)}`);
}

function printProblem(terminal: Terminal, problem: Problem): void {
  const severity = terminal.paint(isError(problem) ? "red" : "yellow", problem.severity);
  terminal.say(
    `${printable(spellPlace(problem))}: ${severity}: ${printable(problem.message)} ${terminal.paint("dim", `[${problem.code}]`)}`,
  );
}
