// Finds the software Vulkan driver that Chromium and Chrome bring with them.

import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";

const BROWSER_FOLDERS = [
  "/usr/lib/chromium",
  "/usr/lib/chromium-browser",
  "/usr/lib64/chromium-browser",
  "/opt/google/chrome",
  "/snap/chromium/current/usr/lib/chromium-browser",
];

/** The path of SwiftShader's driver file: beside the browser that CHROME_PATH names, or in a usual place. */
export function findSwiftShader(): string | undefined {
  const browser = process.env.CHROME_PATH;
  const own = browser && existsSync(browser) ? [dirname(realpathSync(browser))] : [];
  return [...own, ...BROWSER_FOLDERS].map((folder) => join(folder, "vk_swiftshader_icd.json")).find(existsSync);
}
