// Finds Chromium or Chrome: where CHROME_PATH says, on the PATH, or where its installer puts it.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function findChromium() {
  const { CHROME_PATH, PATH = "", PROGRAMFILES = "" } = process.env;
  const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
  const usual = [
    ...PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name))),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    join(PROGRAMFILES, "Google/Chrome/Application/chrome.exe"),
  ];
  return (CHROME_PATH ? [CHROME_PATH] : usual).find(existsSync);
}
