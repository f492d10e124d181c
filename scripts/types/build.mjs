// Builds dist/types: index.d.ts and node.d.ts for the two entry points, and common.d.ts with what they share, so that
// a type is the same type in both. The compiler declares each file, expand.mjs writes out the computed types, and
// rollup-plugin-dts keeps what the entry points reach. Every type that they reach is exported.

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import ts from "typescript";
import { expandTypes } from "./expand.mjs";
import { optionsByAlias } from "./schemas.mjs";

const ROOT = process.cwd().replaceAll("\\", "/");
const OUT = "dist/types";
const CLIENT = "src/client/client.ts";

// A reference to @webgpu/types would not compile without the DOM library, which a Node project need not have.
const GPU_DEVICE = `declare global {
    /** WebGPU's device. Its members come from the DOM library or from \`@webgpu/types\`, if the project has either. */
    interface GPUDevice {}
}`;

/** The library's files. Methods are found by their folders, so no import leads to their definitions. */
function libraryProgram() {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const include = ["src/index.ts", "src/node.ts", CLIENT, "src/methods", "src/**/*.d.ts"];
  const { fileNames, options } = ts.parseJsonConfigFileContent({ ...config, include }, ts.sys, ROOT);
  const emit = { noEmit: false, declaration: true, emitDeclarationOnly: true, newLine: ts.NewLineKind.LineFeed };
  // Checking is left to `npm run typecheck`.
  return ts.createProgram(fileNames, { ...options, ...emit, noCheck: true, stableTypeOrdering: true });
}

/** A Rollup plugin that gives src/X.d.ts as the declarations of src/X.ts. */
function declarationsFrom(program, transformer) {
  return {
    name: "declarations",
    resolveId(path, importer = `${ROOT}/`) {
      if (!path.startsWith(".")) return false;
      return posix.join(importer.replace(/[^/]*$/, ""), path).replace(/\.js$/, ".d.ts");
    },
    load(id) {
      const file = program.getSourceFile(id.replace(/\.d\.ts$/, ".ts"));
      if (!file) return null;
      let code;
      const transformers = { afterDeclarations: [transformer] };
      const { diagnostics } = program.emit(file, (_, text) => (code = text), undefined, true, transformers);
      if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
      return code;
    },
  };
}

function typesDeclaredIn({ fileName, code }) {
  const { statements } = ts.createSourceFile(fileName, code, ts.ScriptTarget.Latest);
  const isType = (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
  return statements.filter(isType).map(({ name }) => name.text);
}

/** A chunk's text, which also exports the types that it only mentioned. */
function withAllTypesExported(chunk, common) {
  const exportOf = (source, from = "") => {
    const names = typesDeclaredIn(source).filter((name) => !chunk.exports.includes(name));
    return names.length > 0 ? `export type { ${names.join(", ")} }${from};\n` : "";
  };
  return chunk.code + exportOf(chunk) + (chunk.isEntry ? exportOf(common, ` from "./common.js"`) : `\n${GPU_DEVICE}\n`);
}

const program = libraryProgram();
const transformer = expandTypes(program.getTypeChecker(), await optionsByAlias(program));
const bundle = await rollup({
  input: { index: "./src/index.d.ts", node: "./src/node.d.ts" },
  plugins: [declarationsFrom(program, transformer), dts()],
  treeshake: { moduleSideEffects: false },
  // The plugin warns of shared types that no entry point exports, and those are exported below.
  onwarn: (warning, warn) => warning.plugin === "dts" || warn(warning),
});
const { output } = await bundle.generate({
  entryFileNames: "[name].d.ts",
  chunkFileNames: "common.d.ts",
  minifyInternalExports: false,
});
const common = output.find(({ isEntry }) => !isEntry);

rmSync(OUT, { recursive: true, force: true });
mkdirSync(OUT, { recursive: true });
for (const chunk of output) writeFileSync(`${OUT}/${chunk.fileName}`, withAllTypesExported(chunk, common));

// The client's types are derived from those of the entry for browsers, and it mentions nothing that is not exported there.
const writeClient = (_, text) => writeFileSync(`${OUT}/client.d.ts`, text.replace(/from "\..*"/g, 'from "./index.js"'));
program.emit(program.getSourceFile(`${ROOT}/${CLIENT}`), writeClient, undefined, true);
