// Installs the package elsewhere, as a user would, and runs the command and the library there. It needs the registry.

import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { BOOKMARKS, execute, ROOT } from "../support/command.js";

const PROGRAM = `import { dense, read, spectral, writeResult, type DenseResult } from "hyperclust";
const tags = await read(${JSON.stringify(BOOKMARKS)}, { columns: ["user", "page", "tag"] });
const result: DenseResult = await dense(tags, { backend: "gpu" });
if ((await spectral(tags, { k: 4 })).clusters.length !== 4) throw new Error("spectral");
await writeResult("from-library", tags, result);
console.log(JSON.stringify(result.summary));
`;

let folder, repository;

async function succeed(cwd, program, ...args) {
  const { status, stdout, stderr } = await execute(program, args, { cwd });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

async function projectWith(name, ...installArguments) {
  const project = join(folder, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  await succeed(project, "npm", "install", "--prefer-offline", ...installArguments);
  return project;
}

/** In a copy, because packing builds, and that would take dist/ from under the other tests. */
async function pack() {
  if (!existsSync(join(repository, "node_modules")))
    symlinkSync(join(ROOT, "node_modules"), join(repository, "node_modules"));
  return join(repository, (await succeed(repository, "npm", "pack", "--silent")).trim().split("\n").at(-1));
}

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "hyperclust-"));
  repository = join(folder, "repository");
  const files = (await succeed(ROOT, "git", "ls-files", "--cached", "--others", "--exclude-standard"))
    .trim()
    .split("\n");
  for (const file of files.filter((each) => existsSync(join(ROOT, each))))
    cpSync(join(ROOT, file), join(repository, file));
  await succeed(repository, "git", "init");
  await succeed(repository, "git", "add", ".");
  await succeed(repository, "git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "Copy");
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test.each([
  ["tarball", pack],
  ["git", () => `git+${pathToFileURL(repository)}`],
])("from a %s, the command and the typed library run on the GPU", async (name, specifier) => {
  const project = await projectWith(name, await specifier());
  const expected = { backend: "gpu", edges: 47, clusters: 6 };
  const command = join(project, "node_modules/.bin/hyperclust");
  expect(JSON.parse(await succeed(project, command, "dense", BOOKMARKS, "--backend", "gpu", "--json"))).toMatchObject(
    expected,
  );

  writeFileSync(join(project, "program.ts"), PROGRAM);
  await succeed(project, join(ROOT, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "program.ts");
  expect(JSON.parse(await succeed(project, process.execPath, "program.js"))).toMatchObject(expected);
  expect(existsSync(join(project, "from-library/clusters.tsv"))).toBe(true);
});

test("without the optional Dawn, cpu runs and gpu says what to install", async () => {
  const project = await projectWith("lean", "--omit=optional", await pack());
  const command = join(project, "node_modules/.bin/hyperclust");
  expect(await succeed(project, command, "dense", BOOKMARKS)).toContain("6 clusters");
  const { status, stderr } = await execute(command, ["dense", BOOKMARKS, "--backend", "gpu"]);
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining("npm install webgpu") });
});
