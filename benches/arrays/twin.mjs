// The loops of loops.ls, on JavaScript arrays.

/** @param {number} limit */
export function sieve(limit) {
  const marks = new Array(limit + 1).fill(true);
  let count = 0;
  for (let n = 2; n <= limit; n++) {
    if (!marks[n]) continue;
    count++;
    for (let multiple = n * n; multiple <= limit; multiple += n) marks[multiple] = false;
  }
  return count;
}

/** @param {number} capacity */
export function knapsack(capacity) {
  const best = new Array(capacity + 1).fill(0);
  for (let thing = 1; thing <= 200; thing++) {
    const weight = ((thing * 37) % 401) + 1;
    const value = (thing * 91) % 503;
    for (let room = capacity; room >= weight; room--) {
      best[room] = Math.max(best[room], best[room - weight] + value);
    }
  }
  return best[capacity];
}

/** @param {number} size */
export function paths(size) {
  const table = new Array(size * size).fill(1);
  for (let y = 1; y < size; y++) {
    for (let x = 1; x < size; x++) {
      const at = y * size + x;
      table[at] = (table[at - 1] + table[at - size]) % 1_000_003;
    }
  }
  return table[size * size - 1];
}

/** @param {number} size */
export function paths_in_rows(size) {
  const table = Array.from({ length: size }, () => new Array(size).fill(1));
  for (let y = 1; y < size; y++) {
    for (let x = 1; x < size; x++) table[y][x] = (table[y][x - 1] + table[y - 1][x]) % 1_000_003;
  }
  return table[size - 1][size - 1];
}
