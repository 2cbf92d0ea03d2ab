// Writes the smallest workbook that Excel opens.

import { strToU8, zipSync } from 'fflate';

const escape = (text) => text.replace(/[&<>"\t\n]/g, (character) => `&#${character.charCodeAt(0)};`);

/**
 * `sheets` maps names to rows. A cell is text, a number, null, or `{ xml }` for the rest of its element.
 * `formats` are the ids or codes of the styles from 2 on, and `edit` may change the parts before they are packed.
 */
export function workbook(sheets, { formats = [], edit = (files) => files } = {}) {
  const strings = new Map();
  const cell = (value, column, row) => {
    if (value === null) return '';
    const start = `<c r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (value.xml) return `${start} ${value.xml}</c>`;
    if (typeof value === 'number') return `${start}><v>${value}</v></c>`;
    if (!strings.has(value)) strings.set(value, strings.size);
    return `${start} t="s"><v>${strings.get(value)}</v></c>`;
  };
  const row = (cells, i) => `<row r="${i + 1}">${cells.map((value, column) => cell(value, column, i)).join('')}</row>`;
  const names = Object.keys(sheets);
  const relationship = (id, type) => `<Relationship Id="${id}" Type="http://x/${type}" Target="${id}.xml"/>`;
  const codes = formats.map((code, i) =>
    code.at ? `<numFmt numFmtId="${164 + i}" formatCode="${escape(code)}"/>` : '',
  );
  const styles = [0, 14, ...formats.map((code, i) => (code.at ? 164 + i : code))].map((id) => `<xf numFmtId="${id}"/>`);
  const parts = {
    ...Object.fromEntries(
      names.map((name, i) => [
        `s${i}`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
    workbook: `<workbook><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="s${i}"/>`).join('')}</sheets></workbook>`,
    strings: `<sst>${[...strings.keys()].map((text) => `<si><t>${escape(text)}</t></si>`).join('')}</sst>`,
    styles: `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
  };
  const relationships = [
    ...names.map((_, i) => relationship(`s${i}`, 'worksheet')),
    relationship('strings', 'sharedStrings'),
    relationship('styles', 'styles'),
  ];
  const files = {
    'xl/_rels/workbook.xml.rels': strToU8(`<Relationships>${relationships.join('')}</Relationships>`),
    ...Object.fromEntries(Object.entries(parts).map(([name, xml]) => [`xl/${name}.xml`, strToU8(xml)])),
  };
  return zipSync(edit(files), { level: 1, mtime: '2020-01-01' });
}
