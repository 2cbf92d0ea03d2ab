import {
  cachedFor,
  LayerOrder,
  LinkPath,
  linksIn,
  linksNamedBy,
  referencesTo,
  Watch,
  type Click,
  type Frame,
  type LiveLink,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type Scene,
} from '../../plugin.js';
import type { Options } from './index.js';

/** In CSS pixels, added to the link's own width. */
const [LINE, GLOW] = [1, 7];

/** Keeps the option `selectedLinks` in step with the data, lets the user change it, and draws it. */
class LinkSelection implements PluginInstance {
  links: readonly LiveLink[] = [];
  readonly #option = new Watch();
  /** The option names links that data on its way may bring. */
  #isWaiting = false;
  /** The shown links that are selected, or stand for any that are. */
  readonly #shown = cachedFor((links: readonly LiveLink[]) =>
    cachedFor(({ graph, links: { visible } }: Scene): LiveLink[] => {
      const chosen = new Set(links);
      const arePlain = links.every((link) => graph.hasLink(link));
      const stands = (link: LiveLink): boolean => (linksIn(link) ?? [link]).some((member) => chosen.has(member));
      return (arePlain ? links : graph.links.filter(stands)).filter((link) => visible[link.index]);
    }),
  );

  constructor(private readonly host: PluginHost<Options>) {
    host.provide('linkSelection', this);
    host.on('graph', () => this.#followData());
    host.on('frame', () => this.#isWaiting && this.#resolve());
    host.addGesture({ click: (kind, click, event) => void (kind === 'click' && this.#clicked(click, event)) });
    host.addKey({
      key: 'escape',
      run: () => {
        const clears = host.options.selectable && this.links.length > 0;
        if (clears) this.select([]);
        return clears;
      },
    });
    host.addLayer({
      order: LayerOrder.arrows + 1,
      idle: () => !this.links.length,
      draw: (frame) => void (frame.exporting || this.#draw(frame)),
    });
  }

  update(): void {
    if (this.#option.changed(this.host.options.selectedLinks)) this.#resolve();
  }

  select(links: readonly LiveLink[]): void {
    const own = [...new Set(links.flatMap((link) => linksIn(link) ?? link))];
    if (own.length + this.links.length) this.#store(own);
  }

  #store(links: readonly LiveLink[]): void {
    const { host } = this;
    const references = referencesTo(host.data.store, (this.links = links));
    if (JSON.stringify(references) === JSON.stringify(host.options.selectedLinks)) return;
    host.setOption('selectedLinks', references);
    this.#option.changed(references);
  }

  #resolve(): void {
    const { options, data, preparing } = this.host;
    const references = options.selectedLinks ?? [];
    this.links = [...new Set(linksNamedBy(data.store, references))];
    this.#isWaiting = this.links.length < references.length && (data.awaited || preparing);
    if (this.links.length < references.length && !this.#isWaiting) this.#store(this.links);
    this.host.repaint();
  }

  /** A link's place in the data may be part of its name, so the live objects decide. */
  #followData(): void {
    if (this.#isWaiting || this.#option.changed(this.host.options.selectedLinks)) return this.#resolve();
    const chosen = new Set(this.links);
    const kept = new Set(chosen.size ? this.host.data.store.links.filter((link) => chosen.has(link)) : []);
    const hasPlaces = this.host.options.selectedLinks?.some((named) => typeof named === 'object' && 'index' in named);
    if (kept.size < chosen.size || hasPlaces) this.#store(this.links.filter((link) => kept.has(link)));
  }

  #clicked({ pick, point }: Click, event: MouseEvent | KeyboardEvent): void {
    const { host } = this;
    if (!host.options.selectable) return;
    const link = host.use('groupAt')?.(point, true) === undefined ? pick?.link : undefined;
    if (!(event.shiftKey || event.ctrlKey || event.metaKey)) {
      if (link && host.options.selection.length) host.setOption('selection', []);
      return this.select(link ? [link] : []);
    }
    if (!link) return;
    const members = new Set(linksIn(link) ?? [link]);
    const others = this.links.filter((other) => !members.has(other));
    this.select(others.length < this.links.length ? others : [...others, link]);
  }

  #draw({ ctx, scene, viewport }: Frame): void {
    const path = new LinkPath(scene);
    const scale = scene.links.widthScale?.(viewport.k) ?? 1;
    Object.assign(ctx, { strokeStyle: scene.theme.accent, lineJoin: 'round' });
    for (const { index } of this.#shown(this.links)(scene)) {
      ctx.beginPath();
      for (const [x, y] of path.at(index).toPolyline()) ctx.lineTo(x, y);
      for (const [extra, alpha] of [
        [GLOW, 0.2],
        [LINE, 1],
      ]) {
        ctx.globalAlpha = alpha;
        ctx.lineWidth = (scale * scene.links.width[index] + extra) / viewport.k;
        ctx.stroke();
      }
    }
  }
}

export default { name: 'link-selection', setup: (host) => new LinkSelection(host) } satisfies Plugin<Options>;
