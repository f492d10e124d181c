// Formats that are not read, and that would pass for a list of hyperedges. Each is refused by its name, with the way out.

import { InputError } from "../core/errors.js";
import { jsonKindOf } from "./text/json-members.js";

interface OtherFormat {
  name: string;
  wayOut: string;
  endings?: RegExp;
  content?: Pick<RegExp, "test">;
  /** Endings that outweigh the content. */
  unless?: RegExp;
}

const AS_GRAPH = "export it as GraphML, GML or a table of edges";
const AS_TABLE = "export it as a table";
const AS_AUTHORS = "export the references as CSV, and name the column of authors or keywords in `columns` and `lists`";

const XML = /^\s*<(\?xml|!doctype|html)/i;

const OTHER_FORMATS: OtherFormat[] = [
  {
    name: "a Web of Science export in plain text",
    wayOut: "export a tab-delimited file there, and set `columns` and `lists` to AU for authors, or DE for keywords",
    content: /^FN .*\s+VR \d/,
  },
  { name: "references in RIS", wayOut: AS_AUTHORS, endings: /^ris$/, content: /^TY {2}- \w+\s*$/m },
  { name: "references in PubMed's format", wayOut: AS_AUTHORS, endings: /^nbib$/, content: /^\s*PMID- \d/ },
  { name: "BibTeX", wayOut: AS_AUTHORS, endings: /^bib$/, content: /^@(article|book|inproceedings|misc) ?\{/im },
  {
    name: "ballots from PrefLib",
    wayOut: "cluster them with rankings, which reads this format",
    endings: /^(soc|soi|toc|toi)$/,
    content: /^# (DATA TYPE: [st]o[ci]|NUMBER ALTERNATIVES: \d)/m,
  },
  { name: "GEXF", wayOut: AS_GRAPH, endings: /^gexf$/, content: /^\s*<[^]{0,500}<?gexf[\s>]/ },
  { name: "XGMML", wayOut: AS_GRAPH, endings: /^xgmml$/ },
  {
    name: "XML or HTML",
    wayOut: "export it as a table or as GraphML, and if it is a download, check that it worked",
    endings: /^(xml|html)$/,
    content: XML,
  },
  {
    name: "DOT",
    wayOut: "convert it with gv2gml",
    endings: /^(dot|gv)$/,
    content: /^\s*(strict\s+)?(di)?graph\b[^\n]*\{\s/,
  },
  { name: "GDF", wayOut: AS_GRAPH, endings: /^gdf$/, content: /^nodedef>/i },
  { name: "UCINET's DL", wayOut: "export it for Pajek, or as a matrix", content: /^\s*dl[\s,]+n[rc]?\s*=\s*\d/i },
  { name: "a LEDA, LGL or TGF graph", wayOut: AS_GRAPH, endings: /^(lgl|tgf)$/, content: /^LEDA\.GRAPH/m },
  {
    name: "DIMACS",
    wayOut: "write a hyperedge a line, with nothing but its vertices",
    content: /^p (edge|col|sp|cnf|tw|htd) \d+ \d+\s*$/m,
  },
  {
    name: "HyperBench's format",
    wayOut: "write a hyperedge a line, with nothing but its vertices",
    content: /^(%.*\s+)*([\w:.-]+ ?\([\w:., -]+\),\s+){2}/,
  },
  { name: "a table in Markdown", wayOut: "save it as CSV", content: /^\|.*\|\s+\|[ :]*-+[-|: ]*\|\s/ },
  { name: "ARFF", wayOut: "save it as CSV", endings: /^arff$/, content: /^@relation\s[^]*^@attribute\s/im },
  {
    name: "RDF",
    wayOut: AS_TABLE,
    endings: /^(ttl|nt|rdf|owl)$/,
    content: /^(@prefix \w*: *<|<http\S+> <http\S+> \S)/,
  },
  { name: "an OBO ontology", wayOut: "export its gene sets as GMT", endings: /^obo$/, content: /^format-version: \d/ },
  {
    name: "an SQL dump",
    wayOut: AS_TABLE,
    endings: /^sql$/,
    content: /^(CREATE TABLE|INSERT INTO) \S+ (\(|VALUES|NOT)/m,
  },
  { name: "YAML", wayOut: "convert it to JSON records or a table", endings: /^ya?ml$/ },
  {
    name: "a matrix in LIBSVM's format",
    wayOut: "save it as Matrix Market",
    endings: /^(libsvm|svm|svmlight)$/,
    content: /^([+-]?\d+( \d+:[\d.e+-]+)+ ?\r?\n){3}/,
  },
  {
    name: "a graph in JSON, as NetworkX, D3 or Cytoscape write it",
    wayOut: AS_GRAPH,
    content: { test: (text) => jsonKindOf(text) === "graph" },
  },
  {
    name: "JSON of another kind than HIF, XGI, hypergraphx or records",
    wayOut: 'write a list of records, as pandas does with orient="records", or a list of lists',
    content: { test: (text) => jsonKindOf(text) === "other" },
    // A lone record, or one longer than the sample.
    unless: /^(jsonl|ndjson)$/,
  },
  {
    name: "Python's lists, sets or tuples",
    wayOut: "write them with json.dump, or a hyperedge a line",
    endings: /^py$/,
    content:
      /^\s*\[\s*[[{(]|^\s*[[({][^\n\])}]*, [^\n\])}]*[\])}],?[ \r]*(\n\s*[[({]|\n?$)|^(\s*[({]\w+(,\w+)*[)}],?[ \r]*\n){2}/,
  },
  {
    name: "a damaged workbook, archive or Parquet file",
    wayOut: "save or copy it again",
    endings: /^(xlsx?|ods|zip|tar|tgz|parquet)$/,
  },
];

/** For files that are read only as rows: those of names, groups, costs and points. */
export function refuseMarkup(start: string): void {
  const name = jsonKindOf(start) ? "JSON" : XML.test(start) ? "XML or HTML" : undefined;
  if (!name) return;
  const wayOut = "save it as CSV, such as with a vertex and its cluster or its name in each row";
  throw new InputError(`this looks like ${name}, and this kind of file is read only as rows; ${wayOut}`);
}

/** `start` is the file's first text. */
export function refuseOtherFormats(start: string, ending: string): void {
  const top = start.slice(0, 8192);
  const other =
    OTHER_FORMATS.find(({ content, unless }) => content?.test(top) && !unless?.test(ending)) ??
    OTHER_FORMATS.find(({ endings }) => endings?.test(ending));
  if (!other) return;
  throw new InputError(
    `this looks like ${other.name}, which is not read; ${other.wayOut}; if it is something else, give its \`format\``,
  );
}
