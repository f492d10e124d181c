// The `ui` command.

import { Command } from "commander";
import { checkOptions } from "../../core/options.js";
import { AS_NUMBER, integerFrom } from "../../core/rules.js";
import { appFolder } from "../../node/app-folder.js";
import { parserOf } from "../flags/schema.js";
import { print } from "../output/terminal.js";

export function uiCommand(): Command {
  return new Command("ui")
    .description("serve the web app to this machine alone")
    .option("--port <n>", "0 takes any that is free (default: 4747, or any if that is taken)", parserOf(AS_NUMBER))
    .option("--no-open", "do not open a browser, which is otherwise done in a terminal")
    .action(async ({ port, open }: { port?: number; open: boolean }) => {
      checkOptions({ port }, { port: { rule: integerFrom(0, 65_535), help: "a port" } });
      const { serve } = await import("../../node/app-server.js");
      const address = await serve(appFolder(), port);
      print([`The app is at ${address}`, "Your files stay in the browser. Ctrl-C ends the server."]);
      if (open && process.stdout.isTTY) await openInBrowser(address);
    });
}

async function openInBrowser(address: string): Promise<void> {
  const { spawn } = await import("node:child_process");
  const { platform, env } = process;
  const opener = platform === "darwin" ? "open" : platform === "win32" ? "explorer" : "xdg-open";
  // Without a desktop, xdg-open would start a text browser.
  if (opener === "xdg-open" && !env.DISPLAY && !env.WAYLAND_DISPLAY) return;
  // If it fails, the address has been printed. On Windows, a detached process would get a console of its own.
  spawn(opener, [address], { stdio: "ignore", detached: platform !== "win32" })
    .on("error", () => undefined)
    .unref();
}
