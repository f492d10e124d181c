// Connects to Redis. The URL may hold a password, so only its host and port are ever shown.

import { Redis, type RedisOptions } from "ioredis";
import { InputError, messageOf, QueueError } from "../../core/errors.js";

const CONNECT_MS = 5000;
const RECONNECT_MS = 250;

export interface Address {
  /** Safe to show. */
  shown: string;
  options: RedisOptions;
}

export function addressOf(text: string): Address {
  try {
    const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(text);
    if (/^rediss?:$/.test(protocol) && hostname && /^(\/\d*)?$/.test(pathname) && !search && !hash) {
      const host = hostname.replace(/^\[|]$/g, "");
      const options = {
        host,
        port: Number(port || 6379),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || process.env.HYPERCLUST_REDIS_PASSWORD,
        ...(protocol === "rediss:" && { tls: /^[\d.]+$|:/.test(host) ? {} : { servername: host } }),
      };
      return { shown: `${protocol}//${hostname}:${options.port}`, options };
    }
  } catch {
    // The parser's error quotes the URL.
  }
  throw new InputError(
    "`queue` must be redis://[[user]:password@]host[:port][/database], or rediss://… for TLS; " +
      "write characters such as @ / # % in a password as %40 %2F %23 %25",
    { code: "bad-option", option: "queue" },
  );
}

/** Fails at once if Redis cannot be reached. Later it reconnects for ever; if `patient`, commands wait for that. */
export async function connect({ shown, options }: Address, patient: boolean): Promise<Redis> {
  let connected = false;
  const redis = new Redis({
    ...options,
    lazyConnect: true,
    connectTimeout: CONNECT_MS,
    disconnectTimeout: 0,
    retryStrategy: () => (connected ? RECONNECT_MS : null),
    ...(patient
      ? { maxRetriesPerRequest: null }
      : { maxRetriesPerRequest: 0, enableOfflineQueue: false, commandTimeout: 30_000 }),
  });
  let first: unknown;
  redis.on("error", (error) => (first ??= error));
  const silence = setTimeout(() => {
    first ??= new Error(`no answer in ${CONNECT_MS / 1000} s`);
    redis.disconnect();
  }, CONNECT_MS);
  try {
    await redis.connect();
    await redis.ping();
    const { redis_mode, server_mode = redis_mode } = await factsOf(redis, "server");
    // Before any other fault, as a cluster also refuses to select a database.
    if (server_mode === "cluster") throw (first = new Error("it is a Redis Cluster"));
    if (server_mode === "sentinel") throw (first = new Error("it is a Redis Sentinel"));
    if (first) throw first as Error;
    connected = true;
    return redis;
  } catch (error) {
    redis.disconnect();
    // Without a cause: the client's errors carry their command, and so the password.
    throw new QueueError(
      `cannot use Redis at ${shown} (${reasonOf(first ?? error)}); ${adviceFor(reasonOf(first ?? error))}`,
    );
  } finally {
    clearTimeout(silence);
  }
}

/** A warning, if Redis would make room by dropping keys. */
export async function evictionWarning(redis: Redis, { shown }: Address): Promise<string | undefined> {
  const { maxmemory, maxmemory_policy: policy = "noeviction" } = await factsOf(redis, "memory");
  if (policy === "noeviction" || maxmemory === "0") return undefined;
  return `Redis at ${shown} drops jobs and their data when it is full, as its maxmemory-policy is ${policy}; set that to noeviction`;
}

/** A section of INFO. It is empty for a user who may not ask. */
async function factsOf(redis: Redis, section: string): Promise<Record<string, string | undefined>> {
  const text = await redis.info(section).catch(() => "");
  return Object.fromEntries(text.split(/\r?\n/).map((line) => line.split(":", 2) as [string, string]));
}

export function reasonOf(error: unknown): string {
  return messageOf(error instanceof AggregateError ? error.errors[0] : error).split("\n")[0];
}

function adviceFor(reason: string): string {
  if (/Cluster|Sentinel/.test(reason)) return "that is not supported, so name a single Redis server";
  if (/NOAUTH|WRONGPASS|AUTH/.test(reason)) return "give its password in the URL, or in HYPERCLUST_REDIS_PASSWORD";
  if (/certificate/i.test(reason)) return "name its authority's certificate in NODE_EXTRA_CA_CERTS";
  return "check that redis-server runs there, and that the URL begins with rediss:// if and only if it uses TLS";
}
