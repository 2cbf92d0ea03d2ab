import { describe } from '../../errors.js';
import { DrawingBuilder } from '../drawing-builder.js';
import type { Kind } from '../builder.js';
import { checkLimit, MAX_COLUMNS } from '../limits.js';
import { pinAtOwnPosition, rgb, setRadius } from '../appearance.js';
import { setLook } from '../looks.js';
import type { Fields } from '../records.js';
import { eachRecord } from '../lines.js';
import { type Steps } from '../../steps.js';
import { errorOnLine } from '../syntax-error.js';
import type { ParsedGraph, Reading } from '../types.js';
import { typedValue } from '../values.js';

interface Column {
  name: string;
  type: string;
  fallback?: string;
}

/** A value in either kind of quotes ends at the first such quote that a comma follows. */
const CELL = /[ \t]*(?:"((?:""|\\"|[^"]|"(?![ \t]*(?:,|$)))*)"[ \t]*(?=,|$)|'(.*?)'[ \t]*(?=,|$)|([^,]*))/y;
/** The types of GUESS's own columns, which need not be declared. */
const BUILT_IN = /^(x|y|width|height|weight)$|^(directed|visible|fixed|labelvisible)$/;

/** A column's definition ends at a comma outside brackets and quotes, so not at that of `DECIMAL(10,2)`. */
const DEFINITION = /(?<=^|,)(?:\([^()]*\)|(?<!\w)'[^']*'|"[^"]*"|[^,])*/g;
/** The types are SQL's. */
const TYPE =
  /\s(n?(?:var)?char(?:acter)?(?: varying)?|(?:long)?text|string|(?:tiny|small|medium|big)?int(?:eger)?|long|short|byte|double(?: precision)?|float|real|decimal|numeric|bool(?:ean)?|bit|date(?:time)?|time(?:stamp)?)\s*(?:\([\d\s,]*\))?(?: unsigned)?$/i;

/** Undefined where a quote stays open. */
function splitCells(line: string): string[] | undefined {
  const cells = [];
  for (CELL.lastIndex = 0; CELL.lastIndex <= line.length; CELL.lastIndex++) {
    const [, double, single, bare] = CELL.exec(line)!;
    if (bare?.[0] === '"' && !bare.replaceAll('""', '').includes('"', 1)) return undefined;
    checkLimit(cells.push(double?.replace(/["\\]"/g, '"') ?? single ?? bare.trim()), MAX_COLUMNS, 'columns');
  }
  return cells;
}

function endsInQuote(record: string): boolean {
  return !/^([#%]|(node|edge)def>)/i.test(record) && !splitCells(record);
}

function columnOf(definition: string): Column {
  const [written, fallback] = definition.replace(/\s(not null|primary key)\b/gi, '').split(/\sdefault\s/i);
  const declaration = written.trim().replace(/\s+/g, ' ');
  const match = TYPE.exec(declaration);
  const declared = match?.[1].toLowerCase();
  const name = declaration.slice(0, match?.index).replace(/^["']|["']$/g, '');
  const [, number, flag] = BUILT_IN.exec(name) ?? [];
  const isFlag = declared ? /^(bool|bit)/.test(declared) : flag;
  const isNumber = declared ? !/char|text|string|date|time/.test(declared) : number;
  return {
    name,
    type: isFlag ? 'boolean' : isNumber ? 'double' : 'string',
    fallback: fallback?.trim().replace(/^["']|["']$/g, ''),
  };
}

function applyLooks(builder: DrawingBuilder, kind: Kind, record: Fields): void {
  const [red, green, blue] = /^\d+\s*,/.test(record.color) ? record.color.split(',').map(Number) : [];
  setLook(record, 'color', rgb(red, green, blue));
  if (record.visible === false) builder.hide(kind, record);
  if (kind === 'link') return;
  // GDF files come from Gephi, which writes its own coordinates, and the radius as `width`.
  pinAtOwnPosition(record, 'up');
  setRadius(record, record.width);
  builder.outlineIfPale(record);
}

/** GUESS's format: a table of nodes under `nodedef>`, and one of links under `edgedef>`. */
export function* readGdf(text: string, reading: Reading): Steps<ParsedGraph> {
  const builder = new DrawingBuilder(reading);
  let kind: Kind | undefined;
  let columns: Column[] = [];
  let keyColumns: number[] = [];
  yield* eachRecord(text, endsInQuote, (line, number) => {
    const section = /^(node|edge)def>/i.exec(line)?.[1].toLowerCase();
    if (section) {
      kind = section === 'node' ? 'node' : 'link';
      const definitions = line.slice('nodedef>'.length).match(DEFINITION)!;
      checkLimit(definitions.length, MAX_COLUMNS, 'columns');
      columns = definitions.map(columnOf);
      const placeOf = (name: string, usual: number): number =>
        Math.max(
          columns.findIndex((column) => column.name.toLowerCase() === name),
          -1,
        ) + 1 || usual + 1;
      keyColumns = kind === 'node' ? [0] : [placeOf('node1', 0) - 1, placeOf('node2', 1) - 1];
      return;
    }
    if (/^#( |$)/.test(line) || (!kind && /^[#%]/.test(line))) return;
    if (!kind) throw errorOnLine(number, `Expected "nodedef>", but found ${describe(line)}.`);
    const cells = splitCells(line);
    if (!cells) throw errorOnLine(number, 'A quote is never closed. Is the file cut off?');
    if (cells.slice(columns.length).some(Boolean)) {
      throw errorOnLine(
        number,
        `There are ${cells.length} values for ${columns.length} columns. Does one need quotes?`,
      );
    }
    if (!cells.some(Boolean)) return;
    const [first, second] = keyColumns.map((column) => cells[column]);
    if (!first || (kind === 'link' && !second))
      throw errorOnLine(number, `This ${kind} lacks ${kind === 'node' ? 'a name' : 'an end'}.`);
    const record = kind === 'node' ? builder.declare(first, () => `on line ${number}`) : builder.link(first, second);
    builder.countValues(columns.length);
    for (const [i, { name, type, fallback }] of columns.entries()) {
      const cell = cells[i] || fallback;
      if (cell && !keyColumns.includes(i)) builder.set(kind, record, name, typedValue(cell, type));
    }
    applyLooks(builder, kind, record);
  });
  return yield* builder.finish();
}
