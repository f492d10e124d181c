// How many threads a page may use. A browser lets them share memory only if the page is cross-origin isolated.

/** More than this gain little: a large segment has at most eight slabs. */
const MOST_BY_DEFAULT = 8;

export function whyOneThread(): string | undefined {
  if (crossOriginIsolated) return undefined;
  return (
    "this page is not cross-origin isolated; serve it from HTTPS or localhost, with the headers " +
    "Cross-Origin-Opener-Policy: same-origin and Cross-Origin-Embedder-Policy: require-corp"
  );
}

export function usualThreads(): number {
  return crossOriginIsolated ? Math.min(navigator.hardwareConcurrency, MOST_BY_DEFAULT) : 1;
}
