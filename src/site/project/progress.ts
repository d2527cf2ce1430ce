/** Work that is over by then shows no progress. */
const QUIET_MS = 1000;
const TERMINAL_INTERVAL_MS = 100;
const LOG_INTERVAL_MS = 5000;

export interface Progress {
  advance(): void;
  /** Takes the line off a terminal, so that something else can be printed. */
  clear(): void;
}

/** One line that is written over on a terminal, and a new one now and then in a log. */
export function showProgress(describe: () => string): Progress {
  const { stderr } = process;
  const isTerminal = stderr.isTTY && process.env.TERM !== "dumb";
  const interval = isTerminal ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS;
  let due = performance.now() + Math.max(QUIET_MS, interval);
  let isShowing = false;
  return {
    advance() {
      if (performance.now() < due) return;
      due = performance.now() + interval;
      const line = describe();
      stderr.write(isTerminal ? `\r${line}` : `${line}\n`);
      isShowing = isTerminal;
    },
    clear() {
      if (isShowing) stderr.write("\r\x1b[K");
      isShowing = false;
    },
  };
}
