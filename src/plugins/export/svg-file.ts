import { escapeXml, round, SVG_NAMESPACE, tag } from '../../render/xml.js';
import type { Picture } from './picture.js';
import { toHexAndAlpha } from './svg/paints.js';
import { SvgRecorder } from './svg/svg-recorder.js';

export function wrapInSvg({ viewport: { width, height } }: Picture, scale: number, content: string): string {
  const attributes = {
    xmlns: SVG_NAMESPACE,
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width: round(width * scale),
    height: round(height * scale),
    viewBox: `0 0 ${width} ${height}`,
  };
  return tag('svg', attributes, `\n${content}\n`);
}

export function writeSvg(picture: Picture, scale: number, title: string | null): string {
  const { width, height, k } = picture.viewport;
  // A tenth of a graph unit must survive, for those who zoom into a large graph.
  const recorder = new SvgRecorder(width, height, Math.max(2, Math.ceil(1 - Math.log10(k))));
  picture.draw(recorder.ctx, 1);
  const [fill, alpha] = toHexAndAlpha(picture.background);
  const parts = [
    title && tag('title', {}, escapeXml(title)),
    alpha && tag('rect', { width, height, fill, 'fill-opacity': alpha < 1 ? alpha : undefined }),
    recorder.markup,
    picture.overlay,
  ];
  return wrapInSvg(picture, scale, parts.filter(Boolean).join('\n'));
}
