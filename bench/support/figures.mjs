// A line of the report: a figure, its baseline from the same run, and the target for their ratio.
export const amount = (value, unit) => ({ value, unit });

const rounded = (value) =>
  value >= 100 ? Math.round(value).toLocaleString('en-US') : value.toPrecision(3);
const worded = ({ value, unit }) => `${rounded(value)} ${unit}`;

export const plain = (work, figure) => ({ work, figure: worded(figure) });

function compared(work, figure, baseline, judge) {
  const ratio = figure.value / baseline.value;
  return { ...plain(work, figure), baseline: worded(baseline), ...judge(ratio) };
}

export const atLeast = (percent, work, figure, baseline) =>
  compared(work, figure, baseline, (ratio) => ({
    ratio: `${(ratio * 100).toFixed(1)}%`,
    target: `≥ ${percent}%`,
    met: ratio * 100 >= percent,
  }));

export const atMost = (times, work, figure, baseline) =>
  compared(work, figure, baseline, (ratio) => ({
    ratio: `${ratio.toFixed(2)}×`,
    target: `≤ ${times}×`,
    met: ratio <= times,
  }));

const MOST_MEGABYTES = 512;

export const memory = (work, { megabytes }) => ({
  ...plain(`${work}: peak memory`, amount(megabytes, 'MB')),
  target: `< ${MOST_MEGABYTES} MB`,
  met: megabytes < MOST_MEGABYTES,
});

/** What each of so many things added to a store. */
export function stored(thing, count, after, before) {
  const each = (part, unit) => amount((after[part] - (before?.[part] ?? 0)) / count, unit);
  return [
    plain(thing, each('events', 'events')),
    plain(`${thing}: their content`, each('content', 'bytes')),
    plain(`${thing}: in the log`, each('log', 'bytes')),
    plain(`${thing}: in the read models`, each('readModels', 'bytes')),
  ];
}

const COLUMNS = {
  Work: ({ work }) => work,
  Figure: ({ figure }) => figure,
  Baseline: ({ baseline = '' }) => baseline,
  Ratio: ({ ratio = '' }) => ratio,
  Target: ({ target = '' }) => target,
  Met: ({ met }) => ({ true: 'yes', false: 'no' })[met] ?? '',
  Load: ({ load }) => load.toFixed(1),
};

/** In Markdown, as docs/explanation/performance.md has it. */
export function table(lines) {
  const columns = Object.entries(COLUMNS).map(([title, cellOf]) => {
    const cells = lines.map(cellOf);
    const width = Math.max(title.length, ...cells.map(({ length }) => length));
    return [title, '-'.repeat(width), ...cells].map((cell) => cell.padEnd(width));
  });
  return columns[0].map((_, row) => `| ${columns.map((cells) => cells[row]).join(' | ')} |`);
}
