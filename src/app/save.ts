// Saves a file that comes in blocks. A long one goes to the disk as it is made, through download-worker.ts.

import { download } from "../views/download.js";
import type { Offer, Supply, Wish } from "./download-worker.js";
import script from "./download-worker.js?worker&url";
import type { Block } from "./worker/outgoing.js";

/** A file of no more blocks is handed over whole. */
const SHORT_BLOCKS = 2;
/** For each step of starting the service worker. */
const PATIENCE_MS = 10_000;
/** Browsers end a service worker that has had no message for 30 seconds. */
const WAKE_MS = 10_000;
/** The frame must outlive the start of its download. */
const KEEP_FRAME_MS = 60_000;

type NextBlock = () => Promise<Block | undefined>;

/** False if the user cancelled the download. */
export async function saveBlocks(name: string, nextBlock: NextBlock): Promise<boolean> {
  const first: Block[] = [];
  for (let block; first.length <= SHORT_BLOCKS && (block = await nextBlock());) first.push(block);
  const isLong = first.length > SHORT_BLOCKS;
  const next: NextBlock = async () => first.shift() ?? nextBlock();
  const outlet = isLong ? await openOutlet(name).catch(() => undefined) : undefined;
  if (outlet) return supply(outlet, next);
  // Without a service worker, the browser keeps the blocks, and this page lets go of each.
  const parts: Blob[] = [];
  for (let block; (block = await next());) parts.push(new Blob([block]));
  download(name, new Blob(parts));
  return true;
}

interface Outlet {
  worker: ServiceWorker;
  port: MessagePort;
}

/** Ends when the browser has asked for the first block. Fails where service workers are missing or forbidden. */
async function openOutlet(name: string): Promise<Outlet> {
  const scope = new URL("download/", new URL(script, location.href)).href;
  const { installing, waiting, active } = await inTime(navigator.serviceWorker.register(script, { scope }));
  const worker = installing ?? waiting ?? active;
  if (!worker) throw new Error("there is no service worker");
  while (worker.state !== "activated") await inTime(new Promise((resolve) => (worker.onstatechange = resolve)));

  const { port1: port, port2 } = new MessageChannel();
  const address = scope + crypto.randomUUID();
  worker.postMessage({ address, name } satisfies Offer, [port2]);
  await inTime(wishOn(port));
  const frame = Object.assign(document.createElement("iframe"), { hidden: true, src: address });
  document.body.append(frame);
  setTimeout(() => {
    frame.remove();
  }, KEEP_FRAME_MS);
  await inTime(wishOn(port));
  return { worker, port };
}

async function supply({ worker, port }: Outlet, next: NextBlock): Promise<boolean> {
  const waking = setInterval(() => {
    worker.postMessage(null);
  }, WAKE_MS);
  try {
    for (;;) {
      // Listen first, since the user may cancel while a block is being made.
      const wish = wishOn(port);
      const block = await next();
      port.postMessage((block ?? "end") satisfies Supply, block ? [block.buffer] : []);
      if (!block) return true;
      if ((await wish) === "cancel") return false;
    }
  } catch (error) {
    port.postMessage("failed" satisfies Supply);
    throw error;
  } finally {
    clearInterval(waking);
  }
}

function wishOn(port: MessagePort): Promise<Wish> {
  return new Promise((resolve) => {
    port.onmessage = ({ data }: MessageEvent<Wish>) => {
      resolve(data);
    };
  });
}

function inTime<Value>(work: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    setTimeout(reject, PATIENCE_MS, new Error("the service worker does not answer"));
    work.then(resolve, reject);
  });
}
