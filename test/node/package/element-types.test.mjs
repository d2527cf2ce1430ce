import { symlink } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { createFolder, root } from "../../support/node.mjs";
import { run } from "./project.mjs";

const USAGE = `
  const text = document.createElement("idiom-text");
  text.count = 3;
  // @ts-expect-error
  text.ordinal = "yes";
  export const label: string | undefined = document.querySelector("idiom-picker")?.label;
  document.addEventListener("idiom:localechange", ({ detail }) => detail.previous.length);`;

for (const entry of ["idiom-web", "idiom-web/auto"]) {
  test(`importing ${entry} types the elements and the page's events`, async (t) => {
    const folder = await createFolder(t, {
      "node_modules/.keep": "",
      "user.mts": `import "${entry}";${USAGE}`,
    });
    await symlink(root, join(folder, "node_modules/idiom-web"), "junction");
    const flags = "--strict --noEmit --skipLibCheck --target es2022 --module nodenext".split(" ");
    await run(folder, join(root, "node_modules/.bin/tsc"), ...flags, "user.mts");
  });
}
