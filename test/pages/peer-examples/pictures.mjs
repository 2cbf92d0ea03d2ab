import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';

async function compareInPage([pngs, wantsPicture]) {
  // Sums of small squares forgive a different antialiasing, but not a shift, a colour or a missing mark.
  const CELL = 4;
  const images = await Promise.all(
    pngs.map(async (png) => createImageBitmap(await (await fetch(`data:image/png;base64,${png}`)).blob())),
  );
  const { width, height } = images[0];
  const canvas = Object.assign(document.createElement('canvas'), { width: 2 * width, height });
  const ctx = canvas.getContext('2d', { willReadFrequently: true });
  const [peer, ours] = images.map((image, side) => {
    ctx.drawImage(image, side * width, 0);
    const { data } = ctx.getImageData(side * width, 0, width, height);
    const cells = new Float64Array((3 * width * height) / CELL ** 2);
    for (let i = 0; i < width * height; i++) {
      const cell = Math.floor(i / width / CELL) * (width / CELL) + Math.floor((i % width) / CELL);
      for (let channel = 0; channel < 3; channel++) cells[3 * cell + channel] += data[4 * i + channel];
    }
    return cells;
  });
  const background = [0, 1, 2].map((channel) => {
    const values = peer.filter((_, i) => i % 3 === channel).sort();
    return values[values.length >> 1];
  });
  const ink = peer.reduce((sum, value, i) => sum + Math.abs(value - background[i % 3]), 0);
  const difference = peer.reduce((sum, value, i) => sum + Math.abs(value - ours[i]), 0);
  return { share: difference / ink, picture: wantsPicture && canvas.toDataURL().split(',')[1] };
}

/**
 * How much two pages differ, as a share of what the first one draws: 0 for equal pictures, 1 for an empty second one.
 * With PICTURES=folder, the two are saved there side by side.
 */
export async function pictureDifference(pages, name) {
  const folder = process.env.PICTURES;
  const pngs = await Promise.all(pages.map(async (page) => (await page.screenshot()).toString('base64')));
  const { share, picture } = await pages[0].evaluate(compareInPage, [pngs, !!folder]);
  if (folder) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(path.join(folder, `${name}.png`), picture, 'base64');
  }
  return share;
}
