// The benchmark prints Markdown, in the form that docs/benchmark.md has.
export const missed = [];

export function table(title, ...columns) {
  console.log(`\n### ${title}\n\n| ${columns.join(' | ')} |\n|${' --- |'.repeat(columns.length)}`);
}

export function row(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function seconds(value) {
  return `${value.toFixed(2)} s`;
}

function judged(text, holds) {
  if (!holds) missed.push(text);
  return holds ? text : `**${text}: missed**`;
}

export function atMost(value, limit, unit) {
  return judged(
    `${value.toFixed(value >= 50 || Number.isInteger(value) ? 0 : 2)}${unit} (at most ${limit})`,
    value <= limit,
  );
}

export function atLeast(value, limit, unit) {
  return judged(`${value.toFixed(1)}${unit} (at least ${limit})`, value >= limit);
}

/** How many times faster we are; `least` is the target, if there is one. */
export function speedUp(ours, theirs, least) {
  const text =
    ours <= theirs
      ? `${(theirs / ours).toFixed(least === undefined ? 1 : 2)}x faster`
      : `${(ours / theirs).toFixed(1)}x slower`;
  return least === undefined ? text : judged(`${text} (at least ${least})`, theirs / ours >= least);
}
