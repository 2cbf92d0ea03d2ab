// The headers of Neo4j's import files, of APOC's CSV export, and of the Gremlin CSV that Amazon Neptune loads.

import { typedValue } from '../values.js';
import type { Converter } from './cell-types.js';

export interface DatabaseColumn {
  /** Undefined for a column that is to be ignored. */
  name?: string;
  role?: 'id' | 'start' | 'end' | 'type';
  /** Neo4j's ID space. */
  space?: string;
  /** Where the header declares a type. */
  convert?: Converter;
}

const SYSTEM =
  /^(?:~(id|from|to|label)|_(id|start|end|type|labels)|[^:]*(?<!\\):(ID|START_ID|END_ID|TYPE|LABEL|IGNORE)(?:\((.*)\))?(?:\{.*\})?)$/i;
const SIGNATURE = /^~[a-z]|^_start$|:([A-Z]{2}|start_id|end_id)/;
const TYPED =
  /^(.+)(?<!\\):(int|long|short|byte|float|double|bool|boolean|string|char|(?:local)?(?:date|time|datetime)|duration|point)(?:\(\w+\))?(\[\])?(?:\{.*\})?$/i;
const ROLES: Record<string, DatabaseColumn['role']> = {
  id: 'id',
  from: 'start',
  start: 'start',
  to: 'end',
  end: 'end',
};

/** Gremlin's tables escape a colon in a name, and a semicolon in an item of a list. */
function unescape(text: string): string {
  return text.replace(/\\([:;])/g, '$1');
}

function columnOf(cell: string): DatabaseColumn {
  const [, gremlin, apoc, neo4j, space] = SYSTEM.exec(cell) ?? [];
  const word = (gremlin ?? apoc ?? neo4j)?.toLowerCase().replace('_id', '');
  if (word === 'ignore') return { convert: () => undefined };
  if (word) {
    const role = ROLES[word] ?? 'type';
    return {
      name: role,
      role,
      space,
      convert: (text) => (role === 'type' ? text.replace(/^:/, '') : text) || undefined,
    };
  }
  const [, name, declared, isList] = TYPED.exec(cell) ?? [];
  if (!name) return { name: unescape(cell) };
  const type = declared.toLowerCase().replace(/^bool$/, 'boolean');
  const convert: Converter = (text) =>
    !text
      ? undefined
      : isList
        ? text.split(/(?<!\\);/).map((item) => typedValue(unescape(item), type))
        : typedValue(text, type);
  return { name: unescape(name), convert };
}

/** The columns, if the header is one of these databases'. */
export function databaseColumns(cells: string[]): DatabaseColumn[] | undefined {
  // MongoDB's `_id` alone is an ordinary column, and so is `rdf:type`.
  const isSigned = cells.some((cell) => cell.length < 200 && SYSTEM.test(cell) && SIGNATURE.test(cell));
  if (!isSigned) return undefined;
  const columns = cells.map((cell) => columnOf(cell.slice(0, 200)));
  const taken = new Set<string | undefined>(
    columns.map(({ role }) => role).filter((role) => role === 'id' || role === 'type'),
  );
  // A property gives way to the id or the type of the same name.
  for (const column of columns) if (!column.role && taken.has(column.name)) column.name += '_';
  return columns;
}
