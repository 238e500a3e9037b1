// Dijkstra's algorithm in plain JavaScript, with a binary heap.

/** @typedef {{ time: number, place: number }} Entry */

/** @type {(heap: Entry[], entry: Entry) => void} */
function push(heap, entry) {
  let at = heap.length;
  for (; at > 0 && heap[(at - 1) >> 1].time > entry.time; at = (at - 1) >> 1) {
    heap[at] = heap[(at - 1) >> 1];
  }
  heap[at] = entry;
}

/** @param {Entry[]} heap */
function pop(heap) {
  const first = heap[0];
  const last = /** @type {Entry} */ (heap.pop());
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1].time < heap[child].time) child++;
    if (heap[child].time >= last.time) break;
    heap[at] = heap[child];
    at = child;
  }
  if (heap.length > 0) heap[at] = last;
  return first;
}

/**
 * @param {number} count
 * @param {{ from: number, to: number, minutes: number }[]} roads
 * @param {number} start
 */
export function travel_times(count, roads, start) {
  /** @type {(typeof roads)[]} */
  const exits = Array.from({ length: count }, () => []);
  for (const road of roads) exits[road.from].push(road);
  /** @type {(number | null)[]} */
  const best = Array(count).fill(null);
  best[start] = 0;
  for (const heap = [{ time: 0, place: start }]; heap.length > 0; ) {
    const { time, place } = pop(heap);
    if (best[place] !== time) continue;
    for (const { to, minutes } of exits[place]) {
      const known = best[to];
      if (known !== null && known <= time + minutes) continue;
      best[to] = time + minutes;
      push(heap, { time: time + minutes, place: to });
    }
  }
  return best;
}
