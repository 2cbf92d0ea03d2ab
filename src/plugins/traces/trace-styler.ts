import {
  AutoColors,
  parseCssColor,
  type LinkStyle,
  type LiveLink,
  type NodeStyle,
  type StyleInput,
  type Styler,
} from '../../plugin.js';
import type { TraceData } from './trace-data.js';
import { paintRibbon, strokeRibbon, TraceLook } from './trace-look.js';

/** Draws the nodes and links of `data` as capsules and ribbons. The user's own colours and painters still count. */
export class TraceStyler implements Styler {
  data?: TraceData;

  nodes(style: NodeStyle, { graph }: StyleInput): void {
    const { data } = this;
    if (!data || style.look) return;
    const look = new TraceLook(
      graph.nodes.map((node) => data.shapeOf(node)),
      style.radius,
    );
    style.look = look;
    style.radius = style.radius.map((_, i) => {
      const [x, y] = look.extent(i);
      return Math.max(x, y);
    });
  }

  links(style: LinkStyle, { graph, options }: StyleInput, nodes: NodeStyle): void {
    const { data } = this;
    if (!data) return;
    const steps = graph.links.map((link) => data.stepOf(link));
    const { custom, paintArea } = style;
    const colorOf = (i: number): string => style.color.css[style.color.index[i]];

    const palette = new AutoColors();
    const places = new Map<number, number>();
    steps.forEach((step, i) => {
      if (!step) return;
      const { color } = style;
      // Every trace uses up a palette colour, so that giving one a colour does not change the others'.
      const auto = palette.colorOf(step.index);
      if (!color.index[i] && !places.has(step.index)) {
        places.set(step.index, color.css.push(auto) - 1);
        color.rgba.push(parseCssColor(auto)!);
        const { name } = graph.links[i];
        if (name != null) style.categories.set(name, auto);
      }
      color.index[i] ||= places.get(step.index)!;
      if (nodes.look instanceof TraceLook) nodes.look.traceColors[step.index] ??= colorOf(i);
    });

    style.curvature = null;
    style.custom = {
      modes: steps.map((step, i) => (step ? 'replace' : custom?.modes[i])),
      paint(link, ctx, scale) {
        const [step, mode] = [steps[link.index], custom?.modes[link.index]];
        if (!step || mode === 'replace' || mode === 'before') custom!.paint(link, ctx, scale);
        if (!step || mode === 'replace') return;
        paintRibbon(ctx, link, step, colorOf(link.index));
        if (mode === 'after') custom!.paint(link, ctx, scale);
      },
    };
    style.paintArea =
      paintArea ??
      ((link: LiveLink, color, ctx, scale) => {
        const step = steps[link.index];
        const least = options.linkHoverPrecision / scale;
        if (step) return strokeRibbon(ctx, link, step, color, Math.max(step.width, least));
        Object.assign(ctx, { strokeStyle: color, lineWidth: least });
        ctx.beginPath();
        for (const { x, y } of [link.source, link.target]) ctx.lineTo(x, y);
        ctx.stroke();
      });
  }
}
