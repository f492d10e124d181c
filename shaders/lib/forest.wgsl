// The forests in which `dense` finds the components of vertex copies. There are two, one after the other, in `parent`.
//
// First each copy is hooked under a lesser neighbour. Vertices come by falling degree, so most end up in a few shallow
// trees under hubs. Then a union-find joins the roots of those trees, and most hyperedges have nothing left to do.
// The trees differ from run to run; the least copy of each component, which is the result, does not.

// #include thread

// A copy is stored as this, so that cleared memory stands for NONE, and `atomicMax` keeps the least.
fn flipped(copy: u32) -> u32 {
  return NONE - copy;
}
