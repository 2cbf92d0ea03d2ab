// Reads the element's public API from the source: types and JSDoc from the compiler, defaults from the options.

import path from 'node:path';
import * as esbuild from 'esbuild';
import ts from 'typescript';
import { common } from '../esbuild.mjs';

const root = common.absWorkingDir;
const ELEMENT_FILE = path.join(root, 'src/element/force-graph-element.ts');
const MEMBER_FILES = /src\/(element\/force-graph-element|plugins\/[^/]+\/index)\.ts$/;
const EVENTS_FILE = path.join(root, 'src/plugins/built-in.ts');
const TYPE_FORMAT =
  ts.TypeFormatFlags.NoTruncation |
  ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope |
  ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType;

async function importOptions() {
  const contents = "export * from './src/plugins/built-in.ts'; export * from './src/core/options/option.ts';";
  const { outputFiles } = await esbuild.build({
    ...common,
    stdin: { contents, resolveDir: root },
    format: 'esm',
    write: false,
  });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

function literal(value) {
  if (typeof value === 'string') return `'${value}'`;
  return typeof value === 'object' ? JSON.stringify(value) : value?.toString();
}

export async function readApi() {
  const { OPTIONS, attributeName } = await importOptions();
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();

  const exported = (file, name) =>
    checker.tryGetMemberInModuleExports(name, checker.getSymbolAtLocation(program.getSourceFile(file)));
  const membersOf = (symbol) => checker.getDeclaredTypeOfSymbol(symbol).getProperties();
  const typeText = (type) => checker.typeToString(type, undefined, TYPE_FORMAT);
  const describe = (symbol) => {
    const description = ts.displayPartsToString(symbol.getDocumentationComment(checker)).replace(/\s*\n\s*/g, ' ');
    if (!description) throw new Error(`${symbol.name} is public, and has no JSDoc.`);
    return { name: symbol.name, description };
  };
  const withType = (symbol) => ({ ...describe(symbol), type: typeText(checker.getTypeOfSymbol(symbol)) });
  const signatureOf = (signature) => ({
    parameters: signature.parameters.map(({ name, valueDeclaration: declaration }) => ({
      name,
      type: declaration.type?.getText() ?? typeText(checker.getTypeAtLocation(declaration)),
      optional: checker.isOptionalParameter(declaration),
      default: declaration.initializer?.getText(),
    })),
    returns: signature.declaration.type.getText(),
  });

  const element = exported(ELEMENT_FILE, 'ForceGraphElement');
  const members = new Map(membersOf(element).map((member) => [member.name, member]));
  const own = [...members.values()].filter(
    ({ name, valueDeclaration: declaration }) =>
      MEMBER_FILES.test(declaration?.getSourceFile().fileName) &&
      !(name in OPTIONS) &&
      !/^#|EventListener$/.test(name) &&
      !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Override),
  );
  // The element's class and each plug-in's entry declare their own parts, slots and CSS properties.
  const declarers = program
    .getSourceFiles()
    .filter(({ fileName }) => MEMBER_FILES.test(fileName))
    .toSorted((a, b) => a.fileName.localeCompare(b.fileName))
    .flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(file)));
  const tags = (name) =>
    declarers
      .flatMap((symbol) => symbol.getJsDocTags(checker))
      .filter((tag) => tag.name === name)
      .map((tag) => /^(\S+) - (.*)/s.exec(ts.displayPartsToString(tag.text)))
      .map(([, name, description]) => ({ name, description }));

  return {
    description: describe(element).description,
    options: Object.entries(OPTIONS).map(([name, option]) => ({
      ...withType(members.get(name)),
      attribute: attributeName(name, option) || undefined,
      default: literal(option.default),
      group: members.get(name).declarations[0].parent.name.text.replace(/Options$/, ''),
    })),
    getters: own.filter(({ flags }) => !(flags & ts.SymbolFlags.Method)).map(withType),
    methods: own
      .filter(({ flags }) => flags & ts.SymbolFlags.Method)
      .map((method) => ({
        ...describe(method),
        signatures: checker.getTypeOfSymbol(method).getCallSignatures().map(signatureOf),
      })),
    events: membersOf(exported(EVENTS_FILE, 'ForceGraphEventDetails')).map((event) => ({
      ...withType(event),
      fields: checker
        .getTypeOfSymbol(event)
        .getProperties()
        .map(({ name }) => name),
    })),
    cssProperties: tags('cssprop'),
    cssParts: tags('csspart'),
    slots: tags('slot'),
  };
}
