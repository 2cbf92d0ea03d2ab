// What GraphML and GEXF share.

import { escapeXml, toXmlCharacters, type Attributes } from '../render/xml.js';
import { toText, type Column } from './columns.js';
import type { Losses } from './losses.js';

export const PROLOG = '<?xml version="1.0" encoding="UTF-8"?>';

export const fitXml = (name: string): string => toXmlCharacters(name) || '_';

/** A parser turns a line's end in an attribute into a space, and a carriage return anywhere into a line feed. */
export function escape(text: string): string {
  return escapeXml(text).replace(/[\t\n\r\x85\u2028]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** Without `content`, which is markup, the tag closes itself. With null, it stays open. */
export function element(name: string, attributes: Attributes, content?: string | null): string {
  let start = `<${name}`;
  for (const key in attributes)
    if (attributes[key] !== undefined) start += ` ${key}="${escape(String(attributes[key]))}"`;
  return content === undefined ? `${start}/>` : content === null ? `${start}>` : `${start}>${content}</${name}>`;
}

const TYPES: Record<string, string | undefined> = {
  boolean: 'boolean',
  integer: 'long',
  number: 'double',
  text: 'string',
};

/** Undefined where XML has no such type. */
export const xmlType = (type: Column['type']): string | undefined => TYPES[type];

/** The text of a value, not yet escaped. */
export function xmlValue(value: unknown, field: string, losses: Losses): string {
  const text = toText(value, field);
  if (toXmlCharacters(text) !== text) losses.add('characters', field);
  return text;
}
