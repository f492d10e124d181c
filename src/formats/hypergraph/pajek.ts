// A Pajek network. One of one mode is a graph; in one of two modes, each vertex of the second is a hyperedge.
// Infomap's dialect has comments behind #, *Links for *Edges, and *Bipartite with the first vertex of the second mode.
// It may leave out the count of the vertices, whose numbers then need not be 1 to n, and even every section's name.

import { InputError, shown } from "../../core/errors.js";
import { checkDeclared, checkUnused } from "../../core/limits.js";
import type { FormatDefinition, RecordReader, Sink } from "../format.js";
import type { Settings } from "../settings.js";
import { decodeLoosely } from "../text/encoding.js";
import { Field, type Fields } from "../text/scanner.js";
import { WeightParser, wholeNumberIn } from "../text/weights.js";
import { Incidences, usablePinWeights } from "./shared/incidences.js";
import { Links } from "./shared/links.js";
import { indexAt, notAHeader, NUMBERED, widthOf } from "./shared/numbered.js";

const LINK_SECTIONS = /^\*(arcs|edges|links|arcslist|edgeslist|matrix)$/;
/** In a project file. Each has a *Vertices line of its own. */
const OTHER_OBJECTS = /^\*(partition|vector|cluster|permutation|hierarchy)$/;
const INFOMAP_LAYERS = /^\*(multilayer|multiplex|intra|inter|states)$/;
/** What may follow a link in place of its value: how it is drawn, or when it exists. */
const PARAMETER = /^([cpwlas]|ap|l[prca]|lphi|fos|[ahk][12]|\[.*)$/i;

interface Link {
  from: number;
  to: number;
  weight?: number;
}

/** Pajek itself skips whatever stands above this line. */
const COUNT_LINE = /^[ \t]*\*vertices[ \t]+\d+[ \t\d]*$/im;
const FIRST_SECTION = /^\s*([%#].*[\r\n]\s*)*\*(vertices\b|network\b|links\b|edges\b|bipartite\b)/i;
const SECTION_LINE = /^\s*\*(vertices|network|partition|vector|cluster|permutation|hierarchy|arcs|edges|links)\b/i;

export const pajek = {
  title: "a Pajek network",
  signature: { test: (start) => FIRST_SECTION.test(start) || COUNT_LINE.test(start) },
  endings: ["net", "paj"],
  options: ["transpose"],
  reader: (options, sink, { head }): RecordReader => new PajekReader(options, sink, linesOfProse(head)),
} satisfies FormatDefinition;

/** The number of lines above the first section, unless all are comments. */
function linesOfProse(head: Uint8Array): number {
  const start = decodeLoosely(head);
  if (FIRST_SECTION.test(start) || !COUNT_LINE.test(start)) return 0;
  return start.split(/\r\n?|\n/).findIndex((line) => SECTION_LINE.test(line));
}

function widthBeforeComment(fields: Fields): number {
  const width = widthOf(fields);
  for (let field = 2; field < width; field++)
    if (fields.kind[field] === Field.PLAIN && fields.bytes[fields.start[field]] === 0x23) return field;
  return width;
}

/** Two numbers of vertices, and perhaps a weight. */
function isBareLink(fields: Fields, width: number): boolean {
  return (width === 2 || width === 3) && wholeNumberIn(fields, 0) >= 0 && wholeNumberIn(fields, 1) >= 0;
}

/** A network without a count. Until its end, a vertex is known by its number in the file. */
class Undeclared {
  readonly mentioned = new Set<number>();
  readonly links: (Link & { isArc: boolean; line: number })[] = [];
  secondModeFrom = 0;

  vertexAt(fields: Fields, field: number): number {
    const { line } = fields;
    const number = wholeNumberIn(fields, field);
    if (number < 0) {
      const fault = `${shown(fields.text(field))} is no number of a vertex`;
      throw new InputError(`${fault}; correct it or, if the links are between names, set \`format\` to edges`, {
        line,
      });
    }
    this.mentioned.add(number);
    return number;
  }
}

class PajekReader implements RecordReader {
  readonly dialect = NUMBERED;
  readonly assumed: string[] = [];
  private readonly parser: WeightParser;
  private readonly labels = new Map<number, string>();
  private readonly incidences = new Incidences();
  /** Of one mode. */
  private readonly links = new Links();
  private size?: { count: number; firstMode: number; line: number };
  private undeclared?: Undeclared;
  /** By vertex, if they are not 1 to n. */
  private numbers?: number[];
  private section = "";
  private matrixCell = 0;

  constructor(
    private readonly options: Settings,
    private readonly sink: Sink,
    private readonly proseLines: number,
  ) {
    if (proseLines > 0) this.assumed.push(`the text down to line ${proseLines} skipped`);
    this.parser = WeightParser.ofLinks(options);
  }

  onRecord(fields: Fields): void {
    const { line } = fields;
    const width = widthBeforeComment(fields);
    if (line <= this.proseLines) {
      if (isBareLink(fields, width))
        this.sink.warn(
          "prose",
          line,
          () => "it is above *Vertices, and is skipped; if it is a link, move it below *Edges",
        );
      return;
    }
    if (!this.size && this.section === "" && isBareLink(fields, width)) this.beginUndeclared(line, "*links");
    const { section, size } = this;
    if (section === "ended" || fields.bytes[fields.start[0]] === 0x23) return;
    if (fields.bytes[fields.start[0]] === 0x2a) this.begin(fields);
    else if (section === "other") return;
    else if (!size) throw notAHeader("a Pajek network", "*Vertices and their number", line);
    else if (section === "*vertices") {
      const vertex = this.vertexAt(fields, 0);
      if (this.labels.has(vertex))
        throw new InputError(`vertex ${fields.text(0)} is described twice; keep one line`, { line });
      this.labels.set(
        vertex,
        width > 1 ? this.sink.decoder.text(fields.bytes, fields.start[1], fields.end[1], line).trim() : "",
      );
    } else if (section === "*matrix") {
      for (let field = 0; field < width; field++) this.addCell(this.parser.parse(fields, field), line);
    } else if (section.endsWith("list")) {
      const from = this.vertexAt(fields, 0);
      for (let field = 1; field < width; field++) this.add({ from, to: this.vertexAt(fields, field) }, line);
    } else {
      if (width < 2) throw new InputError("a link needs two vertices; complete it", { line });
      const weight = width > 2 && !PARAMETER.test(fields.text(2)) ? this.parser.parse(fields, 2) : undefined;
      this.add({ from: this.vertexAt(fields, 0), to: this.vertexAt(fields, 1), weight }, line);
    }
  }

  private vertexAt(fields: Fields, field: number): number {
    return this.undeclared?.vertexAt(fields, field) ?? indexAt(fields, field, this.size?.count ?? 0);
  }

  private beginUndeclared(line: number, section: string): void {
    this.size = { count: 0, firstMode: 0, line };
    this.undeclared = new Undeclared();
    this.section = section;
  }

  private begin(fields: Fields): void {
    const { line } = fields;
    const [word, count = "", firstMode = ""] = fields.texts();
    const section = word.toLowerCase();
    this.endMatrix(line);
    if (OTHER_OBJECTS.test(section)) {
      this.sink.warn("objects", line, () => `${word} is no part of the network, and is skipped`);
      this.section = "other";
    } else if (section === "*network") {
      if (this.size) this.sink.warn("networks", line, () => "a second network begins here, and only the first is read");
      this.section = this.size ? "ended" : "";
    } else if (this.section === "other") return;
    else if (section === "*vertices" && !this.size && /^\d+ \d*$/.test(`${count} ${firstMode}`)) {
      if (Number(firstMode) > Number(count))
        throw new InputError("the first mode has more vertices than there are; correct it", { line });
      this.size = { count: checkDeclared(Number(count), "vertices", line), firstMode: Number(firstMode), line };
      this.section = section;
    } else if (INFOMAP_LAYERS.test(section))
      throw new InputError(
        `${word} is Infomap's section for layers or states, which are not read; write the links under *Edges`,
        { line },
      );
    else if (!this.size && (/^\*(links|edges|bipartite)$/.test(section) || (section === "*vertices" && count === ""))) {
      this.beginUndeclared(line, "*vertices");
      if (section !== "*vertices") this.begin(fields);
    } else if (!this.size) throw notAHeader("a Pajek network", "*Vertices and their number", line);
    else if (section === "*bipartite") {
      if (!/^\d+$/.test(count) || Number(count) < (this.undeclared ? 1 : 2) || this.hasLinks)
        throw new InputError(
          "*Bipartite comes before all links, with the first vertex of the second mode; correct it",
          { line },
        );
      if (this.undeclared) this.undeclared.secondModeFrom = Number(count);
      else this.size.firstMode = this.vertexAt(fields, 1);
      this.section = "*edges";
    } else if (section === "*matrix" && this.undeclared)
      throw notAHeader("a Pajek network with a matrix", "*Vertices and their number", line);
    else if (LINK_SECTIONS.test(section)) this.section = section;
    else throw new InputError(`${shown(word)} is no section that can come here; write *Arcs or *Edges`, { line });
  }

  get isGraph(): boolean {
    return this.size?.firstMode === 0;
  }

  private get hasLinks(): boolean {
    return this.links.ends.length + this.incidences.count + (this.undeclared?.links.length ?? 0) > 0;
  }

  private get matrixShape(): { rows: number; columns: number } {
    const { count = 0, firstMode = 0 } = this.size ?? {};
    return { rows: firstMode || count, columns: count - firstMode };
  }

  private addCell(weight: number, line: number): void {
    const { rows, columns } = this.matrixShape;
    const cell = this.matrixCell++;
    if (cell >= rows * columns)
      throw new InputError(`it is beyond a matrix of ${rows} by ${columns}; correct it`, { line });
    if (weight > 0)
      this.add({ from: Math.floor(cell / columns), to: (this.size?.firstMode ?? 0) + (cell % columns), weight }, line);
  }

  private endMatrix(line?: number): void {
    const { rows, columns } = this.matrixShape;
    if (this.section === "*matrix" && this.matrixCell < rows * columns)
      throw new InputError(`the matrix ends after ${this.matrixCell} of ${rows} by ${columns} values; complete it`, {
        line,
      });
    this.matrixCell = 0;
  }

  private add(link: Link, line: number): void {
    const isArc = !/^\*(edges|links)/.test(this.section);
    if (this.undeclared) this.undeclared.links.push({ ...link, isArc, line });
    else this.place(link, isArc, line);
  }

  private place({ from, to, weight }: Link, isArc: boolean, line: number): void {
    const firstMode = this.size?.firstMode ?? 0;
    if (firstMode === 0) {
      this.links.add(from, to, weight, isArc);
      return;
    }
    const [first, second] = [Math.min(from, to), Math.max(from, to) - firstMode];
    if (first >= firstMode || second < 0)
      throw new InputError("it links two vertices of one mode; remove it, or the second number after *Vertices", {
        line,
      });
    if (this.options.transpose) this.incidences.add(first, second, line, weight);
    else this.incidences.add(second, first, line, weight);
  }

  finish() {
    if (!this.size) throw notAHeader("a Pajek network", "*Vertices and their number", undefined);
    this.endMatrix();
    if (this.undeclared) this.declare(this.undeclared, this.size.line);
    const { count, firstMode, line } = this.size;
    checkUnused(count, this.labels.size + this.links.ends.length + 2 * this.incidences.count, line);
    return firstMode > 0 ? this.finishTwoModes(count, firstMode) : this.finishGraph(count);
  }

  /** The vertices are those that were mentioned, in the order of their numbers. */
  private declare({ mentioned, links, secondModeFrom }: Undeclared, line: number): void {
    const numbers = (this.numbers = [...mentioned].sort((a, b) => a - b));
    const vertexOf = new Map(numbers.map((number, vertex) => [number, vertex]));
    const firstMode = numbers.filter((number) => number < secondModeFrom).length;
    if (secondModeFrom > 0 && firstMode === 0)
      throw new InputError("no vertex is below the number after *Bipartite; correct that", { line });
    this.size = { count: numbers.length, firstMode, line };
    for (const { from, to, weight, isArc, line } of links)
      this.place({ from: vertexOf.get(from) ?? 0, to: vertexOf.get(to) ?? 0, weight }, isArc, line);
  }

  private finishGraph(count: number) {
    const directed = this.links.addTo(this.sink);
    this.assumed.unshift(`a Pajek network of one mode, ${directed ? "directed" : "undirected"}`);
    return this.verticesFrom(0, count);
  }

  private finishTwoModes(count: number, firstMode: number) {
    const { builder, warn } = this.sink;
    const modes = [
      { first: 0, count: firstMode, name: "first" },
      { first: firstMode, count: count - firstMode, name: "second" },
    ];
    const [vertices, edges] = this.options.transpose ? modes.reverse() : modes;
    const edgeName = (edge: number) => this.labelOf(edges.first + edge);
    const { kept, pinWeights } = this.incidences.addTo(builder, {
      edgeCount: edges.count,
      onRepeat(line) {
        warn("repeat", line, () => "it repeats a link, and only a value is added to it");
        return true;
      },
      onEmpty(edge) {
        warn("empty", undefined, () => `${shown(edgeName(edge))} has no link, and is left out`);
      },
    });
    this.assumed.unshift(`a Pajek network of two modes, with the ${edges.name} as hyperedges (see \`transpose\`)`);
    return {
      ...this.verticesFrom(vertices.first, vertices.count),
      ...usablePinWeights(pinWeights),
      edgeNames: Array.from(kept, edgeName),
    };
  }

  private labelOf(vertex: number): string {
    return (this.labels.get(this.numbers?.[vertex] ?? vertex) ?? "") || this.numberOf(vertex);
  }

  private numberOf(vertex: number): string {
    return String(this.numbers?.[vertex] ?? vertex + 1);
  }

  /** Labels are the names, unless two are the same. */
  private verticesFrom(first: number, vertexCount: number) {
    const names = Array.from({ length: vertexCount }, (_, vertex) => this.labelOf(first + vertex));
    const vertices = { vertexCount, names, vertexType: new Uint16Array(vertexCount) };
    if (this.labels.size === 0 || new Set(names).size === vertexCount) return vertices;
    this.assumed.push("labels repeat, so numbers are the names and labels are shown");
    return { ...vertices, names: names.map((_, vertex) => this.numberOf(first + vertex)), displayNames: names };
  }
}
