// The including shader has `least` in its Params.

// Keeps a multiplicative update clear of 0, from which no value would recover. Padding stays 0.
fn floored(values: vec4f, earlier: vec4f) -> vec4f {
  return select(vec4f(), max(values, vec4f(params.least)), earlier > vec4f());
}
