// Turns WGSL files into what the host needs of them: the `Shader` of src/compute/gpu/shaders.ts.
//
// The comment line `// #include NAME` stands for lib/NAME.wgsl, the first time that a shader meets it. All else is read
// by wgsl_reflect, so spacing, comments and line endings make no difference.

import * as wgsl from "wgsl_reflect/wgsl_reflect.module.js";
import { accessesIn } from "./accesses.mjs";
import { buffersOf, paramsOf } from "./layout.mjs";

const DIRECTIVE = /^[ \t]*\/\/ *#([a-z][\w-]*)(.*)/gm;

/** `files` has the text of each file by its name, such as `dense/weigh`. Those in lib/ are no shaders of their own. */
export function parseShaders(files) {
  const names = Object.keys(files).sort();
  const sources = Object.fromEntries(names.map((name) => [name, files[name].replace(/^\uFEFF/, "")]));
  const byName = (list, read) => Object.fromEntries(list.map((name) => [name, inFile(name, read)]));
  // Each file is first parsed alone, so that a syntax error has its own file and line.
  const constants = byName(names, (name) => constantsOf(sources[name]));
  const shaders = byName(
    names.filter((name) => !name.startsWith("lib/")),
    (name) => shaderOf(name, sources),
  );
  return { constants, shaders };
}

function inFile(name, read) {
  try {
    return read(name);
  } catch (cause) {
    throw new Error(`shaders/${name}.wgsl: ${cause.message ?? cause}`, { cause });
  }
}

/** wgsl_reflect reserves the word `block`, which WGSL does not. */
function tokensOf(code) {
  const { keywords, tokens } = wgsl.TokenTypes;
  const asName = ({ lexeme, line, start, end }) => new wgsl.Token(tokens.ident, lexeme, line, start, end);
  return new wgsl.WgslScanner(code)
    .scanTokens()
    .map((token) => (token.type === keywords.block ? asName(token) : token));
}

function constantsOf(source) {
  const numbers = new wgsl.WgslParser()
    .parse(tokensOf(source))
    .filter((node) => node instanceof wgsl.Const && node.value instanceof wgsl.LiteralExpr && node.value.isScalar);
  return Object.fromEntries(numbers.map(({ name, value }) => [name, value.scalarValue]));
}

function preprocess(name, sources) {
  const included = new Set();
  const expand = (file) => {
    if (included.has(file)) return "";
    if (!(file in sources)) throw new Error(`there is no shaders/${file}.wgsl to include`);
    included.add(file);
    return sources[file].replace(DIRECTIVE, (_, directive, argument) => {
      if (directive === "include") return expand(`lib/${argument.trim()}`);
      throw new Error(`#${directive} is no directive; remove the line, or write #include`);
    });
  };
  return expand(name);
}

function shaderOf(name, sources) {
  const tokens = tokensOf(preprocess(name, sources));
  const words = tokens.map(({ lexeme }) => lexeme);
  const nodes = new wgsl.WgslParser().parse(tokens);
  const reflection = new wgsl.WgslReflect();
  reflection.updateAST(nodes);
  const params = paramsOf(reflection);
  const buffers = buffersOf(reflection);
  const bufferNames = buffers.map((buffer) => buffer.name);

  // A declaration's tokens run up to the first of the next.
  const firsts = [...nodes.map(({ start }) => tokens.findIndex((token) => token.start >= start)), tokens.length - 1];
  const declarations = nodes.map((node, index) => ({
    node,
    name: node.name,
    first: firsts[index],
    end: firsts[index + 1],
  }));
  const functions = declarations
    .filter(({ node }) => node instanceof wgsl.Function)
    .map((each) => ({
      ...each,
      words: words.slice(each.first, each.end),
      accesses: accessesIn(words, each, bufferNames),
    }));
  const accesses = functions.flatMap((each) => each.accesses);
  const entryPoints = functions.filter((each) => reflection.entry.compute.some((entry) => entry.name === each.name));

  const edits = accesses.flatMap(({ buffer, edits, isLength }) =>
    edits.map(([first, last, text]) => ({ first, last, text, buffer: isLength ? undefined : buffer })),
  );
  const measured = bufferNames.filter((name) => accesses.some(({ buffer, isLength }) => isLength && buffer === name));
  // The host declares the bindings, since a variant of the shader has others.
  for (const { name, first, end } of declarations) {
    if (["Params", "params", ...bufferNames].includes(name)) edits.push({ first, last: end - 1, text: "" });
  }

  return {
    name,
    params: [...params, ...measured.map((buffer) => ({ name: `${buffer}_length`, type: "u32" }))],
    buffers: buffers.map((buffer) => {
      const atomics = accesses.filter((access) => access.buffer === buffer.name).flatMap(({ atomic }) => atomic ?? []);
      const lengthParam = measured.includes(buffer.name) ? `${buffer.name}_length` : undefined;
      return { ...buffer, atomics: [...new Set(atomics)], lengthParam };
    }),
    entries: Object.fromEntries(
      entryPoints.map((entry) => [entry.name, usesOf(entry, functions, bufferNames, params)]),
    ),
    body: bodyOf(tokens, edits),
  };
}

/** What an entry point uses, itself or through calls. The host sets `threads` by itself. */
function usesOf(entry, functions, bufferNames, params) {
  const reached = new Set([entry]);
  const [buffers, members] = [new Set(), new Set()];
  for (const { words, accesses } of reached) {
    for (const { buffer } of accesses) buffers.add(buffer);
    for (const [at, word] of words.entries()) {
      const callee = words[at + 1] === "(" && functions.find(({ name }) => name === word);
      if (callee) reached.add(callee);
      if (word !== "params") continue;
      if (words[at + 1] === ".") members.add(words[at + 2]);
      else for (const { name } of params) members.add(name);
    }
  }
  return {
    buffers: bufferNames.filter((name) => buffers.has(name)),
    params: params.map(({ name }) => name).filter((name) => members.has(name) && name !== "threads"),
  };
}

/** The tokens as text, with the edits made. An edit for a buffer keeps both spellings. */
function bodyOf(tokens, edits) {
  const gapBefore = (at) => {
    if (at === 0 || tokens[at].start === tokens[at - 1].end) return "";
    return tokens[at].line > tokens[at - 1].line ? "\n" : " ";
  };
  const editAt = new Map(edits.map((edit) => [edit.first, edit]));
  const body = [""];
  for (let at = 0; at < tokens.length; at++) {
    const { last = at, text = tokens[at].lexeme, buffer } = editAt.get(at) ?? {};
    body[body.length - 1] += buffer ? gapBefore(at) : text && gapBefore(at) + text;
    if (buffer) {
      const written = tokens
        .slice(at, last + 1)
        .map(({ lexeme }, index) => (index ? gapBefore(at + index) : "") + lexeme);
      body.push([buffer, written.join(""), text], "");
    }
    at = last;
  }
  body[body.length - 1] += "\n";
  return body.filter((part) => part !== "");
}
