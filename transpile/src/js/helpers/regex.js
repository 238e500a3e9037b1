// Pike's machine, with each step remembered. It is the twin of the runtime's text/regex/machine.rs,
// which explains it; the compiler's regex/mod.rs describes the automaton.

/** @import { List } from "./values.js" */

/**
 * `threads` are the instructions at which they wait, and `before` is the kind of the last character.
 * `next` and `moves` go by class.
 * @typedef {{ threads: number[], before: number, isOver: boolean, next: State[], moves: number[][] }} State
 */

/**
 * A thread after a step: its instruction, its parent's place in the old state, and the slots it saved.
 * @typedef {number[]} Path
 */

/** @typedef {ReturnType<typeof $machine>} Machine */

/**
 * @lowText
 * @param {string} automaton
 * @param {number} first The instruction to start at: 0 for a search, and 3 to match all of the text.
 * @param {boolean} anyWillDo Whether to stop at any match, even if a better one may follow.
 */
export function $machine(automaton, first, anyWillDo) {
  const rows = automaton.slice(automaton.lastIndexOf("/") + 2).split(" ");
  const [widths, classes, kinds, code, ...sets] = rows.map((row) => JSON.parse(`[${row}]`));
  const accept = code.length / 2 - 1;
  let end = 0;
  const runEnds = widths.map((/** @type {number} */ width) => (end += width));
  /** @type {Map<string, State>} */
  const states = new Map();
  /** @type {State[]} */
  const starts = [];
  let remembered = 0;

  /** @type {(point: number) => number} */
  const classOf = (point) => {
    let low = 0;
    for (let high = runEnds.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (runEnds[middle] > point) high = middle;
      else low = middle + 1;
    }
    return classes[low];
  };

  /** @type {(threads: number[], before: number) => State} */
  const stateOf = (threads, before) => {
    const key = `${before},${threads}`;
    const isOver = (threads[0] ?? accept) === accept;
    const state = states.get(key) ?? { threads, before, isOver, next: [], moves: [] };
    states.set(key, state);
    return state;
  };

  /** @type {(state: State, group: number, left?: Path[]) => State} */
  const learn = (state, group, left = []) => {
    const pending = state.threads.map((at, parent) => [at, parent]).reverse();
    const visited = new Set();
    for (let path; (path = pending.pop()); ) {
      const [at, ...rest] = path;
      const operation = code[2 * at];
      const operand = code[2 * at + 1];
      const onward = [at + 1, ...rest];
      const jumped = [at + operand, ...rest];
      if (visited.has(at)) continue;
      visited.add(at);
      if (operation === 0 && sets[operand].includes(group)) left.push(onward);
      if (operation === 1 && (operand >> (5 * state.before + kinds[group])) & 1) pending.push(onward);
      if (operation === 2) pending.push(path.includes(operand, 2) ? onward : [...onward, operand]);
      if (operation === 3) pending.push(jumped);
      if (operation === 4) pending.push(jumped, onward);
      if (operation === 5) pending.push(onward, jumped);
      if (operation === 6 && (first === 0 || group === 0)) {
        if (anyWillDo) left.length = 0;
        left.push(path);
        break;
      }
    }
    // A few megabytes. The states that are forgotten cannot be reached from the new ones.
    if ((remembered += left.length + kinds.length) > 4e5) {
      states.clear();
      remembered = starts.length = 0;
    }
    return (state.next[group] = stateOf(left.map((thread) => thread[0]), kinds[group]));
  };

  /** @type {(before: number) => State} */
  const start = (before) => (starts[before] = stateOf([first], before));
  const ascii = Array.from({ length: 128 }, (_, point) => classOf(point));
  return { ascii, classOf, kinds, code, starts, start, learn };
}

/**
 * @param {Machine} machine
 * @param {string} text
 */
export function $test(machine, text) {
  const ascii = machine.ascii;
  let state = machine.starts[0] ?? machine.start(0);
  for (let offset = 0; offset < text.length && !state.isOver; offset++) {
    const point = /** @type {number} */ (text.codePointAt(offset));
    const group = point < 128 ? ascii[point] : machine.classOf(point);
    if (point > 0xffff) offset++;
    state = state.next[group] ?? machine.learn(state, group);
  }
  return (state.next[0] ?? machine.learn(state, 0)).threads.length > 0;
}

/**
 * Each pair is a register and the one that it is set from, or -1 for the present offset.
 * @param {Path[]} paths
 * @param {number} slots
 */
export function $moves(paths, slots) {
  /** @type {number[]} */
  const moves = [];
  paths.forEach((path, thread) => {
    for (let slot = 0; slot < slots; slot++) {
      const from = path.includes(slot, 2) ? -1 : path[1] * slots + slot;
      if (from !== thread * slots + slot) moves.push(thread * slots + slot, from);
    }
  });
  return moves;
}

/** Those of all threads, one after another. Nothing else runs during a search, so all can share them. */
export const $registers = [-1];

/** The moves of one step happen at once, so their values wait here. */
export const $moving = [-1];

/**
 * The slots of the first match from `offset` on.
 * @param {Machine} machine
 * @param {number} slots
 * @param {number} offset
 * @param {string} text
 */
export function $search(machine, slots, offset, text) {
  const ascii = machine.ascii;
  const last = offset > 0 ? text.charCodeAt(offset - 1) : -1;
  const before = last < 0 ? 0 : last < 128 ? machine.kinds[ascii[last]] : 1;
  let state = machine.starts[before] ?? machine.start(before);
  for (let slot = 0; slot < slots; slot++) $registers[slot] = -1;
  while (!state.isOver) {
    const point = offset < text.length ? /** @type {number} */ (text.codePointAt(offset)) : -1;
    const group = point < 0 ? 0 : point < 128 ? ascii[point] : machine.classOf(point);
    let moves = state.moves[group];
    if (moves === undefined) {
      /** @type {Path[]} */
      const paths = [];
      machine.learn(state, group, paths);
      moves = state.moves[group] = $moves(paths, slots);
    }
    for (let at = 0; at < moves.length; at += 2) {
      $moving[at >> 1] = moves[at + 1] < 0 ? offset : $registers[moves[at + 1]];
    }
    for (let at = 0; at < moves.length; at += 2) $registers[moves[at]] = $moving[at >> 1];
    state = state.next[group];
    offset += point > 0xffff ? 2 : 1;
  }
  /** @type {List<number>} */
  let found = null;
  for (let slot = state.threads.length * slots; slot > 0; ) {
    found = { head: $registers[--slot], tail: found };
  }
  return found;
}

/** @type {Record<string, Machine>} */
export const $forMatches = {};

/** @type {(automaton: string, text: string) => boolean} */
export function $regexMatches(automaton, text) {
  return $test(($forMatches[automaton] ??= $machine(automaton, 3, true)), text);
}

/** @type {Record<string, Machine>} */
export const $forContains = {};

/** @type {(automaton: string, text: string) => boolean} */
export function $regexContains(automaton, text) {
  return $test(($forContains[automaton] ??= $machine(automaton, 0, true)), text);
}

/** @type {Record<string, Machine>} */
export const $forFind = {};

/** @type {(automaton: string, offset: number, text: string) => List<number>} */
export function $regexFind(automaton, offset, text) {
  return $search(($forFind[automaton] ??= $machine(automaton, 0, false)), 2, offset, text);
}

/** @type {Record<string, Machine>} */
export const $forCaptures = {};

/** @type {(automaton: string, offset: number, text: string) => List<number>} */
export function $regexCaptures(automaton, offset, text) {
  const machine = ($forCaptures[automaton] ??= $machine(automaton, 0, false));
  return $search(machine, machine.code.at(-1), offset, text);
}
