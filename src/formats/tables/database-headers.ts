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
  /^(?:~(id|from|to|label)|_(id|start|end|type|labels)|[^:]*:(ID|START_ID|END_ID|TYPE|LABEL|IGNORE)(?:\((.*)\))?(?:\{.*\})?)$/;
const TYPED =
  /^(.+):(int|long|short|byte|float|double|bool|boolean|string|char|(?:local)?(?:date|time|datetime)|duration|point)(?:\(\w+\))?(\[\])?(?:\{.*\})?$/i;
const ROLES: Record<string, DatabaseColumn['role']> = {
  id: 'id',
  from: 'start',
  start: 'start',
  to: 'end',
  end: 'end',
};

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
  if (!name) return { name: cell };
  const type = declared.toLowerCase().replace(/^bool$/, 'boolean');
  const convert: Converter = (text) =>
    !text ? undefined : isList ? text.split(';').map((item) => typedValue(item, type)) : typedValue(text, type);
  return { name, convert };
}

/** The columns, if the header is one of these databases'. */
export function databaseColumns(cells: string[]): DatabaseColumn[] | undefined {
  // MongoDB's `_id` alone is an ordinary column.
  const isSigned = cells.some(
    (cell) => cell.length < 200 && SYSTEM.test(cell) && (cell[0] !== '_' || cell === '_start'),
  );
  return isSigned ? cells.map((cell) => columnOf(cell.slice(0, 200))) : undefined;
}
