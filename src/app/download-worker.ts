// A service worker that turns blocks from the page into a download. It stores nothing, and sees no request but those.

/** What the page sends, with a port. */
export interface Offer {
  address: string;
  name: string;
}
/** What this worker says on the port. */
export type Wish = "ready" | "more" | "cancel";
/** The page's answer to `more`. */
export type Supply = Uint8Array<ArrayBuffer> | "end" | "failed";

interface FetchEvent extends Event {
  request: Request;
  respondWith(response: Response): void;
}

const offers = new Map<string, { name: string; port: MessagePort }>();

addEventListener("install", () => void (self as unknown as { skipWaiting(): Promise<void> }).skipWaiting());

// A message without an offer only keeps this worker awake.
addEventListener("message", ({ data: offer, ports: [port] }: MessageEvent<Offer | null>) => {
  if (!offer) return;
  offers.set(offer.address, { name: offer.name, port });
  port.postMessage("ready" satisfies Wish);
});

addEventListener("fetch", (given) => {
  const event = given as FetchEvent;
  const offer = offers.get(event.request.url);
  if (!offer) return;
  offers.delete(event.request.url);
  const headers = {
    "content-type": "application/octet-stream",
    "content-disposition": `attachment; filename*=UTF-8''${encodeURIComponent(offer.name)}`,
    "cross-origin-embedder-policy": "require-corp",
  };
  event.respondWith(new Response(streamFrom(offer.port), { headers }));
});

function streamFrom(port: MessagePort): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(controller) {
      port.postMessage("more" satisfies Wish);
      const { data } = await new Promise<MessageEvent<Supply>>((resolve) => (port.onmessage = resolve));
      if (data === "end") controller.close();
      else if (data === "failed") controller.error(new Error("the file could not be made"));
      else controller.enqueue(data);
    },
    cancel() {
      port.postMessage("cancel" satisfies Wish);
    },
  });
}
