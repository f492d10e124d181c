// Finds what a function does with the storage buffers, and spells each use a second way, as a call, for the variants
// that src/compute/gpu/split-shader.ts makes. The parser gives no positions for expressions, so this reads its tokens.

const ASSIGNMENTS = new Set(["=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "++", "--"]);
const DECLARATIONS = new Set(["let", "var", "const"]);
/** After these, `&` takes an address. */
const BEFORE_ADDRESS = new Set(["(", ",", "="]);

/**
 * `words` are the shader's tokens as text, and the function is those from `first` to before `end`.
 * Each use has its `buffer`, its `atomic` function if any, and `edits`: `[first token, last token, new text]`.
 */
export function accessesIn(words, { name, first, end }, bufferNames) {
  const locals = new Set();
  const accesses = [];
  for (let at = first; at < end; at++) {
    const buffer = words[at];
    if (!bufferNames.includes(buffer) || words[at - 1] === ".") continue;
    const refuse = (fault) => {
      throw new Error(`in ${name}(), ${buffer} ${fault}`);
    };
    if (DECLARATIONS.has(words[at - 1]) || words[at + 1] === ":") locals.add(buffer);
    else if (!locals.has(buffer)) accesses.push({ buffer, ...accessAt(words, at, refuse) });
    else if (words[at + 1] === "[" || words[at - 3] === "arrayLength") refuse("names a buffer and a local; rename one");
  }
  return accesses;
}

function accessAt(words, at, refuse) {
  const buffer = words[at];
  const isAddress = words[at - 1] === "&" && BEFORE_ADDRESS.has(words[at - 2]);
  const callee = isAddress && words[at - 2] === "(" ? words[at - 3] : "";
  // Buffers are bound whole, so that a bind group serves arrays of any length. The length comes as a parameter.
  if (callee === "arrayLength") return { isLength: true, edits: [[at - 3, at, `(params.${buffer}_length`]] };
  if (words[at + 1] !== "[" || (isAddress && !callee.startsWith("atomic")))
    refuse("is used through a pointer, which a split array cannot give; index it instead");

  const close = endOfExpression(words, at + 2);
  const asCall = (first, suffix) => [first, at + 1, `${buffer}_${suffix}(`];
  if (isAddress) return { atomic: callee, edits: [asCall(at - 3, callee), [close, close, ""]] };
  if (words[close + 1] === "=") {
    const end = endOfExpression(words, close + 2);
    return { edits: [asCall(at, "store"), [close, close + 1, ","], [end, end, `)${words[end]}`]] };
  }
  let next = close + 1;
  while (words[next] === "." || words[next] === "[")
    next = (words[next] === "." ? next + 1 : endOfExpression(words, next + 1)) + 1;
  if (ASSIGNMENTS.has(words[next]))
    refuse(`is updated in place, which a split array cannot be; write ${buffer}[index] = value`);
  return { edits: [asCall(at, "load"), [close, close, ")"]] };
}

/** The first semicolon, or the first closing bracket that was opened before `first`. */
function endOfExpression(words, first) {
  for (let at = first, depth = 0; ; at++) {
    if (words[at] === "(" || words[at] === "[") depth++;
    else if (words[at] === ";" || ((words[at] === ")" || words[at] === "]") && depth-- === 0)) return at;
  }
}
