// Lists the public API of a built checkout. `node test/release/surface.mjs` prints it, to be kept when a release is made.

import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import ts from 'typescript';

export const root = fileURLToPath(new URL('../..', import.meta.url));
/** The files that a page names. Those that they load on demand are no API. */
const SCRIPT = /^(force-graph(\.compat)?(\.all)?\.min|browser\/[\w-]+)\.js$/;
const readJson = (file) => JSON.parse(readFileSync(path.join(root, file), 'utf8'));

async function readEntries() {
  const entries = Object.entries(readJson('package.json').exports).filter(([, target]) => target.types);
  const typesOf = (target) => path.join(root, target.types);
  const program = ts.createProgram(
    entries.map(([, target]) => typesOf(target)),
    { module: ts.ModuleKind.NodeNext, types: [] },
  );
  const checker = program.getTypeChecker();
  /** Those of an interface or a class, unless they are private. */
  const membersOf = (exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (!(symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class))) return [];
    const isPublic = ({ name, valueDeclaration }) =>
      !name.startsWith('#') &&
      !(valueDeclaration && ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.Private);
    return [
      [
        exported.name,
        checker
          .getDeclaredTypeOfSymbol(symbol)
          .getProperties()
          .filter(isPublic)
          .map(({ name }) => name),
      ],
    ];
  };
  const result = {};
  for (const [name, target] of entries) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(typesOf(target)));
    const symbols = checker.getExportsOfModule(module);
    result[name] = {
      values: Object.keys(await import(pathToFileURL(path.join(root, target.default)))),
      types: symbols.map((symbol) => symbol.name),
      ...(name === './plugin' && { members: Object.fromEntries(symbols.flatMap(membersOf)) }),
    };
  }
  return result;
}

export async function readSurface() {
  const [element] = readJson('custom-elements.json').modules[0].declarations;
  const names = (items) => items.map(({ name }) => name);
  const fields = element.members.filter(({ kind }) => kind === 'field');
  const options = fields.filter(({ readonly }) => !readonly);
  return {
    entries: await readEntries(),
    scripts: readdirSync(path.join(root, 'dist'), { recursive: true })
      .map((file) => file.replaceAll(path.sep, '/'))
      .filter((file) => SCRIPT.test(file))
      .sort(),
    attributes: Object.fromEntries(element.attributes.map(({ name, fieldName }) => [name, fieldName])),
    defaults: Object.fromEntries(options.map((option) => [option.name, option.default ?? 'undefined'])),
    getters: names(fields.filter(({ readonly }) => readonly)),
    methods: names(element.members.filter(({ kind }) => kind === 'method')),
    events: names(element.events),
    parts: names(element.cssParts),
    slots: names(element.slots),
    cssProperties: names(element.cssProperties),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(JSON.stringify(await readSurface()));
