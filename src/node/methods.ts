// The methods, bound to Node.

import { methodsOn } from "../methods/index.js";
import { node } from "./platform.js";

export const { dense, spectral, multilevel, fuzzy, modularity, score } = methodsOn(node);
