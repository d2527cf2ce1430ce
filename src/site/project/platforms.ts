// The generators and CMSs whose projects are not laid out as the site that they serve.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, posix, relative, resolve, sep } from "node:path";

export interface Platform {
  name: string;
  isAt(folder: string): boolean;
  /** The folder whose files are served from the site's root, if there is one. */
  served?: string;
  /** The folder that it writes, and may empty. */
  output?: string;
  /** Where the script tag goes, if pages have no <head> to edit. */
  home?: string;
  /** How a template spells the URL of a served file. */
  urlOf(path: string): string;
}

const hasAny = (folder: string, names: string[]): boolean =>
  names.some((name) => existsSync(join(folder, name)));

const hugoFiles = (stem: string): string[] =>
  ["toml", "yaml", "yml", "json"].map((extension) => `${stem}.${extension}`);

const PLATFORMS: Platform[] = [
  {
    name: "WordPress",
    isAt: (folder) =>
      hasAny(folder, ["style.css"]) &&
      hasAny(folder, ["functions.php", "index.php", "theme.json", "templates"]) &&
      /Theme Name:/i.test(readFileSync(join(folder, "style.css"), "utf8")),
    home: "a wp_head action in functions.php",
    urlOf: (path) => `<?php echo esc_url(get_theme_file_uri('${path}')); ?>`,
  },
  {
    name: "Hugo",
    isAt: (folder) =>
      hasAny(folder, hugoFiles("hugo")) ||
      (hasAny(folder, [...hugoFiles("config"), "config/_default"]) &&
        hasAny(folder, ["layouts", "archetypes", "themes"])),
    served: "static",
    output: "public",
    urlOf: (path) => `{{ "${path}" | relURL }}`,
  },
  {
    name: "Jekyll",
    isAt: (folder) => hasAny(folder, ["_config.yml", "_config.yaml"]),
    output: "_site",
    urlOf: (path) => `{{ '/${path}' | relative_url }}`,
  },
  {
    name: "Eleventy",
    isAt: (folder) =>
      hasAny(folder, [".eleventy.js", ...["js", "mjs", "cjs"].map((x) => `eleventy.config.${x}`)]),
    output: "_site",
    // It leaves its input folder out of what it copies, and that is usually `src`.
    urlOf: (path) => `{{ '/${path.replace(/^src\//, "")}' | url }}`,
  },
  {
    name: "MkDocs",
    isAt: (folder) => hasAny(folder, ["mkdocs.yml", "mkdocs.yaml"]),
    served: "docs",
    output: "site",
    urlOf: (path) => `{{ '${path}' | url }}`,
  },
];

export const platformAt = (folder: string): Platform | undefined =>
  PLATFORMS.find(({ isAt }) => isAt(folder));

export interface PlatformFolder {
  folder: string;
  platform: Platform;
}

/** As deep as `static/assets/js/idiom` lies in its project. */
const LEVELS_ABOVE = 4;

/** The project that a folder is, or is a part of. What it has generated is a site of its own. */
export function platformAround(inner: string): PlatformFolder | undefined {
  let folder = resolve(inner);
  for (let level = 0; level <= LEVELS_ABOVE; level++, folder = dirname(folder)) {
    const platform = platformAt(folder);
    if (!platform) continue;
    const [top] = relative(folder, inner).split(sep);
    return top === platform.output ? undefined : { folder, platform };
  }
  return undefined;
}

/** How a project's templates load one of its files; undefined if that is not served. */
export function urlInTemplate(
  { folder, platform }: PlatformFolder,
  file: string,
): string | undefined {
  const path = relative(join(folder, platform.served ?? ""), file).replaceAll(sep, "/");
  return path.startsWith("..") ? undefined : platform.urlOf(path);
}

/** The path to idiom.js that a template gives to a function, such as `relURL`. */
export const scriptNamedIn = (template: string): string | undefined =>
  /\bsrc\s*=[^\n]*?["'}>]\/?((?:[\w.-]+\/)*idiom\.js)\b/.exec(template)?.[1];

/**
 * Which of a project's files is served as the idiom.js at `path`: the one whose own path ends most
 * like it. A generated copy never is.
 */
export function findServedCopy(files: string[], path: string, output?: string): string | undefined {
  const copies = files.filter((file) => !output || !file.startsWith(`${output}/`));
  const segments = path.split("/");
  for (const start of segments.keys()) {
    const ending = segments.slice(start).join("/");
    const found = copies.filter((file) => `/${file}`.endsWith(`/${ending}`));
    if (found.length) return found.sort((one, other) => one.length - other.length)[0];
  }
  return undefined;
}

/** Where a file that is to be served at `path` belongs in a project. */
export const servedPlace = (platform: Platform | undefined, path: string): string =>
  posix.join(platform?.served ?? "", path);
