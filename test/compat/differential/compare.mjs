/** Curvatures are kept in single precision. */
const NUMBER_TOLERANCE = 1e-5;
/** The share of the ink in which two pictures may differ. */
const PICTURE_TOLERANCE = 0.04;

function isAlike(a, b) {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) <= NUMBER_TOLERANCE * (1 + Math.abs(a));
  if (!a || !b || typeof a !== 'object' || typeof b !== 'object') return a === b;
  return Object.keys({ ...a, ...b }).every((key) => isAlike(a[key], b[key]));
}

function pictureGap(a, b) {
  const ink = a.reduce((sum, value) => sum + value, 0);
  return a.length === b.length && ink ? a.reduce((sum, value, i) => sum + Math.abs(value - b[i]), 0) / ink : 1;
}

/** Says where compat's log first departs from the peer's. Undefined when it does not. */
export function findDifference(peer, compat) {
  for (let i = 0; i < Math.max(peer.length, compat.length); i++) {
    let [theirs, ours] = [peer[i], compat[i]];
    if (theirs?.[0] === 'picture' && ours?.[0] === 'picture') {
      const gap = pictureGap(theirs[1], ours[1]);
      if (gap <= PICTURE_TOLERANCE) continue;
      [theirs, ours] = ['a picture', `${(100 * gap).toFixed(1)}% off`];
    } else if (isAlike(theirs, ours)) continue;
    else if (theirs?.[0] === 'data' && ours?.[0] === 'data') {
      const at = theirs.findIndex((item, n) => !isAlike(item, ours[n]));
      [theirs, ours] = [theirs[at], ours[at]];
    }
    const steps = peer.slice(0, i).filter(([label]) => label.startsWith('step'));
    const before = (steps.length ? steps : peer.slice(0, i).slice(-4)).map(([label]) => label).join(', ');
    const show = (entry) => JSON.stringify(entry)?.slice(0, 400);
    return `Entry ${i}, after ${before}\n  peer:   ${show(theirs)}\n  compat: ${show(ours)}`;
  }
}
