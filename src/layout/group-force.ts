import { forceCollide } from 'd3-force';
import { mean } from '../graph/statistics.js';
import type { MovingBodies } from './bodies.js';
import { seededRandom } from '../graph/random.js';

export interface GroupForceSettings {
  strength: number;
  /** The gap to keep between groups. */
  padding: number;
  /** A group of n nodes may spread to a radius of `spacing` × (√n + 1). */
  spacing: number;
  /** Only pulls. Where something else keeps groups interleaved, pushing them apart would stretch them without end. */
  gentle?: boolean;
}

interface Blob {
  index: number;
  x: number;
  y: number;
  vx: number;
  vy: number;
  radius: number;
  members: readonly number[];
}

/** With more groups and loose nodes than this, keeping them apart would cost more than the rest of a tick. */
const MAX_SEPARATED = 3000;
/** A group's rim, and the push between groups, fade later than the links' pull does, and so have the last word. */
const FIRMNESS_GAIN = 30;
const MAX_FIRMNESS = 0.5;
/** Whole groups repel each other far more than the few links between them pull, so they are drawn to the middle. */
const COHESION = 0.3;
/** The rim lies at this multiple of the members' root mean square distance. For an even disc that is √2. */
const RIM = 1.5;

/** Pulls a group's members inward, and those beyond its rim firmly. Returns how far the group reaches. */
function gather(blob: Blob, { x, y, vx, vy }: MovingBodies, pull: number, firmness: number, spacing: number): number {
  const { members } = blob;
  let squares = 0;
  for (const node of members) squares += (blob.x - x[node]) ** 2 + (blob.y - y[node]) ** 2;
  // Without the cap, links to other groups stretch a group, which then pushes those further away.
  const rim = Math.min(RIM * Math.sqrt(squares / members.length), spacing * (Math.sqrt(members.length) + 1));
  let [reach, recoilX, recoilY] = [0, 0, 0];
  for (const node of members) {
    const dx = blob.x - x[node];
    const dy = blob.y - y[node];
    const distance = Math.sqrt(dx * dx + dy * dy);
    const share = pull + (distance > rim ? firmness * (1 - rim / distance) : 0);
    vx[node] += dx * share;
    vy[node] += dy * share;
    recoilX += (dx * share) / members.length;
    recoilY += (dy * share) / members.length;
    reach = Math.max(reach, distance);
  }
  for (const node of members) {
    vx[node] -= recoilX;
    vy[node] -= recoilY;
  }
  return Math.min(reach, rim);
}

/** Pulls the nodes of each group together, and keeps other groups and loose nodes out of it. */
export class GroupForce {
  readonly #groupCount: number;
  readonly #blobs: Blob[];
  readonly #collide = forceCollide<Blob>((blob) => blob.radius);
  readonly #random = seededRandom(1);

  constructor(groups: readonly (readonly number[])[], nodeCount: number) {
    const toBlob = (members: readonly number[], index: number): Blob => {
      return { index, x: 0, y: 0, vx: 0, vy: 0, radius: 0, members };
    };
    const isLoose = new Uint8Array(nodeCount).fill(1);
    for (const members of groups) for (const node of members) isLoose[node] = 0;
    const loose = groups.length ? [...isLoose.keys()].filter((node) => isLoose[node]) : [];
    const extras = groups.length + loose.length > MAX_SEPARATED ? [] : loose.map((node) => [node]);
    this.#blobs = [...groups, ...extras].map(toBlob);
    this.#groupCount = groups.length;
  }

  /** `radii` are the nodes' own, where they are known. */
  apply(
    bodies: MovingBodies,
    { strength, padding, spacing, gentle }: GroupForceSettings,
    alpha: number,
    radii?: Float32Array,
  ): void {
    const { x, y, vx, vy } = bodies;
    const blobs = this.#blobs;
    const firmness = gentle ? 0 : Math.min(MAX_FIRMNESS, FIRMNESS_GAIN * strength * alpha);
    const [middleX, middleY] = [mean(x), mean(y)];
    for (const blob of blobs) {
      const { members } = blob;
      blob.x = blob.y = blob.vx = blob.vy = blob.radius = 0;
      for (const node of members) {
        blob.x += x[node] / members.length;
        blob.y += y[node] / members.length;
        if (radii) blob.radius += radii[node] / members.length;
      }
      if (blob.index >= this.#groupCount) continue;
      blob.radius += gather(blob, bodies, strength * alpha, firmness, spacing) + padding / 2;
      if (gentle) continue;
      blob.vx = (middleX - blob.x) * COHESION * strength * alpha;
      blob.vy = (middleY - blob.y) * COHESION * strength * alpha;
    }
    if (blobs.length <= MAX_SEPARATED) {
      this.#collide.initialize(blobs, this.#random);
      this.#collide.strength(firmness)(alpha);
    }
    // Groups give way by their size and not by their mass, which must not set the whole graph adrift.
    const drift = (axis: 'vx' | 'vy'): number =>
      blobs.reduce((total, blob) => total + blob[axis] * blob.members.length, 0) / x.length;
    const [driftX, driftY] = [drift('vx'), drift('vy')];
    for (const blob of blobs) {
      for (const node of blob.members) {
        vx[node] += blob.vx - driftX;
        vy[node] += blob.vy - driftY;
      }
    }
  }
}
