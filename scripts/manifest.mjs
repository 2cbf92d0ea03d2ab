// node scripts/manifest.mjs           writes custom-elements.json, and docs/api.md from the same reading of the source
// node scripts/manifest.mjs --check   fails when either is stale

import { readFileSync, writeFileSync } from 'node:fs';
import { readApi } from './read-api.mjs';

const api = await readApi();
const typed = ({ name, description, type }) => ({ name, description, type: { text: type } });

function manifest() {
  const declaration = { name: 'ForceGraphElement', module: 'dist/element.js' };
  const classExport = { kind: 'js', name: declaration.name, declaration };
  const element = {
    kind: 'class',
    name: declaration.name,
    description: api.description,
    customElement: true,
    tagName: 'force-graph',
    superclass: { name: 'LitElement', package: 'lit' },
    members: [
      ...api.options.map((o) => ({ kind: 'field', ...typed(o), default: o.default, attribute: o.attribute })),
      ...api.getters.map((getter) => ({ kind: 'field', ...typed(getter), readonly: true })),
      ...api.methods.map(({ name, description, signatures }) => ({
        kind: 'method',
        name,
        description,
        parameters: signatures.at(-1).parameters.map((parameter, i) => ({
          ...parameter,
          type: { text: parameter.type },
          optional: parameter.optional || i >= signatures[0].parameters.length,
        })),
        return: { type: { text: [...new Set(signatures.map(({ returns }) => returns))].join(' | ') } },
      })),
    ],
    attributes: api.options
      .filter(({ attribute }) => attribute)
      .map((option) => ({ ...typed(option), name: option.attribute, fieldName: option.name, default: option.default })),
    events: api.events.map((event) => typed({ ...event, type: `CustomEvent<${event.type}>` })),
    cssProperties: api.cssProperties,
    cssParts: api.cssParts,
    slots: api.slots,
  };
  const definition = { kind: 'custom-element-definition', name: element.tagName, declaration };
  const modules = [
    { kind: 'javascript-module', path: declaration.module, declarations: [element], exports: [classExport] },
    { kind: 'javascript-module', path: 'dist/index.js', exports: [classExport, definition] },
  ];
  return `${JSON.stringify({ schemaVersion: '2.1.0', readme: 'README.md', modules }, null, 2)}\n`;
}

const code = (text) => (text ? `\`${text}\`` : '');
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (head, rows) => [head, head.map(() => '---'), ...rows].map(row).join('\n');
const named = (head, items) =>
  table(
    [head, 'meaning'],
    items.map(({ name, description }) => [code(name), description]),
  );

function shortType(type) {
  return type
    .replace(/ \| undefined$/, '')
    .replace(/<N(, L)?>/g, '')
    .replace(/Accessor<Live(Node|Link), /, 'Accessor<');
}

function optionTable(group) {
  const rows = api.options
    .filter((option) => option.group === group)
    .map((o) => [code(o.name), code(o.attribute), code(shortType(o.type)), code(o.default), o.description]);
  return `### ${group} options\n\n${table(['property', 'attribute', 'type', 'default', 'meaning'], rows)}`;
}

function methodRow({ name, description, signatures }) {
  const parameter = (p) => (p.default?.length < 6 ? `${p.name} = ${p.default}` : p.name + (p.optional ? '?' : ''));
  const calls = new Set(signatures.map(({ parameters }) => code(`${name}(${parameters.map(parameter).join(', ')})`)));
  return [[...calls].join(', '), description];
}

const eventRow = ({ name, fields, description }) => [code(name), code(`{ ${fields.join(', ')} }`), description];

function reference() {
  return `# API reference

\`npm run manifest\` writes this page and \`custom-elements.json\` from the source.

## Options

Each option is a property, and an attribute where its value can be written as text. \`undefined\`, \`null\` or a removed
attribute restores the default. A boolean attribute is on unless its text is \`false\`. Options that are set together make
one update.

An \`Accessor<T>\` is a constant, the name of a field, or a function of the live node or link. Accessors run when the data
or an option changes and on \`redraw()\`; painters run on every painted frame.

${[...new Set(api.options.map(({ group }) => group))].map(optionTable).join('\n\n')}

## Read-only properties

${named('property', api.getters)}

## Methods

${table(['method', 'meaning'], api.methods.map(methodRow))}

## Events

Events bubble and leave shadow roots, but for those of each frame. The element has no \`on…\` properties.

${table(['event', 'detail', 'meaning'], api.events.map(eventRow))}

## CSS custom properties

${named('property', api.cssProperties)}

## Parts

${named('part', api.cssParts)}

## Slots

${named('slot', api.slots)}
`;
}

for (const [name, text] of [
  ['custom-elements.json', manifest()],
  ['docs/api.md', reference()],
]) {
  const file = new URL(`../${name}`, import.meta.url);
  if (!process.argv.includes('--check')) writeFileSync(file, text);
  else if (readFileSync(file, 'utf8') !== text) {
    console.error(`${name} is stale. Run: npm run manifest`);
    process.exitCode = 1;
  }
}
