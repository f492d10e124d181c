import { appendFileSync, cpSync, symlinkSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import { describe, expect, onTestFinished, test } from "vitest";
import * as library from "../../dist/node.js";
import { SHORTEST_LINES } from "../release/cases.js";
import { withExamples } from "../release/surface.js";
import { CLI, execute, hyperclust } from "../support/command.js";
import { BOOKMARKS, contentOf, ROOT, scratch } from "../support/folders.js";
import { hypergraphOf, plantedEdges, randomEdges, range } from "../support/hypergraphs.js";
import { plantedBlocks } from "../support/naive-fuzzy.js";
import { freePort, printed, startRedis, startWorker } from "../support/redis.js";
import { plantedFolksonomy } from "../support/taggings.js";

const { dense, fuzzy, spectral, QueueError } = library;
/** A large component and many smaller ones, so that some work stays and some leaves. */
function sample(shape, sizes = [900, 300, 200, 200, 150, 100, 100]) {
  const parts = sizes.flatMap((size, seed) => {
    const shifted = (side) => side?.map((vertex) => 2000 * seed + vertex);
    const edges = randomEdges({ seed, vertices: 1.5 * size, edges: size, ...shape });
    return edges.map((edge) => ({ ...edge, sources: shifted(edge.sources), targets: shifted(edge.targets) }));
  });
  return hypergraphOf(parts);
}
const planted = hypergraphOf(plantedEdges({ seed: 1, groups: 6, size: 40 }));
const blocks = plantedBlocks({ seed: 1, sizes: [40, 50], blocks: 3 });

/** All of a result but how it was run. */
const essence = ({ summary, ...rest }) => ({
  ...rest,
  summary: { ...summary, seconds: 0, workers: 0, gpu: 0, resumed: 0 },
});

async function cluster(workers = 2) {
  const redis = await startRedis();
  return { redis, queue: redis.url, workers: await Promise.all(range(workers).map(() => startWorker(redis.url))) };
}

/** BullMQ's own few keys and the workers' stay. */
const leftIn = (redis) =>
  redis.ask(async (client) => (await client.keys("*")).filter((key) => /:run:|[0-9a-f]{8}-[0-9a-f]{4}-/.test(key)));

test("two workers give the results of one machine, for every method, and leave nothing in Redis", async () => {
  const { redis, queue } = await cluster();
  const annotations = new Map(
    range(3).map((block) => [`c${block}`, range(90).filter((vertex) => blocks.homes[vertex][0] === block)]),
  );
  const vertices = plantedFolksonomy({ rows: 1900 });
  const earlier = async (method, options) => ({ ...(await library[method](vertices, options)), vertices });
  const calls = [
    ["dense", sample({ sizes: [3, 3] }), {}],
    ["dense", sample({ weight: (draw) => (draw < 0.05 ? 0 : draw) }), { p: 2, partition: "vertices" }],
    ["dense", sample({ directed: true, sizes: [1, 2] }), { q: 3 }],
    ["dense", sample({ weight: (draw) => Math.ceil(5 * draw) }), { exact: true }],
    ["dense", sample({}), { recursion: false, backend: "reference" }],
    ["topics", plantedFolksonomy(), { k: 8, restarts: 4 }],
    ["spectral", planted, { k: 9 }],
    ["spectral", planted, { k: 5, spread: "whole", embedding: true }],
    ["multilevel", planted, { k: 5, restarts: 3 }],
    ["fuzzy", blocks.hypergraph, { k: "auto", restarts: 2, annotations, rewirings: 4 }],
    ["fuzzy", blocks.hypergraph, { k: [3, 3], annotations, rewirings: 2, spread: "whole" }],
    ["modularity", planted, { restarts: 5 }],
    ["modularity", planted, { resolution: "auto", restarts: 2 }],
    ["communities", planted, { restarts: 3 }],
    ["communities", planted, { k: 3, spread: "whole" }],
    ["communities", planted, { from: { ...(await library.modularity(planted)), vertices: planted } }],
    ["modularity", planted, { stability: 3, null: 4 }],
    ["topics", plantedFolksonomy(), { restarts: 2, from: await earlier("topics", { k: 4 }), k: 6 }],
    ["topics", plantedFolksonomy(), { from: await earlier("topics", {}), spread: "whole" }],
    ["fuzzy", plantedFolksonomy(), { k: [2, 6, 6], from: await earlier("fuzzy", { k: [2, 6, 6] }) }],
  ];
  const names = new Set();
  for (const [method, hypergraph, { spread, ...options }] of calls) {
    const result = await library[method](hypergraph, { ...options, spread, queue });
    expect(essence(result), `${method} ${JSON.stringify(options)}`).toEqual(
      essence(await library[method](hypergraph, options)),
    );
    expect(result.summary.workers.length, JSON.stringify(options)).toBeGreaterThan(0);
    for (const { worker } of result.summary.workers) names.add(worker);
  }
  expect(names.size).toBe(2);
  expect(await leftIn(redis)).toEqual([]);
});

test("a gpu worker reports its adapter, and gives the clusters of that adapter", async () => {
  const redis = await startRedis();
  const { greeting } = await startWorker(redis.url, { flags: ["--backend", "gpu"] });
  const hypergraph = sample({}, [200, 100, 60]);
  const [alone, spread] = [
    await dense(hypergraph, { backend: "gpu" }),
    await dense(hypergraph, { backend: "gpu", queue: redis.url }),
  ];
  expect(essence(spread)).toEqual(essence(alone));
  expect(spread.summary.workers).toMatchObject([{ backend: "gpu", adapter: alone.summary.adapter }]);
  expect(greeting).toMatch(/computes on .*(swiftshader|llvmpipe)/i);
});

test("the applications give the folders of one machine", async () => {
  const [{ queue }, cwd] = [await cluster(1), withExamples(scratch())];
  const jobs = {};
  for (const name of ["align", "paths", "motifs", "rankings", "subspaces"]) {
    const run = async (out, ...more) => {
      const line = `${name} ${SHORTEST_LINES[name]}`.split(" ");
      expect(await hyperclust([...line, "--out", out, ...more], { cwd })).toMatchObject({ status: 0 });
      const { "summary.json": summary, ...tables } = contentOf(join(cwd, out));
      jobs[name] = JSON.parse(summary).workers?.[0]?.jobs ?? 0;
      return essence({ summary: JSON.parse(summary), ...tables });
    };
    expect(await run(`${name}-alone`), name).toEqual(await run(`${name}-spread`, "--queue", queue));
  }
  // `rankings` only bisects, which stays on the run's machine.
  expect(Object.keys(jobs).filter((name) => jobs[name] > 0)).toEqual(["align", "paths", "motifs", "subspaces"]);
});

describe("a worker hands back what it cannot do", () => {
  const NO_DRIVER = { VK_ICD_FILENAMES: join(ROOT, "no-such-driver.json") };

  test("for lack of memory, and the run ends only if no other comes", async () => {
    const { url: queue } = await startRedis();
    const small = await startWorker(queue, { flags: ["--max-memory", "1"] });
    const handedBack = printed(small.run, /Handed it back/);
    const running = library.modularity(planted, { restarts: 5, queue });
    await handedBack;
    const large = await startWorker(queue);
    const { summary, vertexCluster } = await running;
    expect(vertexCluster).toEqual((await library.modularity(planted, { restarts: 5 })).vertexCluster);
    expect(summary).toMatchObject({ workers: [{ jobs: 5 }], warnings: [expect.stringContaining("handed jobs back")] });

    large.run.child.kill("SIGKILL");
    const error = await library.modularity(planted, { restarts: 2, queue }).catch((error) => error);
    expect(error).toBeInstanceOf(library.LimitError);
    expect(error.message).toMatch(/no worker can do a job: this run needs about/);
  });

  test("for lack of a GPU, which the run's own machine does not need", async () => {
    const { url } = await startRedis();
    const without = await startWorker(url, { env: NO_DRIVER });
    const handedBack = printed(without.run, /Handed it back: no WebGPU adapter/);
    const line = ["spectral", BOOKMARKS, ..."--k 4 --restarts 2 --backend gpu --json --queue".split(" "), url];
    const running = hyperclust(line, { env: NO_DRIVER });
    await handedBack;
    await startWorker(url);
    const summary = JSON.parse((await running).stdout);
    expect(summary).toMatchObject({ backend: "cpu", clusters: 4, workers: [{ backend: "gpu", jobs: 2 }] });
    expect(summary.warnings).toContainEqual(expect.stringContaining("this machine has no WebGPU adapter"));
  });
});

test("the run's key is renewed during a slow upload", async () => {
  const { redis } = await cluster(1);
  // Passes on about a megabyte a second.
  const relay = createServer((near) => {
    const far = connect(redis.port, "127.0.0.1");
    far.pipe(near);
    near.on("data", (bytes) => {
      near.pause();
      far.write(bytes);
      setTimeout(() => near.resume(), bytes.length / 1000);
    });
    near.on("error", () => undefined).on("close", () => far.destroy());
  }).listen(0, "127.0.0.1");
  onTestFinished(() => relay.close());
  await once(relay, "listening");
  const large = hypergraphOf(randomEdges({ seed: 1, vertices: 60_000, edges: 60_000, sizes: [30, 30] }));
  const controller = new AbortController();
  const queue = `redis://127.0.0.1:${relay.address().port}`;
  const running = dense(large, { queue, spread: "whole", signal: controller.signal }).catch(() => undefined);
  await redis.ask(async (client) => {
    while ((await client.keys("*:input-*")).length === 0) await sleep(5);
    const [key] = (await client.keys("hyperclust:run:*")).filter((name) => !name.includes(":input-"));
    await client.expire(key, 30);
    await expect.poll(() => client.ttl(key), { timeout: 10_000 }).toBeGreaterThan(30);
    expect(await client.keys("*:item-*")).toEqual([]);
  });
  controller.abort();
  await running;
});

test("a Redis that evicts keys is warned of", async () => {
  const { url } = await startRedis((port) => [
    "--port",
    port,
    "--maxmemory",
    "1gb",
    "--maxmemory-policy",
    "allkeys-lru",
  ]);
  const warning = expect.stringMatching(/maxmemory-policy is allkeys-lru; set that to noeviction/);
  expect((await startWorker(url)).greeting).toEqual(warning);
  const { stdout } = await hyperclust(["dense", BOOKMARKS, "--queue", url, "--json"]);
  expect(JSON.parse(stdout).warnings).toEqual([warning]);
});

describe("the result stays the same", () => {
  const slow = { k: [8, 8], restarts: 6, start: "random", tolerance: 0, maxIterations: 300 };
  const expected = fuzzy(planted, slow).then(essence);

  test("with a worker killed mid-job", async () => {
    const { redis, queue, workers } = await cluster();
    const began = printed(workers[0].run, /Began/);
    const running = fuzzy(planted, { ...slow, queue });
    await began;
    workers[0].run.child.kill("SIGKILL");
    const result = await running;
    expect((await workers[0].run).stderr).not.toContain("Finished");
    expect(essence(result)).toEqual(await expected);
    expect(result.summary.workers).toMatchObject([{ jobs: 6 }]);
    expect(await leftIn(redis)).toEqual([]);
  });

  test.each(["yes", "no"])("with Redis restarted mid-job (persistence: %s)", async (persistence) => {
    const { redis, queue, workers } = await cluster();
    const stages = new Set();
    const began = printed(workers[0].run, /Began/);
    const running = fuzzy(planted, { ...slow, queue, onProgress: ({ stage }) => stages.add(stage) });
    await began;
    await redis.stop();
    await sleep(500);
    await redis.start(persistence);
    expect(essence(await running)).toEqual(await expected);
    expect(stages).toContain("redis");
  });

  test("when a chunk is damaged in Redis, which the worker notices", async () => {
    const { redis, queue, workers } = await cluster(1);
    const noticed = printed(workers[0].run, /damaged/);
    const began = printed(workers[0].run, /Began/);
    const running = fuzzy(planted, { ...slow, queue });
    await began;
    await redis.ask(async (client) => {
      while ((await client.keys("*:item-*")).length < 2) await sleep(1);
      for (const key of await client.keys("*:item-*"))
        for (const hash of await client.hkeys(key)) await client.hset(key, hash, "other");
    });
    expect(essence(await running)).toEqual(await expected);
    await noticed;
  });

  test("when a run with a checkpoint is aborted with batches away, and resumed", async () => {
    const { redis, queue } = await cluster();
    const [hypergraph, checkpoint, controller] = [sample({}), scratch(), new AbortController()];
    const onProgress = ({ stage, done, total }) => stage === "cluster" && done > total / 4 && controller.abort();
    await expect(dense(hypergraph, { queue, checkpoint, onProgress, signal: controller.signal })).rejects.toThrow(
      /abort/,
    );
    const { summary, ...resumed } = await dense(hypergraph, { queue, checkpoint });
    expect(summary.resumed).toBe(true);
    expect(await dense(hypergraph)).toMatchObject({ ...resumed, summary: { solves: summary.solves } });
    expect((await leftIn(redis)).filter((key) => key.includes(":run:"))).toEqual([]);
  });
});

test("a scan gives the folders of single runs; Ctrl-C frees the worker and Redis", async () => {
  const { redis, queue, workers } = await cluster(1);
  const cwd = scratch();
  const scan = await hyperclust(["spectral", BOOKMARKS, "--scan", "k=2,4", "--queue", queue, "--out", "scan"], { cwd });
  expect(scan.stdout).toMatch(/^k +clusters +largest +score +converged\n2 +2 .*\n4 +4 .*\n$/);
  expect(scan.stderr).toMatch(/Worker \S+ \(cpu\) did 2 jobs/);
  await hyperclust(["spectral", BOOKMARKS, "--k", "4", "--out", "single"], { cwd });
  expect({ ...contentOf(join(cwd, "scan/k=4")), "summary.json": "" }).toEqual({
    ...contentOf(join(cwd, "single")),
    "summary.json": "",
  });

  const began = printed(workers[0].run, /Began a fuzzy/);
  const endless = hyperclust([
    "fuzzy",
    BOOKMARKS,
    ..."--k 2,2,2 --tolerance 0 --max-iterations 1e9 --queue".split(" "),
    queue,
  ]);
  await began;
  const freed = printed(workers[0].run, /Gave it up: its run has gone/);
  endless.child.kill("SIGINT");
  expect((await endless).status).toBe(130);
  await freed;
  await expect.poll(() => leftIn(redis), { timeout: 10_000 }).toEqual([]);
  expect((await spectral(planted, { k: 3, queue })).summary.workers).toHaveLength(1);
});

test("a worker refuses a malformed job, passes on a job's error, and goes on", async () => {
  const { redis, queue, workers } = await cluster(1);
  const refused = printed(workers[0].run, /Refused a job/);
  const version = workers[0].greeting.match(/hyperclust (\S+)\)/)[1];
  await redis.ask(async (connection) => {
    const jobs = new Queue(`jobs-${version}`, { connection, prefix: "hyperclust" });
    await jobs.add("dense batch", { version, task: "dense batch" });
    await jobs.close();
  });
  await refused;
  const error = await spectral(planted, { k: 999, queue, spread: "whole" }).catch((error) => error);
  expect(error).toBeInstanceOf(library.InputError);
  expect(error.message).toMatch(/only 240 vertices.*on worker/);
});

describe("a clear message, and no silent wait", () => {
  test("where nothing listens", async () => {
    const url = `redis://:s3cret@127.0.0.1:${await freePort()}`;
    for (const line of [
      ["dense", BOOKMARKS, "--queue", url],
      ["worker", "--queue", url],
    ]) {
      const { status, stderr } = await hyperclust(line);
      expect({ status, stderr }).toEqual({
        status: 1,
        stderr: expect.stringMatching(/cannot use Redis at redis:\/\/127.0.0.1:\d+ \(.*ECONNREFUSED/),
      });
      expect(stderr).not.toContain("s3cret");
    }
  });

  test("from a Redis Cluster", async () => {
    const bus = await freePort();
    const { url } = await startRedis((port) => ["--port", port, "--cluster-enabled", "yes", "--cluster-port", bus]);
    for (const line of [
      ["dense", BOOKMARKS, "--queue", url],
      ["worker", "--queue", `${url}/2`],
    ])
      expect(await hyperclust(line)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/Redis Cluster.*not supported/),
      });
  });

  test("from a worker that cannot write", async () => {
    const redis = await startRedis((port) => ["--port", port, "--maxmemory", 1]);
    expect(await hyperclust(["worker", "--queue", redis.url])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/cannot write to Redis.*OOM/),
    });
  });

  test("without workers", async () => {
    const { url } = await startRedis();
    const { status, stderr } = await hyperclust(["dense", BOOKMARKS, "--queue", url]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/Waiting for a worker: 0 of 10 s[^]*no worker has been at .* for 10 s; start one with/);
  });

  test("with a worker of another build", async () => {
    const [{ url }, other] = [await startRedis(), scratch()];
    cpSync(join(CLI, ".."), join(other, "dist"), { recursive: true });
    symlinkSync(join(ROOT, "node_modules"), join(other, "node_modules"));
    writeFileSync(join(other, "package.json"), '{"type":"module"}');
    appendFileSync(join(other, "dist/worker.js"), "// changed\n");
    await startWorker(url, { cli: join(other, "dist/cli.js") });
    const error = await dense(planted, { queue: url }).catch((error) => error);
    expect(error).toBeInstanceOf(QueueError);
    expect(error.message).toMatch(/run hyperclust \S+, and this is \S+; install the same build/);
    await startWorker(url);
    expect((await dense(planted, { queue: url })).summary.warnings).toEqual([
      expect.stringContaining("some workers get no jobs"),
    ]);
  });

  test.each([["--queue", "redis://:s3cret/@127.0.0.1"], ["--queue", "s3cret"], ["--queu=redis://:s3cret@127.0.0.1"]])(
    "for a mistyped URL or flag, without the password (%#)",
    async (...flags) => {
      const { status, stderr } = await hyperclust(["dense", BOOKMARKS, ...flags]);
      expect(status).toBe(2);
      expect(stderr).not.toContain("s3cret");
    },
  );
});

test("TLS and passwords work, and no password is printed or stored", async () => {
  const cwd = scratch();
  const [key, certificate] = [join(cwd, "key.pem"), join(cwd, "certificate.pem")];
  const request = "req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
  await execute("openssl", [...request.split(" "), "-keyout", key, "-out", certificate]);
  const tls = ["--tls-cert-file", certificate, "--tls-key-file", key, "--tls-auth-clients", "no"];
  const { port } = await startRedis((port) => ["--port", 0, "--tls-port", port, ...tls, "--requirepass", "s3cret@/"]);
  const urlWith = (password) => `rediss://:${password}@127.0.0.1:${port}/2`;
  const env = { NODE_EXTRA_CA_CERTS: certificate };
  const worker = await startWorker(`rediss://127.0.0.1:${port}/2`, {
    env: { ...env, HYPERCLUST_REDIS_PASSWORD: "s3cret@/" },
  });
  const run = (password, env) =>
    hyperclust(["dense", BOOKMARKS, "--queue", urlWith(password), "--out", "result", "--checkpoint", "kept"], {
      cwd,
      env,
    });
  const outcomes = [await run("s3cret", env), await run("s3cret%40%2F"), await run("s3cret%40%2F", env)];
  expect(outcomes).toMatchObject([
    { status: 1, stderr: expect.stringMatching(/WRONGPASS.*give its password/) },
    { status: 1, stderr: expect.stringMatching(/certificate.*NODE_EXTRA_CA_CERTS/) },
    { status: 0, stderr: expect.stringMatching(/did 1 job/) },
  ]);
  worker.run.child.kill("SIGTERM");
  expect(
    JSON.stringify([outcomes, await worker.run, contentOf(join(cwd, "result")), contentOf(join(cwd, "kept"))]),
  ).not.toContain("s3cret");
});
