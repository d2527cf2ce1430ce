// Runs before anything is installed, so it may import only Node's own modules.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * Runs a command in the project's folder, showing its output, and throws if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
export function run(command, args, env) {
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: "inherit",
    shell: process.platform === "win32" && command === "npm",
  });
  if (status !== 0) {
    throw new Error(`"${[command, ...args].join(" ")}" failed: ${error?.message ?? "see above"}.`);
  }
}

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));

export function installMissingPackages() {
  const missing = Object.entries(readJson("package-lock.json").packages).some(
    ([folder, { version, optional }]) => {
      const manifest = join(folder, "package.json");
      if (!folder || optional) return false;
      return !existsSync(join(root, manifest)) || readJson(manifest).version !== version;
    },
  );
  if (!missing) return;
  console.log("Installing the npm packages that are missing.");
  run("npm", [
    "install",
    "--include=dev",
    "--no-save",
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
  ]);
}

/** @param {{ types?: boolean }} [options] The declarations take most of the time. */
export function build({ types = false } = {}) {
  run(process.execPath, ["scripts/build.mjs", ...(types ? [] : ["--no-types"])]);
}

/**
 * Runs a script's body, turning a failure into one line and an exit code.
 * @param {() => Promise<void>} body
 */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exit(1);
  }
}
