// A Vite plugin for the library's build. Vite would bundle each browser worker apart, under an address that a user's own
// bundler cannot follow. Here a worker NAME.ts is the entry web-NAME.js, named in the form that bundlers look for.

const ADDRESS = /new URL\("\.\/([\w-]+)\.ts", import\.meta\.url\)/g;
const PLACEHOLDER = /__workerEntry\("([\w-]+)"\)/g;

export function workerEntries() {
  return {
    name: "worker-entries",
    enforce: "pre",
    transform: {
      filter: { id: /\.ts$/, code: "new Worker(" },
      handler: (code) => code.replace(ADDRESS, '__workerEntry("web-$1")'),
    },
    renderChunk: (code) => code.replace(PLACEHOLDER, 'new URL("./$1.js", import.meta.url)'),
  };
}
