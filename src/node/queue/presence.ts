// Which workers are there.

import type { Redis } from "ioredis";
import { Key, LIFE, VERSION } from "./keys.js";
import type { Presence } from "./protocol.js";

export interface WorkerCensus {
  /** The names of those of this version. */
  fitting: string[];
  otherVersions: string[];
}

export async function announce(redis: Redis, name: string): Promise<void> {
  const presence: Presence = { version: VERSION };
  await Promise.all([
    redis.set(Key.worker(name), JSON.stringify(presence), "EX", LIFE.worker),
    redis.sadd(Key.workers, name),
    redis.expire(Key.workers, LIFE.parcel),
  ]);
}

export async function censusOf(redis: Redis): Promise<WorkerCensus> {
  const names = await redis.smembers(Key.workers);
  const found = names.length > 0 ? await redis.mget(names.map(Key.worker)) : [];
  const gone = names.filter((_, at) => found[at] === null);
  if (gone.length > 0) await redis.srem(Key.workers, gone);
  const versions = found.map((text) => (text === null ? undefined : (JSON.parse(text) as Presence).version));
  const others = versions.filter((version) => version !== undefined).filter((version) => version !== VERSION);
  return { fitting: names.filter((_, at) => versions[at] === VERSION), otherVersions: [...new Set(others)] };
}
