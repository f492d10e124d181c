import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";

/** The parts of src/, from the bottom up. Each may import only from itself and from those before it. */
const LAYERS = [
  "core",
  "hypergraph",
  "scores",
  "formats",
  "result",
  "compute",
  "runtime",
  "methods",
  "builders",
  "applications",
  "doctor",
  "views",
  "api.ts",
  "web",
  "index.ts",
  "client",
  "app",
  "node",
  "node.ts",
  "cli",
].map((layer) => `src/${layer}`);

/** No import goes up a layer or round in a cycle, not even that of a type. Paths are relative to `root`. */
export function layering(root) {
  const zones = LAYERS.slice(0, -1).map((layer, at) => ({
    target: layer,
    from: LAYERS.slice(at + 1),
    message: `That is a layer above ${layer}; see "Layout" in docs/development.md.`,
  }));
  return {
    files: ["src/**/*.{ts,tsx}"],
    languageOptions: { parser: typescript.parser },
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts", ".tsx"],
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts", ".tsx", ".js"] } })],
    },
    rules: {
      "import-x/no-restricted-paths": ["error", { basePath: root, zones }],
      "import-x/no-cycle": ["error", { includeTypes: true, ignoreExternal: true }],
      "no-restricted-syntax": [
        "error",
        {
          selector: "TSImportType[source.value=/^[.]/]",
          message: "Use `import type`, which the rules on layers and cycles can see.",
        },
      ],
    },
  };
}

export default defineConfig(
  { ignores: ["dist"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["*.ts"], extends: [typescript.configs.recommended] },
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }] },
  },
  layering(import.meta.dirname),
  {
    // Everything that index.ts can reach must stay safe in a browser bundle.
    files: ["src/**/*.{ts,tsx}"],
    ignores: ["src/node.ts", "src/node/**", "src/cli/**"],
    rules: {
      "no-restricted-imports": ["error", { patterns: ["node:*", "webgpu", "**/node/*", "**/cli/*"] }],
      "no-restricted-globals": ["error", "process", "Buffer"],
    },
  },
);
