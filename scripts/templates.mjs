// Minifiers leave tagged templates and regular expressions as they are. This shortens the `css` and `html` ones, and
// escapes what may not stand inside a <script> tag on a page of any encoding.

import * as esbuild from 'esbuild';
import { replaceNodes } from './syntax-tree.mjs';

const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
const toAscii = (text) => text.replace(/[\x7f-\uffff]/g, escape);
const toRaw = (cooked) => cooked.replace(/[\\`]|\$(?={)/g, '\\$&');

function minifyCss(text) {
  const { code, warnings } = esbuild.transformSync(text, { loader: 'css', minify: true });
  if (warnings.length) throw new Error(`${warnings[0].text} in:\n${text}`);
  return code.trim();
}

export function shortenTemplates(code) {
  if (!/\b(css|html|svg)`|<!--/.test(code)) return code;
  const markup = new Set();
  let isLitCss = false;
  return replaceNodes(code, (node) => {
    if (node.type === 'ImportDeclaration' && node.source.value === 'lit') {
      isLitCss ||= node.specifiers.some(({ local }) => local.name === 'css');
    }
    if (node.regex?.pattern.includes('<!--')) return node.raw.replaceAll('<!--', '<!-\\x2d');
    if (node.type === 'TemplateLiteral' && markup.has(node)) {
      const texts = node.quasis.map(({ value }) => toAscii(value.raw.replace(/\s*\n\s*/g, ' ')));
      const values = node.expressions.map(({ start, end }) => shortenTemplates(`(${code.slice(start, end)})`));
      return `\`${texts.reduce((result, text, i) => `${result}\${${values[i - 1]}}${text}`)}\``;
    }
    if (node.type !== 'TaggedTemplateExpression') return undefined;
    const { tag, quasi } = node;
    if (tag.name === 'css' && !quasi.expressions.length) {
      const { cooked, raw } = quasi.quasis[0].value;
      // The core's own `css` is `String.raw`.
      return isLitCss ? `css\`${toRaw(minifyCss(cooked))}\`` : JSON.stringify(minifyCss(raw));
    }
    if (['css', 'html', 'svg'].includes(tag.name)) markup.add(quasi);
  });
}
