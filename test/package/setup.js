// Makes, once for all of these tests, a git repository of the working tree and its tarball.

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function setup(project) {
  const { root } = project.config;
  const repository = mkdtempSync(join(tmpdir(), "hyperclust-"));
  const linesOf = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: "utf8" }).trim().split("\n");
  const files = linesOf(root, "git", "ls-files", "--cached", "--others", "--exclude-standard");
  for (const file of files.filter((each) => existsSync(join(root, each))))
    cpSync(join(root, file), join(repository, file));
  linesOf(repository, "git", "init", "--quiet");
  linesOf(repository, "git", "add", ".");
  linesOf(repository, "git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "Copy");
  // In the copy, because packing builds, and that would take dist/ from under other tests.
  symlinkSync(join(root, "node_modules"), join(repository, "node_modules"));
  project.provide("repository", repository);
  project.provide("tarball", join(repository, linesOf(repository, "npm", "pack", "--silent").at(-1)));
  return () => rmSync(repository, { recursive: true, force: true });
}
