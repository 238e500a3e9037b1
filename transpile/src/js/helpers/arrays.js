// Arrays that nothing can see change.
//
// An array with one owner is written in place; array_owners.rs marks those that get a second. A change
// to a shared array makes a new version, which takes the items, while the old one keeps a link to it
// and the item that was replaced (Baker, "Shallow binding makes functional arrays fast", 1991). After
// `b = set 0 7 a` on `[1, 2]`, `b` holds `[7, 2]` and `a` is "b, with 1 at index 0".
//
// Unlike in the paper, an old version that is used again gets items of its own, so reading two versions
// in turn costs one copy. The items are also copied once they have been handed on for an eighth of their
// number. That bounds what an old version can keep alive, and the copy has one owner again.
//
// Any call can overflow the engine's stack, and the program then starts again from older versions. So
// no helper calls anything while a version is half changed.

import { $failure } from "./failures.js";

/**
 * @typedef {object} Version
 * @property {any[]} items Empty while there is a `newer`, so that every read of them misses.
 * @property {number} length
 * @property {number} credit -1 with one owner; otherwise how often the items may yet be handed on.
 * @property {Version | null} owner The table that may write in this row; see array_rows.rs.
 * @property {Version | null} newer
 * @property {number} index Where `newer` differs.
 * @property {unknown} replaced What this version has there.
 */

/** @type {any[]} */
export const $noItems = [];

/**
 * @param {any[]} items
 * @param {number} credit
 * @returns {Version}
 */
export function $version(items, credit) {
  return { items, length: items.length, credit, owner: null, newer: null, index: 0, replaced: null };
}

/**
 * Notes that an array has a second owner.
 * @param {Version} array
 */
export function $share(array) {
  if (array.credit < 0) array.credit = array.length >> 3;
  array.owner = null;
}

/**
 * An array for the boundary, which takes over `items` and may have any number of owners.
 * @param {any[]} items
 */
export function $array(items) {
  return $version(items, items.length >> 3);
}

/**
 * The items, which stay right only until the array is next changed.
 * @param {Version} array
 */
export function $items(array) {
  if (array.newer === null) return array.items;
  const older = [];
  let newest = array;
  for (; newest.newer !== null; newest = newest.newer) older.push(newest);
  const items = newest.items.slice(0, array.length);
  for (let count = older.length - 1; count >= 0; count--) {
    const version = older[count];
    if (version.index < array.length) items[version.index] = version.replaced;
  }
  array.items = items;
  array.newer = array.replaced = null;
  return items;
}

/**
 * Called where `array.items[index]` gave nothing.
 * @param {Version} array
 * @param {number} index
 * @param {string} [position] Absent if the index is known to be in range.
 */
export function $item(array, index, position = "") {
  if (index >= 0 && index < array.length) return $items(array)[index];
  throw $failure("index out of range", position);
}

/**
 * The version after a shared array, in which the caller goes on to write at `index`.
 * @param {Version} array
 * @param {number} index
 */
export function $successor(array, index) {
  const items = $items(array);
  if (array.credit === 0) return $version(items.slice(), -1);
  const newer = $version(items, array.credit - 1);
  array.newer = newer;
  array.index = index;
  array.replaced = index < array.length ? items[index] : null;
  array.items = $noItems;
  array.credit = 0;
  return newer;
}

/**
 * The array in whose items the caller may write at `index`. The write stands in the caller, where the
 * engine sees only one kind of item.
 * @param {Version} array
 * @param {number} index
 * @param {string} position
 */
export function $writable(array, index, position) {
  if (index >= 0 && index < array.length) return array.credit < 0 ? array : $successor(array, index);
  throw $failure("index out of range", position);
}

/**
 * The row in whose items the caller may write at `x`.
 * @param {Version} table From `$writable`, so it has one owner, or else is new and owns no row.
 * @param {number} y
 * @param {number} x
 * @param {string} position
 * @returns {Version}
 */
export function $writableRow(table, y, x, position) {
  const row = table.items[y];
  if (row.owner === table && x >= 0 && x < row.length) return row;
  const next = $writable(row, x, position);
  const isCopy = next.credit < 0;
  $share(next);
  if (isCopy) next.owner = table;
  return (table.items[y] = next);
}

/**
 * Fails unless an array may be so long.
 * @param {number} length
 * @param {string} position
 */
export function $limitLength(length, position) {
  if (length > 2 ** 26) throw $failure("out of memory", position);
}

/**
 * @param {unknown} item
 * @param {Version} array
 * @param {string} position
 */
export function $push(item, array, position) {
  $limitLength(array.length + 1, position);
  const longer = array.credit < 0 ? array : $successor(array, array.length);
  longer.items.push(item);
  longer.length++;
  return longer;
}

/**
 * @param {number} count
 * @param {unknown} item
 * @param {string} position
 */
export function $repeatItem(count, item, position) {
  $limitLength(count, position);
  return $version(count > 0 ? new Array(count).fill(item) : [], -1);
}

/** @param {import("./values.js").List<unknown>} list */
export function $arrayOfList(list) {
  const items = [];
  for (; list !== null; list = list.tail) items.push(list.head);
  return $version(items, -1);
}
