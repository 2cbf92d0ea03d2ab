export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export const median = (values) => quantile(values, 0.5);
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;

const rounded = (value) => Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 4 });

export const ms = (value) => `${rounded(value)} ms`;
export const times = (ratio) => `${rounded(ratio)}×`;
export const megabytes = (bytes) => `${rounded(bytes / 1e6)} MB`;
export const count = (size) => size.toLocaleString('en');
