import { inferValue } from '../values.js';

const DICT_ENTRY = /['"]([^'"]*)['"]: (?:'([^']*)'|"([^"]*)"|([[(][^\])]*.?|[^,}]*))/g;
const PYTHON_WORDS = new Map<string, unknown>(Object.entries({ True: true, False: false, None: null }));

/** The attributes in `{'weight': 2, 'kind': 'road'}`, as NetworkX writes them. */
export function* dictEntries(dict: string): Generator<[string, unknown]> {
  for (const [, name, single, double, bare] of dict.matchAll(DICT_ENTRY)) {
    yield [name, single ?? double ?? (PYTHON_WORDS.has(bare) ? PYTHON_WORDS.get(bare) : inferValue(bare))];
  }
}
