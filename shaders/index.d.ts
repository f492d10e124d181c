// Generated from the WGSL by every build, test run and `npm run typecheck`. Commit it, but do not edit it.

declare module "virtual:shaders" {
  /** By shader: its buffers by what they hold, and the parameters that each entry point needs. */
  export interface Signatures {
    "dense/components": {
      floats: never;
      integers: "rowStart" | "pins" | "anchorStart" | "anchors" | "parts" | "parent" | "roots";
      entries: {
        start: never;
        link: never;
        findLeast: never;
        main: never;
      };
    };
    "dense/incidence-count": {
      floats: never;
      integers: "oldStart" | "oldEdges" | "parts" | "copyOrder" | "masks" | "before" | "start" | "shifts";
      entries: {
        mark: never;
        findDegrees: never;
        findShifts: never;
      };
    };
    "dense/incidence-move": {
      floats: never;
      integers: "rowStart" | "oldEdges" | "masks" | "before" | "shifts" | "edgeMoved" | "edges";
      entries: {
        main: never;
      };
    };
    "dense/iterate-edges": {
      floats: "mass" | "weights" | "partials" | "shares";
      integers: "rowStart" | "pins" | "tiles" | "lastMoved";
      entries: {
        sumChunks: "tier" | "columns" | "iteration" | "list" | "firstRecord" | "items";
        main: "columns" | "iteration" | "list" | "firstRecord" | "items" | "power" | "divided" | "evenSize";
      };
    };
    "dense/iterate-masses": {
      floats: "gathered" | "totals" | "mass";
      integers: "vertexStart" | "vertexSegment" | "lastMoved" | "tiles";
      entries: {
        start: never;
        main: "iteration" | "list" | "firstRecord" | "items" | "leastMass";
      };
    };
    "dense/iterate-norms": {
      floats: "gathered" | "partials" | "totals";
      integers: "rowStart" | "lastMoved" | "tiles";
      entries: {
        sumChunks: "tier" | "columns" | "iteration" | "list" | "firstRecord" | "items";
        main: "columns" | "iteration" | "list" | "firstRecord" | "items" | "tolerance";
      };
    };
    "dense/iterate-tiles": {
      floats: never;
      integers: "rowStart" | "lastMoved" | "tiles";
      entries: {
        main: "iteration" | "list" | "firstRecord" | "span";
        countActive: "iteration";
      };
    };
    "dense/iterate-vertices": {
      floats: "shares" | "partials" | "gathered";
      integers: "rowStart" | "edges" | "tiles" | "lastMoved";
      entries: {
        sumChunks: "tier" | "columns" | "iteration" | "list" | "firstRecord" | "items";
        main: "columns" | "iteration" | "list" | "firstRecord" | "items";
      };
    };
    "dense/or-else": {
      floats: "first" | "second" | "chosen";
      integers: "edgeSegment" | "hasFirst";
      entries: {
        mark: never;
        main: never;
      };
    };
    "dense/prefix-sums": {
      floats: "values" | "partials" | "sums";
      integers: "rowStart" | "vertexSegment";
      entries: {
        sumChunks: "tier" | "columns";
        main: "columns";
      };
    };
    "dense/rank-closing": {
      floats: never;
      integers: "rowStart" | "pins" | "place" | "closing";
      entries: {
        main: never;
      };
    };
    "dense/rank-places": {
      floats: "mass" | "sorted";
      integers: "vertexSegment" | "keys" | "order" | "place" | "breaks";
      entries: {
        makeKeys: never;
        keyBySegment: never;
        main: "tieRatio";
      };
    };
    "dense/regroup-count": {
      floats: never;
      integers: "roots" | "parts" | "pinStart" | "isRoot" | "counts" | "isUsed";
      entries: {
        copies: never;
        edges: "side";
      };
    };
    "dense/regroup-keys": {
      floats: never;
      integers: "roots" | "rootsBefore" | "parts" | "pinStart" | "pins" | "keys" | "usedBefore" | "values";
      entries: {
        copies: never;
        edges: "segmentCount";
      };
    };
    "dense/regroup-pins": {
      floats: never;
      integers: "rowStart" | "origin" | "oldStart" | "oldPins" | "parts" | "moved" | "pins";
      entries: {
        main: never;
      };
    };
    "dense/regroup-sizes": {
      floats: never;
      integers: "origin" | "oldStart" | "sizes";
      entries: {
        main: never;
      };
    };
    "dense/restrict": {
      floats: "gains" | "kept";
      integers: "edgeSegment" | "closing" | "prefix";
      entries: {
        main: never;
      };
    };
    "dense/split": {
      floats: "held";
      integers: "edgeSegment" | "edgeId" | "hasRest" | "labels" | "parts";
      entries: {
        markRest: never;
        main: "recursion" | "firstLabel";
      };
    };
    "dense/split-touching": {
      floats: "held";
      integers: "rowStart" | "pins" | "taken" | "parts";
      entries: {
        markTaken: never;
        main: never;
      };
    };
    "dense/sweep-choose": {
      floats: "gainSums";
      integers: "vertexStart" | "vertexSegment" | "breaks" | "reach" | "topBits" | "best";
      entries: {
        findTop: "power";
        main: "power" | "tie";
      };
    };
    "dense/sweep-histogram": {
      floats: "gains" | "partials" | "closed";
      integers: "rowStart" | "edges" | "closing" | "place";
      entries: {
        sumChunks: "tier" | "columns";
        main: "columns";
      };
    };
    "dense/sweep-pairs-columns": {
      floats: "factors";
      integers: "vertexStart" | "edgeSegment" | "closing" | "breaksBefore" | "reach";
      entries: {
        main: "power";
      };
    };
    "dense/sweep-pairs-rows": {
      floats: "weights" | "factors" | "carried" | "tops";
      integers: "vertexSegment" | "edgeStart" | "closing";
      entries: {
        main: "sliceStart" | "sliceLength";
      };
    };
    "dense/sweep-reach": {
      floats: "sorted" | "gainSums" | "massSums";
      integers: "vertexStart" | "vertexSegment" | "breaks" | "reach";
      entries: {
        start: never;
        main: "floorMass" | "guardMass";
      };
    };
    "dense/weigh": {
      floats: "mass" | "weights" | "partials" | "gains";
      integers: "rowStart" | "pins";
      entries: {
        sumChunks: "tier" | "columns";
        main: "columns" | "power";
      };
    };
    "matrix/cost-terms": {
      floats: "backbone" | "goal" | "fitted" | "terms";
      integers: never;
      entries: {
        main: "width";
      };
    };
    "matrix/dense-product": {
      floats: "block" | "small" | "product";
      integers: never;
      entries: {
        main: "firstJob" | "rows" | "innerWidth" | "width" | "across" | "adds";
      };
    };
    "matrix/fold": {
      floats: "values" | "sums";
      integers: never;
      entries: {
        main: never;
      };
    };
    "matrix/fused-core": {
      floats: "slabs" | "core" | "terms";
      integers: "steps";
      entries: {
        main: "firstStep" | "endStep" | "slabCount" | "tiny" | "least";
      };
    };
    "matrix/fused-factor": {
      floats: "factor" | "core" | "wide" | "next";
      integers: never;
      entries: {
        main: "firstJob" | "rows" | "width" | "across" | "pitch" | "backbones" | "square" | "tiny" | "least";
        copyToWide: "width" | "pitch";
      };
    };
    "matrix/gram": {
      floats: "left" | "right" | "slabs";
      integers: never;
      entries: {
        main: "firstJob" | "rows" | "leftWidth" | "rightWidth" | "down" | "across" | "slabCount" | "leftPitch";
      };
    };
    "matrix/kmeans-assign": {
      floats: "points" | "centres" | "nearest";
      integers: "lastMoved" | "labels";
      entries: {
        main: "firstJob" | "rows" | "width" | "step" | "firstCentre" | "endCentre" | "k";
      };
    };
    "matrix/kmeans-choose": {
      floats: "points" | "randoms" | "tried" | "groupSums" | "centres";
      integers: "picks";
      entries: {
        begin: "rows" | "trials";
        main: "rows" | "width" | "trials" | "centre" | "tie";
      };
    };
    "matrix/kmeans-means": {
      floats: "slabs" | "centres" | "totals";
      integers: "lastMoved";
      entries: {
        main: "width" | "slabLength" | "step";
      };
    };
    "matrix/kmeans-tally": {
      floats: "points" | "nearest" | "slabs";
      integers: "labels" | "lastMoved";
      entries: {
        main: "firstJob" | "rows" | "leftWidth" | "rightWidth" | "down" | "across" | "slabCount" | "step";
      };
    };
    "matrix/kmeans-try": {
      floats: "points" | "tried" | "groupSums";
      integers: "picks";
      entries: {
        main: "firstJob" | "rows" | "width" | "trials" | "centre";
      };
    };
    "matrix/normalise-rows": {
      floats: "factor";
      integers: never;
      entries: {
        main: "width" | "least";
      };
    };
    "matrix/residuals": {
      floats: "block" | "image" | "values" | "sums";
      integers: never;
      entries: {
        main: "columns";
      };
    };
    "matrix/sparse-pieces": {
      floats: "values" | "block" | "partials" | "into";
      integers: "pieces" | "index";
      entries: {
        main: "firstJob" | "width" | "across";
        addUp: "width" | "intoPitch" | "intoFirst" | "scale";
      };
    };
    "matrix/sparse-product": {
      floats: "values" | "block" | "diagonal" | "current" | "into";
      integers: "rowStart" | "index" | "hubs";
      entries: {
        main: "firstJob" | "rows" | "width" | "across" | "hubJobs" | "shortRow" | "pieceEntries" | "intoPitch" | "intoFirst" | "scale" | "keep" | "shift" | "hasDiagonal";
      };
    };
    "matrix/update-backbone": {
      floats: "goal" | "fitted" | "backbone" | "transposed";
      integers: never;
      entries: {
        main: "rows" | "columns" | "tiny" | "least";
      };
    };
    "matrix/update-factor": {
      floats: "factor" | "square" | "numerator";
      integers: never;
      entries: {
        main: "firstJob" | "rows" | "width" | "across" | "tiny" | "least";
      };
    };
    "modularity/move-apply": {
      floats: "gains";
      integers: "nodes" | "shares" | "parts" | "labels" | "table";
      entries: {
        weigh: "curveCount";
        main: "nodeCount" | "curveCount" | "keepIdle" | "leastGain";
      };
    };
    "modularity/move-begin": {
      floats: "curves";
      integers: "nodes" | "shares" | "parts" | "labels" | "awake" | "table";
      entries: {
        main: "nodeCount" | "curveCount" | "pairs" | "seed" | "refining";
      };
    };
    "modularity/move-choose": {
      floats: "curves";
      integers: "nodes" | "links" | "shares" | "parts" | "within" | "table";
      entries: {
        findTop: "curveCount" | "pairs" | "chains" | "refining";
        main: "chains";
      };
    };
    "modularity/move-follow": {
      floats: never;
      integers: "nodes" | "links" | "edges" | "pins" | "labels" | "visits" | "awake" | "table";
      entries: {
        main: never;
      };
    };
    "modularity/move-offer": {
      floats: never;
      integers: "nodes" | "links" | "edges" | "pins" | "counts" | "labels" | "tallies" | "table";
      entries: {
        main: "exponent" | "pairs" | "chains" | "slots";
      };
    };
    "modularity/move-tally": {
      floats: never;
      integers: "longPins" | "edges" | "pins" | "counts" | "labels" | "table";
      entries: {
        main: never;
      };
    };
    "modularity/score-edges": {
      floats: "weights";
      integers: "longPins" | "edges" | "pins" | "counts" | "labels" | "tallies" | "earnedBits";
      entries: {
        ofLong: "exponent";
        main: "exponent";
      };
    };
    "modularity/score-parts": {
      floats: "curves" | "taxes";
      integers: "parts";
      entries: {
        main: "curveCount";
      };
    };
    "primitives/copy": {
      floats: never;
      integers: "values" | "copied";
      entries: {
        main: never;
      };
    };
    "primitives/gather": {
      floats: never;
      integers: "values" | "order" | "gathered";
      entries: {
        main: never;
      };
    };
    "primitives/invert": {
      floats: never;
      integers: "order" | "places";
      entries: {
        main: never;
      };
    };
    "primitives/iota": {
      floats: never;
      integers: "numbers";
      entries: {
        main: never;
      };
    };
    "primitives/row-ids": {
      floats: never;
      integers: "rowStart" | "rows";
      entries: {
        main: never;
      };
    };
    "primitives/scan": {
      floats: never;
      integers: "values" | "runSums";
      entries: {
        reduce: never;
        main: never;
      };
    };
    "primitives/sort": {
      floats: never;
      integers: "keys" | "values" | "offsets" | "sortedKeys" | "sortedValues";
      entries: {
        count: "shift";
        main: "shift";
      };
    };
    "primitives/starts": {
      floats: never;
      integers: "keys" | "starts";
      entries: {
        main: never;
      };
    };
    "topics/gram": {
      floats: "slots";
      integers: "counters";
      entries: {
        main: "topicCount" | "copies";
      };
    };
    "topics/match": {
      floats: "values" | "other" | "into";
      integers: "batches" | "start" | "index" | "hubs" | "hubCounters";
      entries: {
        main: "topicCount";
        finishHubs: "topicCount";
      };
    };
    "topics/normalise": {
      floats: "energies" | "cosines" | "slots";
      integers: "counters" | "alive";
      entries: {
        findEnergies: "topicCount" | "copies";
        findCosines: "topicCount" | "copies";
        main: never;
      };
    };
    "topics/solve": {
      floats: "lengths" | "cosines" | "into";
      integers: "start";
      entries: {
        main: "topicCount" | "sweeps" | "exclusivity" | "fadesAt";
      };
    };
  }
  export const shaders: Record<keyof Signatures, unknown>;
  /** By file: the constants that are numbers. */
  export const constants: {
    "dense/regroup-count": Record<"RUN", number>;
    "lib/chunks": Record<"FAN_BITS" | "FAN", number>;
    "lib/distance-tile": Record<"TILE_CENTRES" | "TILE_WIDTH" | "PITCH", number>;
    "lib/gram-tile": Record<"SLAB_ROWS" | "STAGED", number>;
    "lib/move-records": Record<"SAMPLE" | "UNIT" | "STATE" | "OWN_AFFINITY" | "OWN_TAX" | "BEST_WORTH" | "BEST_PART" | "OLD_PART" | "VISIT_WORDS" | "VISITED" | "MAY_LEAVE" | "OFFERED" | "MOVED" | "AFFINITY" | "EARLIER" | "SLOT_WORDS", number>;
    "lib/part-counts": Record<"RUN", number>;
    "lib/parts": Record<"INSIDE" | "REST" | "GONE", number>;
    "lib/product-tile": Record<"MOST_ACROSS", number>;
    "lib/tax": Record<"CELLS" | "WHOLE" | "CELL", number>;
    "lib/thread": Record<"GROUP" | "NONE", number>;
    "lib/topic-slots": Record<"SLOTS", number>;
    "matrix/fused-core": Record<"FOLD" | "MULTIPLY" | "MULTIPLY_ADD" | "UPDATE" | "COST", number>;
    "matrix/fused-factor": Record<"NUMERATOR" | "DENOMINATOR", number>;
    "matrix/kmeans-choose": Record<"MOST_TRIALS", number>;
    "primitives/scan": Record<"RUN", number>;
    "primitives/sort": Record<"DIGIT_BITS" | "DIGITS" | "RUN", number>;
    "topics/gram": Record<"HIGH_ONE" | "WORD", number>;
    "topics/match": Record<"COUNTERS" | "BATCH_ENTRIES" | "ONE", number>;
    "topics/normalise": Record<"HIGH_ONE" | "WORD", number>;
  };
}
