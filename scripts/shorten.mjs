// Small rewrites that the minifiers do not make. Together they take about 1 kB off the gzipped core.

import { parseAst } from 'rollup/parseAst';
import { nodesOf, replaceNodes } from './syntax-tree.mjs';

/** The commonest characters of minified code. */
const DIGITS = 'etsinorahlc.,(=)';

/** A module that exports `base64`. Gzip packs it better as two common characters for each byte. */
export function base64Module(base64) {
  const text = [...Buffer.from(base64, 'base64')].map((byte) => DIGITS[byte >> 4] + DIGITS[byte & 15]).join('');
  return `const digit = (character) => '${DIGITS}'.indexOf(character);
    const toByte = ([high, low]) => String.fromCharCode(16 * digit(high) + digit(low));
    export default /* @__PURE__ */ btoa(/* @__PURE__ */ '${text}'.replace(/../g, toByte));`;
}

/** The fields that a class only declares, and that its constructor always assigns. */
function redundantFields({ body }) {
  const statements = body.find(({ kind }) => kind === 'constructor')?.value.body.body ?? [];
  const assigned = statements
    .map(({ expression }) => expression?.operator === '=' && expression.left)
    .filter((target) => target?.object?.type === 'ThisExpression' && target.property.type === 'Identifier')
    .map(({ property }) => property.name);
  return body.filter(
    ({ type, value, key }) =>
      type === 'PropertyDefinition' && !value && key.type === 'Identifier' && assigned.includes(key.name),
  );
}

export function dropRedundantFields(code) {
  if (!code.includes('constructor(')) return code;
  const fields = new Set();
  return replaceNodes(code, (node) => {
    if (node.type === 'ClassBody') for (const field of redundantFields(node)) fields.add(field);
    return fields.has(node) ? '' : undefined;
  });
}

/** Turns `const` into `let` inside functions. A module's own constants stay, since engines can inline those. */
export function preferLet(code) {
  const [topLevel, starts] = [new Set(), new Set()];
  for (const node of nodesOf(parseAst(code))) {
    if (node.type === 'Program') for (const statement of node.body) topLevel.add(statement);
    if (node.kind === 'const' && !topLevel.has(node)) starts.add(node.start);
  }
  return code.replace(/\bconst\b/g, (word, at) => (starts.has(at) ? 'let' : word));
}
