import { expect, test } from "vitest";
import { withPeak } from "../support/command.js";
import { shared } from "../support/data.js";

test.each([
  "topics --backend cpu",
  "topics --backend gpu",
  "dense --backend cpu",
  "dense --backend gpu --max-iterations 1 --no-recursion --top 5 --p 20",
  "spectral --k 24 --max-iterations 1 --restarts 1 --backend cpu",
  "fuzzy --k 32,32,32 --max-iterations 10 --backend cpu",
  "communities --backend cpu",
  "modularity --restarts 1 --backend cpu",
])("on Last.fm, the estimate of %s is within a factor of two", async (line) => {
  const flags = [...line.split(" "), shared("data/lastfm/user_taggedartists.dat"), "--json", "--quiet"];
  const { stdout, megabytes } = await withPeak(flags);
  const { memory, gpu } = JSON.parse(stdout);
  const ratios = [memory.hostBytes / (1e6 * megabytes), ...(gpu ? [memory.deviceBytes / gpu.peakBytes] : [])];
  for (const ratio of ratios) expect(Math.abs(Math.log2(ratio))).toBeLessThan(1);
});
