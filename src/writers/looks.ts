// What the fields of a node or a link say of its look, for the formats that draw.

import { rgb } from '../formats/appearance.js';
import { isRecord } from '../graph/validate.js';
import { readRgba } from '../style/color/spaces.js';
import type { Item, Model, Part } from './model.js';

/** As `#rrggbb` or `#rrggbbaa`. Undefined for what is no colour. */
export function toHex(color: unknown): string | undefined {
  const rgba = typeof color === 'string' && readRgba(color);
  return rgba ? rgb(...rgba) : undefined;
}

export function nameOf({ fields }: Item): string | undefined {
  const name = fields.name ?? fields.label;
  return name === undefined || typeof name === 'object' ? undefined : String(name);
}

/** The element's name for it, where the data is drawn with shapes. */
export function shapeOf({ fields }: Part): unknown {
  return fields.nodeShape ?? fields.shape;
}

function textIn(row: unknown): string {
  if (!isRecord(row)) return Array.isArray(row) ? row.map(textIn).filter(Boolean).join(' ') : String(row ?? '');
  return textIn(row.cells ?? row.rows ?? row.text);
}

/** All that a node shows. The rows of a card become lines. */
export function textOf(part: Part, { info }: Model): string {
  const { rows, shownText } = part.fields;
  const name = nameOf(part) ?? String(part.id);
  if (info.defaultOptions?.nodeRows !== 'rows' || !Array.isArray(rows)) return name;
  return [shownText ?? name, ...rows].map(textIn).filter(Boolean).join('\n');
}
