// The room that right-angled links need to pass each other between two ranks.

/** Between two links, and what the least channel has to spare for one. */
const [TRACK, SPARE] = [8, 6];
/** A shorter sideways move is mostly saved by meeting a node off its middle. */
const SHORTEST = 12;

/** What a channel needs beyond its least height. `runs` are the links' sideways moves in it. */
export function roomForTracks(runs: number[][]): number {
  const long = runs.filter(([from, to]) => Math.abs(to - from) > SHORTEST);
  const [starts, ends] = [Math.min, Math.max].map((pick) => Float64Array.from(long, (run) => pick(...run)).sort());
  let [most, ended] = [0, 0];
  starts.forEach((start, i) => {
    while (ends[ended] <= start) ended++;
    most = Math.max(most, i + 1 - ended);
  });
  return Math.max(0, TRACK * most - SPARE);
}
