// What a row of the panel says of the link that leads to its node.

import {
  memberFinder,
  toReader,
  type Fields,
  type PathStep as Step,
  type PluginHost,
  type Reader,
} from '../../plugin.js';
import { fieldsOf } from './fields.js';

export class LinkNotes {
  readonly #read: Reader;
  readonly #membersOf: (link: Fields) => readonly Fields[] | undefined;

  constructor(private readonly host: PluginHost) {
    const { options, problems, scene } = host;
    this.#read = toReader((options as Fields).linkText ?? options.linkLabel, 'linkLabel', problems);
    this.#membersOf = memberFinder(scene);
  }

  textOf(index: number): string {
    const { graph, translate } = this.host;
    const link = graph.links[index];
    const members = this.#membersOf(link) ?? [];
    const own = members.length > 1 ? translate('mergedLinks', '{count} links', countOf(members)) : this.#read(link);
    const text = own == null || typeof own === 'object' ? '' : String(own);
    const isHidden = this.host.use('hiddenByLegend');
    const hidden = members.filter((member) => isHidden?.('link', member));
    if (!hidden.length) return text;
    return translate('detailsPartlyHidden', '{text} ({count} hidden)', { text, ...countOf(hidden) }).trim();
  }

  /** Gives the note of each of the `steps` from one node. Parallel links with one text add the fields in which they differ. */
  forList(from: number, steps: readonly Step[]): (step: Step) => string {
    const notes = new Map<number, string>();
    return ({ node, link }) => {
      if (!notes.has(link!)) {
        const parallel = steps.filter((step) => step.node === node).map((step) => step.link!);
        this.#describe(parallel, node === from || parallel.length > 1, notes);
      }
      return notes.get(link!)!;
    };
  }

  /** With `needsNote`, links that have no text and differ in nothing are described by all their fields. */
  #describe(parallel: readonly number[], needsNote: boolean, notes: Map<number, string>): void {
    const byText = new Map<string, number[]>();
    for (const link of parallel) {
      const text = this.textOf(link);
      if (!byText.get(text)?.push(link)) byText.set(text, [link]);
    }
    for (const [text, links] of byText) {
      const fields = links.map((link) => (needsNote ? this.#fieldsOf(link) : []));
      const shared = new Set(fields[0].filter((field) => fields.every((others) => others.includes(field))));
      const differ = fields.some((own) => own.length > shared.size);
      links.forEach((link, i) => {
        const telling = differ || text ? fields[i].filter((field) => !shared.has(field)) : fields[i];
        notes.set(link, [text, ...telling].filter(Boolean).join(', '));
      });
    }
  }

  #fieldsOf(index: number): string[] {
    const { options, graph, translate } = this.host;
    const link = graph.links[index];
    const members = this.#membersOf(link) ?? [link];
    const leftOut = ['source', 'target', 'index', options.linkSource, options.linkTarget];
    const fields = members.length > 1 ? [] : fieldsOf(members[0], (name) => leftOut.includes(name), translate);
    return fields.map((field) => field.join(': '));
  }
}

const countOf = ({ length }: readonly unknown[]): { count: string } => ({ count: length.toLocaleString() });
