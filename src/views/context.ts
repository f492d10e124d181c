// What each view of the explorer is given.

import type { Asked } from "./data/catalogue.js";
import type { NetworkNode } from "./data/network.js";
import type { Overview } from "./data/overview.js";

export interface ViewProps {
  overview: Overview;
  catalogue: Asked;
  openCluster: (cluster: number) => void;
  openVertex: (vertex: NetworkNode) => void;
}
