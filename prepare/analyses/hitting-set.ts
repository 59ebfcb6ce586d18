/** Past this many steps the best answer so far stands. Only ranges with many `||` get near it. */
const MAX_STEPS = 20_000;

function last(set: number[]): number {
  return set[set.length - 1];
}

/** Sets that share no member each need their own pick, so their number is a lower bound. */
function disjointCount(sets: number[][]): number {
  const used = new Set<number>();
  let count = 0;
  for (const set of sets) {
    if (set.some((member) => used.has(member))) continue;
    for (const member of set) used.add(member);
    count++;
  }
  return count;
}

/**
 * The fewest numbers such that every set holds one; higher numbers are preferred. Sets are sorted and not
 * empty. For ordinary ranges the first, greedy answer meets the lower bound, and nothing is searched.
 */
export function smallestHittingSet(allSets: number[][]): number[] {
  const sets = [...new Map(allSets.map((set) => [set.join(), set])).values()].sort(
    (a, b) => last(a) - last(b) || a.length - b.length,
  );
  let best: number[] = [];
  for (const set of sets) if (!set.some((member) => best.includes(member))) best.push(last(set));

  let steps = 0;
  function search(open: number[][], picked: number[]): void {
    if (picked.length + disjointCount(open) >= best.length || steps++ > MAX_STEPS) return;
    if (open.length === 0) {
      best = picked;
      return;
    }
    const narrowest = open.reduce((a, b) => (b.length < a.length ? b : a));
    for (const member of [...narrowest].reverse()) {
      search(
        open.filter((set) => !set.includes(member)),
        [...picked, member],
      );
    }
  }
  search(sets, []);
  return best.sort((a, b) => a - b);
}
