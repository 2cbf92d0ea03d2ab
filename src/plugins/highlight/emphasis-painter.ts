import {
  cachedFor,
  customColor,
  drawArrows,
  drawLinks,
  drawNodes,
  parseCssColor,
  type ColorColumn,
  type Emphasis,
  type Frame,
  type Renderer,
  type Scene,
} from '../../plugin.js';

/** More nodes and links than this would take too long to draw one by one on each frame. */
const MAX_DRAWN_DIRECTLY = 1500;

function withDefault(column: ColorColumn, css: string): ColorColumn {
  return { ...column, css: column.css.with(0, css), rgba: column.rgba.with(0, parseCssColor(css)!) };
}

/** The default colour of links is faint by design, so those that stand out take the accent. */
const strengthen = cachedFor((scene: Scene): Scene => {
  const { links, theme } = scene;
  const color = customColor(theme, 'highlight') ?? theme.accent;
  const arrows = links.arrows && { ...links.arrows, color: withDefault(links.arrows.color, color) };
  return { ...scene, links: { ...links, arrows, color: withDefault(links.color, color) } };
});

/** The scene with all else hidden. */
function mask(scene: Scene, { nodes, links }: Emphasis): Scene {
  return {
    ...scene,
    nodes: { ...scene.nodes, visible: scene.nodes.visible.map((visible, i) => (nodes.has(i) ? visible : 0)) },
    links: { ...scene.links, visible: scene.links.visible.map((visible, i) => (links.has(i) ? visible : 0)) },
  };
}

/** Draws what stands out, over the dimmed graph. A large set gets a cached bitmap of its own. */
export class EmphasisPainter {
  #masked?: { of: Scene; emphasis: Emphasis; scene: Scene };

  constructor(private readonly renderer: Renderer) {}

  /** Whether a bitmap is being rendered, which takes further frames. */
  get busy(): boolean {
    return this.renderer.pictures.progress !== undefined;
  }

  /** `strength` runs from 0 to 1 as the graph dims. */
  draw(frame: Frame, emphasis: Emphasis | undefined, strength: number, inMotion: boolean): void {
    const { ctx, scene, exporting } = frame;
    const isLarge = !!emphasis && emphasis.nodes.indices.length + emphasis.links.indices.length > MAX_DRAWN_DIRECTLY;
    if (!exporting && !isLarge) this.release();
    if (!emphasis) return;
    const strong = strengthen(scene);
    if (isLarge && !exporting) {
      if (this.#masked?.of !== scene || this.#masked.emphasis !== emphasis) {
        this.#masked = { of: scene, emphasis, scene: mask(strong, emphasis) };
      }
      this.renderer.inMotion = inMotion;
      this.renderer.pictures.advance();
      return void this.renderer.draw({ ...frame, scene: this.#masked.scene });
    }
    ctx.save();
    ctx.globalAlpha *= strength;
    drawLinks({ ...frame, scene: strong }, emphasis.links.indices);
    drawArrows({ ...frame, scene: strong }, emphasis.links.indices);
    scene.links.ends?.draw({ ...frame, scene: strong }, emphasis.links.indices);
    ctx.restore();
    drawNodes(frame, emphasis.nodes.indices);
  }

  /** Frees the bitmap. */
  release(): void {
    this.renderer.pictures.clear();
    this.#masked = undefined;
  }
}
