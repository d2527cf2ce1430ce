// WordPress and Python's Markdown end a tag at the first `>`, even inside an attribute's quotes.
import type { PlatformFolder } from "../project/platforms.js";
import { type Problem, warning } from "../project/problems.js";
import { MARKDOWN_FILE } from "../project/templates.js";

const IN_ATTRIBUTE = /\s(?:key|data-idiom[\w-]*)=(["'])(?:(?!\1).){0,500}?<<[^<>\n]+>>/g;

/** What is left of such a tag: its quotes are curled, or it has become text. */
const BROKEN = new RegExp(
  [
    /\s(?:key|data-idiom[\w-]*)="[^"\n]{0,500}?>>[^"<\n]{0,500}?&#(?:822[01]|8243);(?:>|\s[\w-]+=&#)/,
    /\s(?:key|data-idiom[\w-]*)=(?:"|&quot;)[^"\n]{0,500}?&lt;(?:<[^<>\n]+>)?&gt;/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

const CURE = "Write &lt;&lt;name&gt;&gt; in its place.";

/** Whether a file's HTML goes through a filter that would break the tag. */
function isFiltered(path: string, host?: PlatformFolder): boolean {
  const name = host?.platform.name;
  if (MARKDOWN_FILE.test(path)) return !name || name === "MkDocs";
  return name === "WordPress" && /(^|\/)(templates|parts|patterns)\/[^/]+$/.test(path);
}

export function fragilePlaceholders(
  html: string,
  { path, file }: { path: string; file: string },
  host?: PlatformFolder,
): Problem[] {
  const [pattern, fault] = isFiltered(path, host)
    ? [IN_ATTRIBUTE, "WordPress and MkDocs break a tag that has <<name>> in an attribute."]
    : [BROKEN, "This tag was broken at the <<name>> in its attribute."];
  return [...html.matchAll(pattern)].map(({ index }) => {
    const line = html.slice(0, index + 1).split("\n").length;
    return warning("fragile-placeholder", { file, line }, `${fault} ${CURE}`);
  });
}
