// Generated from the WGSL by every build, test run and `npm run typecheck`. Commit it, but do not edit it.

declare module "virtual:shaders" {
  /** By shader: its buffers by what they hold, and the parameters that each entry point needs. */
  export interface Signatures {
    "dense/arrange-degrees": {
      floats: never;
      integers: "pins" | "degrees";
      entries: {
        main: "pinCount";
      };
    };
    "dense/arrange-edges": {
      floats: "weights";
      integers: "pinStart" | "pins" | "rank" | "keys";
      entries: {
        main: "mostPins" | "shift" | "blocks" | "isWeighted";
      };
    };
    "dense/arrange-vertices": {
      floats: never;
      integers: "keys";
      entries: {
        main: never;
      };
    };
    "dense/components-least": {
      floats: never;
      integers: "parent" | "roots" | "least";
      entries: {
        main: never;
      };
    };
    "dense/components-link": {
      floats: never;
      integers: "rowStart" | "pins" | "sourceStart" | "sources" | "parts" | "roots" | "parent";
      entries: {
        hook: "edgeCount" | "evenSize";
        link: "edgeCount" | "evenSize" | "side";
      };
    };
    "dense/components-roots": {
      floats: never;
      integers: "parent" | "least" | "roots";
      entries: {
        afterHooks: never;
        main: never;
      };
    };
    "dense/incidence-mark": {
      floats: never;
      integers: "oldEdges" | "parts" | "masks" | "before";
      entries: {
        main: "entryCount";
      };
    };
    "dense/incidence-move": {
      floats: never;
      integers: "rowStart" | "oldEdges" | "masks" | "before" | "shifts" | "edgeMoved" | "edges";
      entries: {
        main: "entryCount";
      };
    };
    "dense/incidence-shift": {
      floats: never;
      integers: "copyOrder" | "oldStart" | "masks" | "before" | "start" | "shifts";
      entries: {
        main: never;
      };
    };
    "dense/iterate-census": {
      floats: never;
      integers: "tiles" | "state" | "census";
      entries: {
        main: "segmentCount" | "sides" | "since" | "largeDone" | "done" | "last";
      };
    };
    "dense/iterate-edges": {
      floats: "weights" | "values";
      integers: "tiles" | "census" | "state" | "pinStart" | "pins";
      entries: {
        sumChunks: "segmentCount" | "sides" | "vertexCount" | "sourcePins" | "leastMass" | "iteration" | "side" | "isOtherSide";
        main: "segmentCount" | "sides" | "vertexCount" | "sourcePins" | "edgeCount" | "longestEdge" | "evenSize" | "isWeighted" | "sourcePower" | "targetPower" | "leastMass" | "iteration" | "side" | "isOtherSide";
      };
    };
    "dense/iterate-ends": {
      floats: "mass" | "totals" | "values";
      integers: "tiles" | "vertexSegment" | "lastMoved" | "state";
      entries: {
        begin: "segmentCount" | "vertexCount" | "side" | "done";
        finish: "segmentCount" | "vertexCount" | "side" | "leastMass";
      };
    };
    "dense/iterate-local": {
      floats: "weights" | "values";
      integers: "tiles" | "state" | "pinStart" | "pins" | "incidenceStart" | "edges";
      entries: {
        main: "segmentCount" | "sides" | "vertexCount" | "sourcePins" | "edgeCount" | "longestEdge" | "evenSize" | "isWeighted" | "sourcePower" | "targetPower" | "leastMass" | "sourceTolerance" | "targetTolerance" | "done" | "last";
      };
    };
    "dense/iterate-vertices": {
      floats: "values";
      integers: "tiles" | "census" | "state" | "incidenceStart" | "edges";
      entries: {
        sumChunks: "segmentCount" | "sides" | "vertexCount" | "sourcePins" | "side";
        main: "segmentCount" | "sides" | "vertexCount" | "sourcePins" | "sourceTolerance" | "targetTolerance" | "iteration" | "side";
      };
    };
    "dense/mark-segments": {
      floats: "gains";
      integers: "edgeSegment" | "marks";
      entries: {
        main: "isPositive";
      };
    };
    "dense/move-pins": {
      floats: never;
      integers: "rowStart" | "origin" | "oldStart" | "oldPins" | "parts" | "moved" | "pins";
      entries: {
        main: "edgeCount" | "evenSize" | "oldEvenSize" | "hasParts";
      };
    };
    "dense/move-sizes": {
      floats: never;
      integers: "origin" | "oldStart" | "oldEnd" | "sizes";
      entries: {
        main: "endOffset";
      };
    };
    "dense/or-else": {
      floats: "first" | "second" | "chosen";
      integers: "edgeSegment" | "hasFirst";
      entries: {
        main: never;
      };
    };
    "dense/rank-closing": {
      floats: never;
      integers: "rowStart" | "pins" | "place" | "closing";
      entries: {
        main: "edgeCount" | "evenSize";
      };
    };
    "dense/rank-places": {
      floats: "mass" | "sorted";
      integers: "vertexSegment" | "order" | "place" | "breaks";
      entries: {
        main: "tieRatio";
      };
    };
    "dense/regroup-copy-keys": {
      floats: never;
      integers: "roots" | "masks" | "before" | "keys" | "copies";
      entries: {
        main: "segmentCount";
      };
    };
    "dense/regroup-count": {
      floats: never;
      integers: "roots" | "parts" | "rowStart" | "masks" | "before" | "counts";
      entries: {
        main: "side" | "copyCount" | "edgeCount" | "evenSize";
      };
    };
    "dense/regroup-edge-keys": {
      floats: never;
      integers: "roots" | "masks" | "before" | "parts" | "rowStart" | "pins" | "keys";
      entries: {
        main: "segmentCount" | "evenSize";
      };
    };
    "dense/regroup-edges": {
      floats: "oldWeights" | "weights";
      integers: "segmentOf" | "origin" | "oldIds" | "segmentStart" | "edgeMoved" | "ids";
      entries: {
        main: "isWeighted";
      };
    };
    "dense/regroup-vertices": {
      floats: never;
      integers: "segmentOf" | "copyOrder" | "oldStart" | "masks" | "before" | "segmentStart" | "moved" | "degrees";
      entries: {
        main: never;
      };
    };
    "dense/restrict": {
      floats: "gains" | "kept";
      integers: "edgeSegment" | "closing" | "prefix";
      entries: {
        main: "hasGains";
      };
    };
    "dense/split": {
      floats: "held";
      integers: "edgeSegment" | "edgeId" | "hasRest" | "labels" | "parts";
      entries: {
        main: "recursion" | "firstLabel";
      };
    };
    "dense/split-taken": {
      floats: "held";
      integers: "rowStart" | "pins" | "taken";
      entries: {
        main: "edgeCount" | "evenSize";
      };
    };
    "dense/split-touching": {
      floats: "held";
      integers: "rowStart" | "pins" | "taken" | "parts";
      entries: {
        main: "edgeCount" | "evenSize";
      };
    };
    "dense/sweep-choose": {
      floats: "gainSums";
      integers: "vertexStart" | "vertexSegment" | "breaks" | "reach" | "topBits" | "greatest";
      entries: {
        main: "power" | "tie" | "vertexCount";
      };
    };
    "dense/sweep-histogram": {
      floats: "gains" | "chunkSums" | "closed";
      integers: "tiles" | "rowStart" | "edges" | "closing" | "place";
      entries: {
        sumChunks: "segmentCount" | "sides" | "matrix" | "hasGains";
        main: "segmentCount" | "sides" | "matrix" | "hasGains";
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
    "dense/sweep-scan": {
      floats: "sorted" | "tileSums" | "gains";
      integers: "tiles" | "breaks" | "reach";
      entries: {
        sumTiles: "segmentCount" | "sides";
        main: "segmentCount" | "sides" | "floorMass" | "guardMass";
      };
    };
    "dense/sweep-top": {
      floats: "gainSums";
      integers: "vertexStart" | "vertexSegment" | "breaks" | "reach" | "greatest";
      entries: {
        main: "power";
      };
    };
    "dense/tiles": {
      floats: never;
      integers: "vertexStart" | "edgeStart" | "pinStart" | "incidenceStart" | "rowStart" | "tiles";
      entries: {
        count: "segmentCount" | "side";
        main: "segmentCount" | "sides" | "side";
      };
    };
    "dense/weigh": {
      floats: "mass" | "weights" | "chunkSums" | "gains";
      integers: "tiles" | "rowStart" | "pins";
      entries: {
        sumChunks: "segmentCount" | "sides" | "matrix";
        main: "segmentCount" | "sides" | "matrix" | "power";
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
    "matrix/descend-factor": {
      floats: "square" | "numerator" | "factor";
      integers: never;
      entries: {
        main: "width" | "firstSquare" | "firstStep" | "endStep" | "stride" | "tiny" | "least";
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
        onlyNumerators: "firstJob" | "rows" | "width" | "across" | "pitch" | "backbones" | "square";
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
    "primitives/append": {
      floats: never;
      integers: "first" | "second" | "both";
      entries: {
        main: "firstLength";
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
        main: "first" | "step";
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
      integers: "values" | "spanSums";
      entries: {
        reduce: "count" | "span";
        main: "count" | "span";
      };
    };
    "primitives/sort": {
      floats: never;
      integers: "keys" | "values" | "digitCounts" | "sortedKeys" | "sortedValues";
      entries: {
        count: "itemCount" | "span" | "shift" | "flip";
        main: "itemCount" | "span" | "shift" | "flip" | "numbering" | "movesKeys";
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
        main: "firstJob" | "rows" | "topicCount" | "copies";
      };
    };
    "topics/match": {
      floats: "values" | "other" | "into";
      integers: "batches" | "start" | "index" | "hubs" | "hubCounters";
      entries: {
        main: "firstJob" | "topicCount";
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
        main: "firstJob" | "rows" | "topicCount" | "sweeps" | "exclusivity" | "fadesAt";
      };
    };
  }
  export const shaders: Record<keyof Signatures, unknown>;
  /** By file: the constants that are numbers. */
  export const constants: {
    "dense/arrange-degrees": Record<"SLOTS", number>;
    "dense/components-roots": Record<"DEEPEST_HOOK", number>;
    "dense/iterate-local": Record<"OTHER_SIDE" | "SHARES" | "MASSES", number>;
    "lib/census": Record<"LISTED_TILES" | "LARGE_TILES" | "ALL_TILES" | "GIANT_TILES" | "MOVING_LARGE" | "MOVING_LOCAL" | "LOCAL_WORK" | "LISTED_BEFORE" | "COUNTS" | "WORK_UNIT", number>;
    "lib/distance-tile": Record<"TILE_CENTRES" | "TILE_WIDTH" | "PITCH", number>;
    "lib/gram-tile": Record<"SLAB_ROWS" | "STAGED", number>;
    "lib/kind-counts": Record<"RUN", number>;
    "lib/lane-sums": Record<"TEAM", number>;
    "lib/move-records": Record<"SAMPLE" | "UNIT" | "STATE" | "OWN_AFFINITY" | "OWN_TAX" | "BEST_WORTH" | "BEST_PART" | "OLD_PART" | "VISIT_WORDS" | "VISITED" | "MAY_LEAVE" | "OFFERED" | "MOVED" | "AFFINITY" | "EARLIER" | "SLOT_WORDS", number>;
    "lib/parts": Record<"INSIDE" | "REST" | "GONE" | "ROOT_COPY" | "USED_COPY", number>;
    "lib/perron-state": Record<"SEGMENT_STATE" | "TILE_STATE" | "CONVERGED", number>;
    "lib/pin-runs": Record<"PIN_RUN", number>;
    "lib/product-tile": Record<"MOST_ACROSS", number>;
    "lib/seen": Record<"SEEN_SLOTS", number>;
    "lib/tax": Record<"CELLS" | "WHOLE" | "CELL", number>;
    "lib/thread": Record<"GROUP" | "NONE", number>;
    "lib/tile-sums": Record<"SHORT_ROW" | "WINDOW_RUN", number>;
    "lib/tiles": Record<"TINY_SIZE" | "SMALL_TILES" | "GIANT_ROW" | "BY_EDGE" | "BY_VERTEX" | "SEGMENT_WORDS" | "MATRIX_WORDS", number>;
    "lib/topic-slots": Record<"SLOTS", number>;
    "lib/workgroup": Record<"TILE", number>;
    "matrix/fused-core": Record<"FOLD" | "MULTIPLY" | "MULTIPLY_ADD" | "UPDATE" | "COST", number>;
    "matrix/fused-factor": Record<"NUMERATOR" | "DENOMINATOR", number>;
    "matrix/kmeans-choose": Record<"MOST_TRIALS", number>;
    "primitives/sort": Record<"DIGIT_BITS" | "DIGITS", number>;
    "topics/gram": Record<"HIGH_ONE" | "WORD", number>;
    "topics/match": Record<"COUNTERS" | "BATCH_ENTRIES" | "ONE", number>;
    "topics/normalise": Record<"HIGH_ONE" | "WORD", number>;
  };
}
