// The sizes that follow from a device's limits.

export interface Limits {
  /** In bytes: the largest array that one buffer holds. */
  largestBinding: number;
  /** The values in each piece of a larger array: a power of two. */
  pieceLength: number;
  /** The storage buffers that a shader may bind. */
  bindings: number;
  /** The width and the height of a layer of the spill texture. It divides `pieceLength`. */
  side: number;
  /** The workgroups in one dimension of a dispatch. */
  widestDispatch: number;
}

const LONGEST_SIDE = 2048;

export function limitsOf({ limits }: GPUDevice): Limits {
  const largestBinding = Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize);
  const pieceLength = powerOfTwoBelow(largestBinding / 4);
  return {
    largestBinding: largestBinding - (largestBinding % 4),
    pieceLength,
    bindings: limits.maxStorageBuffersPerShaderStage,
    side: Math.min(LONGEST_SIDE, pieceLength, powerOfTwoBelow(limits.maxTextureDimension2D)),
    widestDispatch: limits.maxComputeWorkgroupsPerDimension,
  };
}

function powerOfTwoBelow(limit: number): number {
  return 2 ** (31 - Math.clz32(Math.min(limit, 2 ** 30)));
}
