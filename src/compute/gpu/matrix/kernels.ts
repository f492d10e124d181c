// The matrix kernels on a device.

import type { Implementation } from "../../kernels.js";
import type { MatrixKernels } from "../../matrix-kernels.js";
import type { GpuMemory } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { costTerms, descendFactor, updateBackbone, updateFactor } from "./factors.js";
import { lloyd, seedCentres } from "./kmeans.js";
import { denseProduct, gram, residuals, sparseProduct } from "./products.js";

export function matrixKernels(gpu: Gpu): Implementation<MatrixKernels<GpuMemory>> {
  return {
    sparseProduct(job) {
      sparseProduct(gpu, job);
    },
    denseProduct: (job) => denseProduct(gpu, job),
    gram: (job) => gram(gpu, job),
    residuals: (job) => residuals(gpu, job),
    seedCentres: (job) => seedCentres(gpu, job),
    lloyd: (job) => lloyd(gpu, job),
    updateFactor(job) {
      updateFactor(gpu, job);
    },
    descendFactor(job) {
      descendFactor(gpu, job);
    },
    updateBackbone(job) {
      updateBackbone(gpu, job);
    },
    costTerms: (job) => costTerms(gpu, job),
  };
}
