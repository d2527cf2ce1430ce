import { error, type Problem } from "../project/problems.js";

/** The problem of a file that git has left with both sides of a conflict, if this is one. */
export function unfinishedMerge(code: string, bytes: Buffer, file: string): Problem | undefined {
  const text = bytes.toString("latin1");
  const marker = /^(<{7}|={7}|>{7})(\s|$)/m.exec(text);
  if (!marker) return undefined;
  const line = text.slice(0, marker.index).split("\n").length;
  const cure = "Keep the lines of both sides, with a comma between entries, and delete the markers";
  return error(code, { file, line }, `A merge is unfinished: git left ${marker[1]} here. ${cure}`);
}
