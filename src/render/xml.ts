export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

/** Those that are undefined are left out. */
export type Attributes = Record<string, string | number | undefined>;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Replaces what XML 1.0 cannot hold even as a reference: most control characters, and halves of surrogate pairs. */
export function toXmlCharacters(text: string): string {
  return text.replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');
}

/** Most values are colours, keywords and names, which need no escaping. */
const PLAIN = /^[\w #.,()'-]*$/;

export function escapeXml(text: string): string {
  if (PLAIN.test(text)) return text;
  return toXmlCharacters(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

export function round(value: number, decimals = 3): number {
  const unit = 10 ** decimals;
  return Math.round(value * unit) / unit;
}

export function attributeText(attributes: Attributes): string {
  let text = '';
  for (const name in attributes) {
    const value = attributes[name];
    if (value !== undefined) text += ` ${name}="${typeof value === 'number' ? value : escapeXml(value)}"`;
  }
  return text;
}

/** `content` is markup. */
export function tag(name: string, attributes: Attributes, content = ''): string {
  return `<${name}${attributeText(attributes)}${content ? `>${content}</${name}>` : '/>'}`;
}
