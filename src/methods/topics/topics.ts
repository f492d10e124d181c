// The subjects of tagging data, by a sparse non-negative matrix factorisation. docs/topics.md gives the reasons.
//
// (1) Weigh the taggings against busy users and private tags, and sum them by item and tag. (2) Start from the communities
// of that graph. (3) Factorise the matrix, and drop the weak and duplicate topics on the way. (4) Give each tagging the
// topic that accounts for most of it. (5) Read the memberships and labels off those, and (6) group the topics into themes.

import { counted } from "../../core/text.js";
import { Yielder } from "../../core/yielding.js";
import type { ReadHypergraph } from "../../formats/read.js";
import { groupByKey, indices } from "../../hypergraph/groups.js";
import { checkHypergraph, type Hypergraph } from "../../hypergraph/hypergraph.js";
import { stripNames } from "../../hypergraph/structure.js";
import type { Result } from "../../result/result.js";
import type { Summary } from "../../result/summary.js";
import { roomCheckOf } from "../../runtime/memory.js";
import type { Platform } from "../../runtime/platform.js";
import { withSession } from "../../runtime/session.js";
import { summarise } from "../shared/summarise.js";
import { type Numbering, updateSince } from "../update/changes.js";
import { earlierOf } from "../update/earlier.js";
import { assignTopics, type Numberer } from "./assign.js";
import { describeTopics, type Topic } from "./describe.js";
import type { Factors } from "./factorise.js";
import { membersOfTopics } from "./members.js";
import { type TopicsOptions, topicsSettings, type TopicsSettings } from "./options.js";
import { type Problem, workloadOf } from "./problem.js";
import { bestFit } from "./restarts.js";
import { describeRoles, rolesOf } from "./roles.js";
import { type Folksonomy, folksonomyOf } from "./tag-matrix.js";
import { TAGGING_BYTES, taggingsOf } from "./taggings.js";
import { relationsOf, type Theme, themesOf, themeTables, type TopicRelation } from "./themes.js";
import { topicCountsFor } from "./topic-count.js";
import { asUpdate, withEarlierSettings } from "./earlier-topics.js";

/** From this share of the rows, what holds for them is worth a warning. */
const NOTICEABLE = 0.05;

/** What `topics` returns. */
export interface TopicsResult extends Result {
  /** Its `options` have the columns that were taken, and its `score` is the share of the matrix that is explained. */
  summary: Summary<TopicsSettings, "topics"> & {
    /** The rows of which neither the item nor the tag is tied to a topic. They have their user's commonest, or the largest. */
    guessedRows: number;
    /** Only with `from`: the share of the input that has changed since all tags were last searched for new topics. */
    drift?: number;
  };
  /** The largest first, unless they keep the numbers of an earlier result. */
  clusters: Topic[];
  /** Each topic's nearest others. */
  relations: TopicRelation[];
  /** The largest first. */
  themes: Theme[];
}

export async function topicsOn(
  platform: Platform,
  hypergraph: Hypergraph,
  options: TopicsOptions = {},
): Promise<TopicsResult> {
  const started = performance.now();
  const given = topicsSettings(options);
  checkHypergraph(hypergraph);
  options.signal?.throwIfAborted();
  const earlier = earlierOf(hypergraph, options.from, ["topics"]);
  const settings = earlier ? withEarlierSettings(given, earlier, hypergraph) : given;
  const roles = rolesOf(hypergraph, settings);
  const preparing = new Yielder(options.signal);
  const taggings = await taggingsOf(hypergraph, roles, preparing, roomCheckOf(platform, options));
  const folksonomy = await folksonomyOf(taggings, roles, preparing);
  const { byTag, itemCount } = folksonomy;
  const counts = topicCountsFor(folksonomy, settings.k);
  const first: Problem = { byTag, itemCount, k: counts.most, isKGiven: settings.k !== null, seed: settings.seed };
  const update = earlier && asUpdate(first, folksonomy, earlier, hypergraph.edgeCount);
  const { problem, numberer } = update ?? { problem: first, numberer: inOrder };
  const { types } = hypergraph;
  const used = {
    ...settings,
    user: roles.user === undefined ? null : types[roles.user],
    item: types[roles.item],
    tag: types[roles.tag],
  };
  const identity = () => ({
    method: "topics",
    settings: used,
    input: { ...stripNames(hypergraph), ...(earlier && { from: [earlier.members, problem.earlier] }) },
  });

  // The matrix holds only one of the taggings that give the same tag to the same item.
  const workload = workloadOf(problem, TAGGING_BYTES * (taggings.edgeCount - byTag.index.length));

  return withSession(platform, options, { workload, identity }, async (session) => {
    const find = async (k: number, isSecondTry: boolean) => {
      const fit = await bestFit(session, isSecondTry ? { ...problem, k } : problem, settings.restarts, isSecondTry);
      return { fit, ...(await readOff(folksonomy, fit, numberer, session.yielder)) };
    };
    let found = await find(problem.k, false);
    if (!earlier && lookSparse(found.figures) && counts.ifWeak < found.figures.length)
      found = await find(counts.ifWeak, true);
    const { fit, ofRows, columns, guessedCounts, members, degrees, figures } = found;
    const relations = relationsOf(hypergraph, roles, members, degrees);
    const shares = figures.map(({ share }) => share);
    const themes = await themesOf(hypergraph, members, shares, relations, session.yielder);

    const clusters = figures.map(({ vertices, edges, ...rest }, topic): Topic => {
      const theme = themes.findIndex(({ topics }) => topics.includes(topic));
      if (theme < 0) return { vertices, edges, score: 0, ...rest, theme, path: "" };
      const path = `${theme}.${themes[theme].topics.indexOf(topic)}`;
      return { vertices, edges, score: fit.explained[columns[topic]], ...rest, theme, path };
    });
    const tables = themeTables(themes, relations);
    const guessedRows = guessedCounts.reduce((a, b) => a + b);
    const summary = summarise(hypergraph, session, started, {
      method: "topics",
      assigns: "edges",
      options: used,
      clusters: clusters.length,
      score: fit.explained.reduce((a, b) => a + b),
      converged: true,
      warnings: warningsOf(
        hypergraph,
        folksonomy,
        settings.k,
        clusters.filter(({ vertices }) => vertices > 0),
        guessedRows,
      ),
    });
    return {
      summary: {
        ...summary,
        assumed: describeRoles(hypergraph, roles),
        tables: Object.keys(tables),
        guessedRows,
        ...(update && { update: updateSince(earlier, members), drift: update.drift }),
      },
      clusters,
      members,
      edgeCluster: ofRows,
      relations,
      themes,
      tables,
    };
  });
}

function inOrder({ length }: number[]): Numbering {
  return { numberOf: indices(length), count: length };
}

/** Steps 4 and 5. */
async function readOff(folksonomy: Folksonomy, factors: Factors, numberer: Numberer, yielder: Yielder) {
  const { ofTaggings, ...assignment } = await assignTopics(folksonomy, factors, numberer, yielder);
  const byTopic = groupByKey(ofTaggings, assignment.columns.length);
  const { members, degrees } = await membersOfTopics(folksonomy, byTopic, yielder);
  const figures = await describeTopics(folksonomy, { ...assignment, factors, members, degrees }, yielder);
  return { ...assignment, members, degrees, figures };
}

/** Stricter than the marks: it takes the coherence of ten tags at its word. */
function lookSparse(topics: Pick<Topic, "weak" | "coherence">[]): boolean {
  return topics.filter(({ weak, coherence }) => weak || coherence < 0).length > topics.length / 2;
}

function warningsOf(
  hypergraph: Hypergraph,
  folksonomy: Folksonomy,
  k: number | null,
  topics: Topic[],
  guessed: number,
) {
  const { roles, byTag, itemCount } = folksonomy;
  const warnings = [];
  if (k !== null && topics.length < k)
    warnings.push(`the data carries only ${counted(topics.length, "topic")}, and \`k\` is ${k}`);
  if (topics.filter(({ weak }) => weak).length > topics.length / 2)
    warnings.push(
      "most topics are marked as weak, each with its reason; read those with care, or ask for fewer with `k`",
    );
  if (guessed > NOTICEABLE * hypergraph.edgeCount)
    warnings.push(
      `${counted(guessed, "row")} share no item or tag with any topic, and are given one by a guess; \`largestComponent\` or \`minCount\` leaves such rows out`,
    );
  if (byTag.index.length < 1.5 * itemCount) {
    const remedy =
      roles.user === undefined
        ? "if a cell lists several tags, name its column in `explode`"
        : "to go by the tags that one user gives, swap `user` and `item`";
    warnings.push(`most items have one tag, so little ties the tags into topics; ${remedy}`);
  }
  if ((hypergraph as Partial<ReadHypergraph>).input?.differsIfPreferred)
    warnings.push("the table seems to hold lists or amounts, which were read as names; read it with `preferTable`");
  if (hypergraph.pinWeights) warnings.push("topics cannot use incidence weights, and ignores them");
  return warnings;
}
