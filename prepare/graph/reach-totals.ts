import { components } from './components.js';
import type { Adjacency } from './dominators.js';

const WORDS = 32;
const BLOCK = WORDS * 32;

/** For each byte of a block's bit set, the weight of every combination of its eight bits. */
function fillWeightTable(table: Float64Array, weights: Float64Array, first: number): void {
  for (let byte = 0; byte < BLOCK / 8; byte++) {
    for (let bits = 1; bits < 256; bits++) {
      const component = first + byte * 8 + (31 - Math.clz32(bits & -bits));
      const weight = component < weights.length ? weights[component] : 0;
      table[byte * 256 + bits] = table[byte * 256 + (bits & (bits - 1))] + weight;
    }
  }
}

/**
 * For each node, the weight of all it reaches, itself included, each counted once. A walk per node would
 * be too slow on 20,000 packages, so reachability is kept in bit sets, a block of targets at a time.
 */
export function reachTotals(edges: Adjacency, weights: number[]): number[] {
  const folded = components(edges);
  const count = folded.edges.length;
  const foldedWeights = new Float64Array(count);
  weights.forEach((weight, node) => {
    foldedWeights[folded.of[node]] += weight;
  });

  const totals = new Float64Array(count);
  const table = new Float64Array((BLOCK / 8) * 256);
  const sets = new Int32Array(count * WORDS);
  const reachesBlock = new Uint8Array(count);
  for (let first = 0; first < count; first += BLOCK) {
    fillWeightTable(table, foldedWeights, first);
    sets.fill(0);
    reachesBlock.fill(0);
    for (let node = first; node < count; node++) {
      const row = node * WORDS;
      if (node < first + BLOCK) {
        sets[row + ((node - first) >> 5)] = 1 << (node - first);
        reachesBlock[node] = 1;
      }
      for (const next of folded.edges[node]) {
        if (reachesBlock[next] === 0) continue;
        reachesBlock[node] = 1;
        for (let word = 0; word < WORDS; word++) sets[row + word] |= sets[next * WORDS + word];
      }
      if (reachesBlock[node] === 0) continue;
      for (let word = 0; word < WORDS; word++) {
        for (let bits = sets[row + word], at = word * 1024; bits !== 0; bits >>>= 8, at += 256) {
          totals[node] += table[at + (bits & 255)];
        }
      }
    }
  }
  return weights.map((_, node) => totals[folded.of[node]]);
}
