// As kernel-parity.js, for the topic kernels.

import { compareTopicKernels as compare } from "../../src/doctor/topic-checks.ts";

export const TOPIC_SCENARIOS = {
  "one row and one topic": { rows: 1, columns: 1, topicCount: 1, hubs: [1] },
  "fewer topics than slots, and empty rows": { rows: 300, columns: 40, topicCount: 5, hubs: [] },
  "several slabs, and hubs": { rows: 9001, columns: 30_000, topicCount: 65, hubs: [4096, 4097, 30_000] },
  "the most topics, in several dispatches": { rows: 2500, columns: 5000, topicCount: 1000, hubs: [5000] },
};

export const NO_TOPIC_DIFFERENCES = { normaliseTopics: [], fitTopics: [] };

export function compareTopicKernels(backend, scenario, accuracy) {
  return compare(backend, TOPIC_SCENARIOS[scenario], accuracy);
}
