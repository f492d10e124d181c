// The tests need Chromium: as a browser, and for the SwiftShader that gives Dawn an adapter where there is no GPU.
// Installs it if that takes no password, and otherwise prints the command that does.

import { spawnSync } from "node:child_process";
import { findChromium } from "./find-chromium.mjs";

const succeeds = (command, stdio = "ignore") => spawnSync(command, { shell: true, stdio }).status === 0;
const has = (program) => process.platform === "linux" && succeeds(`command -v ${program}`);

/** Dawn reaches SwiftShader through the system's Vulkan loader, which Chromium does not bring. */
function lacksLoader() {
  return has("dpkg-query") && !succeeds("dpkg-query -W -f='${Status}' libvulkan1 | grep -q 'ok installed'");
}

function installCommand(sudo) {
  if (has("apt-get")) {
    const packages = findChromium() ? "libvulkan1" : "chromium libvulkan1";
    const install = `env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${packages}`;
    // One unreachable source fails the update, and need not fail the install.
    return `${sudo}apt-get update; ${sudo}${install}`;
  }
  if (has("dnf")) return `${sudo}dnf install -y chromium vulkan-loader`;
  if (has("pacman")) return `${sudo}pacman -S --noconfirm chromium vulkan-icd-loader`;
  return { darwin: "brew install --cask google-chrome", win32: "winget install Google.Chrome" }[process.platform];
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

if (process.env.CHROME_PATH && !findChromium())
  fail(`CHROME_PATH is ${process.env.CHROME_PATH}, and there is no such file.`);
if (!findChromium() || lacksLoader()) {
  const isRoot = process.getuid?.() === 0;
  const command = installCommand(isRoot ? "" : "sudo ");
  if (!command) fail("The tests need Chromium or Chrome. Install either, and set CHROME_PATH to it.");
  const unattended = process.platform === "linux" && (isRoot || succeeds("sudo -n true"));
  if (unattended) console.error(`Installing what the GPU tests need: ${command}`);
  if (!unattended || !succeeds(command, ["ignore", 2, 2]) || !findChromium()) {
    fail(`The tests need Chromium and its Vulkan loader. Run this, and then npm test again:\n\n  ${command}\n`);
  }
}
