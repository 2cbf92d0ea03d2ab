import compute, { type Column, type Request } from '../../graph/metrics/compute.js';
import { OnDemand } from '../../on-demand.js';
import { runAtOnce } from '../../steps.js';
import type { LayoutControl } from '../contract.js';
import { runTask } from '../worker/task.js';

const WORKER = new OnDemand('the metrics worker', () => import('./metrics-worker.js'));

/** A degree, a centrality, the community or the component of every node. */
export function computeMetric(request: Request): Column {
  return runAtOnce(compute(request));
}

/** As `computeMetric`, in a worker, or else in slices. */
export async function computeMetricAsync(request: Request, control: LayoutControl): Promise<Column> {
  const source = (await WORKER.load().catch(() => undefined))?.default;
  return runTask({ run: compute, source }, request, control);
}
