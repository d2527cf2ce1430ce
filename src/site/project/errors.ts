import { Failure } from "../../server/failure.js";

export { Failure };

/** The command was called wrongly. Exit status 2. */
export class UsageError extends Failure {}

const SYSTEM_ADVICE: Record<string, string> = {
  EACCES: "permission denied. Check who owns it and its folder",
  EPERM: "permission denied. Check who owns it and its folder",
  EROFS: "the file system is read-only. Choose another folder",
  ENOSPC: "the disk is full. Free some space and try again",
  ENOENT: "no such file or folder. Check the name",
  EISDIR: "is a folder, where a file is needed. Move it away",
  ENOTDIR: "a file stands where a folder is needed. Move it away",
  EEXIST: "a file stands where a folder is needed. Move it away",
  ENAMETOOLONG: "the name is too long. Choose a shorter one",
};

/** What to tell the user about anything thrown. */
export function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { code = "", path, dest = path } = error as NodeJS.ErrnoException & { dest?: string };
  const advice = SYSTEM_ADVICE[code];
  return advice && dest ? `${dest}: ${advice}.` : error.message;
}
