// Lists, arrays and maps that cross to and from the host; boundary.js has the conventions.
//
// Those that call `$part` are templates. Each type gets its own copy, in which `$part` is the converter
// of its items, since an engine inlines a call only where it always meets the same function. `depth`
// counts the levels of recursive data above, and is `undefined` for any other data.

import { $array, $items } from "./arrays.js";
import { $expectArray, $expectObject, $readString, $setOwn, $within, $wrong } from "./boundary.js";
import { $plain } from "./measured.js";

/** @import { Version } from "./arrays.js" */
/** @import { List } from "./values.js" */

/** @typedef {List<{ _0: string, _1: unknown }>} Entries */

export const $part = /** @type {(value: unknown, ...context: unknown[]) => unknown} */ (() => {});

/** Stands for the reader of strings that the program needs. */
export const $readKey = $readString;

/**
 * @param {unknown[]} array
 * @param {string} place
 * @param {number} [depth]
 */
export function $readList(array, place, depth) {
  $expectArray(array, place);
  /** @type {List<unknown>} */
  let first = null;
  let index = 0;
  try {
    for (let last = null; index < array.length; index++) {
      const cell = { head: $part(array[index], "", depth), tail: null };
      if (last === null) first = cell;
      else /** @type {NonNullable<List<unknown>>} */ (last).tail = cell;
      last = cell;
    }
  } catch (error) {
    throw $within(error, `${place}[${index}]`);
  }
  return first;
}

/**
 * @param {List<unknown>} list
 * @param {number} [depth]
 */
export function $writeList(list, depth) {
  let length = 0;
  for (let rest = list; rest !== null; rest = rest.tail) length += 1;
  const array = new Array(length);
  for (let index = 0; list !== null; list = list.tail) array[index++] = $part(list.head, depth);
  return array;
}

/**
 * @param {unknown[]} array
 * @param {string} place
 * @param {number} [depth]
 */
export function $readArray(array, place, depth) {
  $expectArray(array, place);
  const items = new Array(array.length);
  let index = 0;
  try {
    for (; index < items.length; index++) items[index] = $part(array[index], "", depth);
  } catch (error) {
    throw $within(error, `${place}[${index}]`);
  }
  return $array(items);
}

/**
 * @param {Version} version
 * @param {number} [depth]
 */
export function $writeArray(version, depth) {
  const items = $items(version);
  const array = new Array(version.length);
  for (let index = 0; index < array.length; index++) array[index] = $part(items[index], depth);
  return array;
}

/**
 * The keys of an object that stands for a map. A `Map` of JavaScript's would seem to have none.
 * @param {object} object
 * @param {string} place
 */
export function $keys(object, place) {
  $expectObject(object, place);
  const kind = Object.prototype.toString.call(object).slice(8, -1);
  if (kind === "Object") return Object.keys(object);
  throw $wrong(place, `expected a plain object, got ${kind}`);
}

/**
 * @param {Record<string, unknown>} object
 * @param {string} place
 * @param {number} [depth]
 */
export function $readEntries(object, place, depth) {
  /** @type {Entries} */
  let entries = null;
  for (const key of $keys(object, place)) {
    try {
      entries = { head: { _0: $readKey(key, ""), _1: $part(object[key], "", depth) }, tail: entries };
    } catch (error) {
      throw $within(error, `${place}[${JSON.stringify(key)}]`);
    }
  }
  return entries;
}

/**
 * @param {Entries} entries
 * @param {number} [depth]
 */
export function $writeEntries(entries, depth) {
  /** @type {Record<string, unknown>} */
  const object = {};
  for (; entries !== null; entries = entries.tail) {
    const key = $plain(entries.head._0);
    const value = $part(entries.head._1, depth);
    if (key in object) $setOwn(object, key, value);
    else object[key] = value;
  }
  return object;
}

/**
 * A converter of recursive data that keeps its stack on the heap: it yields each part that it needs.
 * @typedef {(value: any) => Generator<Request, any, any>} DeepConverter
 * @typedef {[convert: DeepConverter, value: unknown, place?: string]} Request
 */

/**
 * @param {unknown[]} array
 * @param {DeepConverter} read
 * @returns {ReturnType<DeepConverter>}
 */
export function* $readItemsDeep(array, read) {
  $expectArray(array, "");
  const items = [];
  for (let index = 0; index < array.length; index++) items.push(yield [read, array[index], `[${index}]`]);
  return items;
}

/**
 * @param {List<unknown>} list
 * @param {DeepConverter} write
 * @returns {ReturnType<DeepConverter>}
 */
export function* $writeItemsDeep(list, write) {
  const array = [];
  for (; list !== null; list = list.tail) array.push(yield [write, list.head]);
  return array;
}

/**
 * @param {Record<string, unknown>} object
 * @param {DeepConverter} read
 * @returns {ReturnType<DeepConverter>}
 */
export function* $readEntriesDeep(object, read) {
  /** @type {Entries} */
  let entries = null;
  for (const key of $keys(object, "")) {
    const place = `[${JSON.stringify(key)}]`;
    entries = { head: { _0: $readKey(key, place), _1: yield [read, object[key], place] }, tail: entries };
  }
  return entries;
}

/**
 * @param {Entries} entries
 * @param {DeepConverter} write
 * @returns {ReturnType<DeepConverter>}
 */
export function* $writeEntriesDeep(entries, write) {
  const object = {};
  for (; entries !== null; entries = entries.tail) $setOwn(object, $plain(entries.head._0), yield [write, entries.head._1]);
  return object;
}

/**
 * Converts the part of some recursive data that lies too deep for the engine's stack.
 * @param {DeepConverter} convert
 * @param {unknown} value
 * @param {string} [place]
 */
export function $convertDeep(convert, value, place) {
  /** @type {Request[]} */
  const path = [[convert, value, place]];
  const frames = [convert(value)];
  try {
    let result;
    while (frames.length > 0) {
      const step = frames[frames.length - 1].next(result);
      result = step.value;
      if (step.done) {
        frames.pop();
        path.pop();
        continue;
      }
      // A walk round a cycle repeats itself, so it soon meets what it met half-way.
      const [convertPart, part] = step.value;
      const halfway = path[path.length >> 1];
      if (halfway[0] === convertPart && halfway[1] === part) throw $wrong("", "the data contains itself");
      path.push(step.value);
      frames.push(convertPart(part));
    }
    return result;
  } catch (error) {
    throw $within(error, path.map((request) => request[2]).join(""));
  }
}
