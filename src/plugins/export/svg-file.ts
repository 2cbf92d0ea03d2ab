import { escapeXml, round, SVG_NAMESPACE, SvgRecorder, toHexAndAlpha, xmlTag, type Ruler } from '../../plugin.js';
import type { Picture } from './picture.js';

export function wrapInSvg({ viewport: { width, height } }: Picture, scale: number, content: string): string {
  const attributes = {
    xmlns: SVG_NAMESPACE,
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width: round(width * scale),
    height: round(height * scale),
    viewBox: `0 0 ${width} ${height}`,
  };
  return xmlTag('svg', attributes, `\n${content}\n`);
}

export function writeSvg(picture: Picture, scale: number, title: string | null, ruler: Ruler): string {
  const { width, height, k } = picture.viewport;
  // A tenth of a graph unit must survive, for those who zoom into a large graph.
  const recorder = new SvgRecorder(width, height, Math.max(2, Math.ceil(1 - Math.log10(k))), ruler);
  picture.draw(recorder.ctx, 1);
  const [fill, alpha] = toHexAndAlpha(picture.background);
  const parts = [
    title && xmlTag('title', {}, escapeXml(title)),
    alpha && xmlTag('rect', { width, height, fill, 'fill-opacity': alpha < 1 ? alpha : undefined }),
    recorder.markup,
    picture.overlay,
  ];
  return wrapInSvg(picture, scale, parts.filter(Boolean).join('\n'));
}
