// The least that reading a site could cost: node parse5-pass.mjs SITE
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "parse5";

const [site] = process.argv.slice(2);
for (const path of readdirSync(site, { recursive: true }))
  if (path.endsWith(".html")) parse(readFileSync(join(site, path), "utf8"));
