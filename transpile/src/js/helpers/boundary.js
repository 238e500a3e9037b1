// Values that cross to and from the host. A reader checks and copies a value of the host's, and a
// writer makes one. A `place` says where a value stands in its container, as `.price` or `[2]`.

import { $isOverflow } from "./failures.js";
import { $narrow, $safe } from "./integers.js";

/** @import { Int } from "./integers.js" */
/** @import { List } from "./values.js" */

/** @typedef {(value: any, place: string) => any} Converter */

/**
 * @param {unknown} value
 * @param {string} place
 * @param {string} expected
 */
export function $mismatch(value, place, expected) {
  const found = value == null || typeof value === "number" ? value : typeof value;
  return new TypeError(`${place}: expected ${expected}, got ${found}`);
}

/**
 * A mismatch in which a string may be of the right type, and so is quoted.
 * @param {unknown} value
 * @param {string} place
 * @param {string} expected
 */
export function $invalid(value, place, expected) {
  if (typeof value !== "string") return $mismatch(value, place, expected);
  const found = JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
  return new TypeError(`${place}: expected ${expected}, got ${found}`);
}

/**
 * Puts the container's place in front of a mismatch inside it.
 * @param {unknown} error
 * @param {string} place
 */
export function $within(error, place) {
  if (!(error instanceof TypeError)) return error;
  const path = place + error.message;
  return new TypeError(path.length > 400 ? `${path.slice(0, 100)}...${path.slice(-200)}` : path);
}

/** @type {Converter} */
export function $readInt(value, place) {
  if ($safe(value)) return value || 0;
  if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) return $narrow(value);
  throw $mismatch(value, place, "a safe integer or a 64-bit bigint");
}

/** @type {Converter} */
export function $readFloat(value, place) {
  if (typeof value === "number") return value;
  throw $mismatch(value, place, "a number");
}

/** @type {Converter} */
export function $readBool(value, place) {
  if (typeof value === "boolean") return value;
  throw $mismatch(value, place, "a boolean");
}

/**
 * @highText
 * @type {Converter}
 */
export function $readString(value, place) {
  if (typeof value !== "string") throw $mismatch(value, place, "a string");
  if (value.isWellFormed()) return value;
  throw new TypeError(`${place}: the string holds a lone surrogate`);
}

/** @type {Converter} */
export function $readUnit(value, place) {
  if (value == null) return null;
  throw $mismatch(value, place, "null");
}

/** @type {Converter} */
export function $same(value) {
  return value;
}

/** @type {Converter} */
export function $expectObject(value, place) {
  if (Array.isArray(value)) throw new TypeError(`${place}: expected an object, got an array`);
  if (typeof value !== "object" || value === null) throw $mismatch(value, place, "an object");
}

/** @type {Converter} */
export function $expectFunction(value, place) {
  if (typeof value !== "function") throw $mismatch(value, place, "a function");
}

/**
 * @param {unknown} value
 * @param {string} place
 * @param {number} [length]
 */
export function $expectArray(value, place, length) {
  if (!Array.isArray(value)) throw $mismatch(value, place, "an array");
  if (length !== undefined && value.length !== length) {
    throw new TypeError(`${place}: expected an array of ${length}, got one of ${value.length}`);
  }
}

/**
 * @param {unknown} tag
 * @param {string} expected
 */
export function $unknownTag(tag, expected) {
  if (typeof tag !== "string") return $mismatch(tag, ".tag", expected);
  return new TypeError(`.tag: expected ${expected}, got ${JSON.stringify(tag)}`);
}

/**
 * A field whose name every object inherits, such as `constructor`.
 * @param {Record<string, unknown>} object
 * @param {string} name
 */
export function $own(object, name) {
  return Object.hasOwn(object, name) ? object[name] : undefined;
}

/**
 * @param {unknown[]} array
 * @param {string} place
 * @param {Converter} read
 */
export function $readList(array, place, read) {
  $expectArray(array, place);
  /** @type {NonNullable<List<unknown>>} */
  const first = { head: 0, tail: null };
  let index = 0;
  try {
    for (let last = first; index < array.length; index++) {
      last = last.tail = { head: read(array[index], ""), tail: null };
    }
  } catch (error) {
    throw $within(error, `${place}[${index}]`);
  }
  return first.tail;
}

/** @param {Int} value */
export function $writeInt(value) {
  if ($safe(value)) return value;
  throw new RangeError(`${value} is not a safe integer; compile with --bigint`);
}

/**
 * @param {List<unknown>} list
 * @param {(value: any) => unknown} write
 */
export function $writeList(list, write) {
  const array = [];
  for (; list !== null; list = list.tail) array.push(write(list.head));
  return array;
}

/**
 * A converter of recursive data that keeps its stack on the heap: it yields each part that it needs.
 * @typedef {(value: any, place: string) => Generator<Request, any, any>} DeepConverter
 * @typedef {[convert: DeepConverter, value: unknown, place?: string]} Request
 */

/**
 * @param {unknown[]} array
 * @param {DeepConverter} read
 * @returns {ReturnType<DeepConverter>}
 */
export function* $readListDeep(array, read) {
  $expectArray(array, "");
  /** @type {NonNullable<List<unknown>>} */
  const first = { head: 0, tail: null };
  for (let index = 0, last = first; index < array.length; index++) {
    last = last.tail = { head: yield [read, array[index], `[${index}]`], tail: null };
  }
  return first.tail;
}

/**
 * @param {List<unknown>} list
 * @param {DeepConverter} write
 * @returns {ReturnType<DeepConverter>}
 */
export function* $writeListDeep(list, write) {
  const array = [];
  for (; list !== null; list = list.tail) array.push(yield [write, list.head]);
  return array;
}

/**
 * Converts recursive data, on the heap if it is too deep for the engine's stack.
 * @param {unknown} value
 * @param {string} place
 * @param {Converter} convert
 * @param {DeepConverter} convertDeep
 */
export function $convertAnyDepth(value, place, convert, convertDeep) {
  try {
    return convert(value, place);
  } catch (error) {
    if (!$isOverflow(error)) throw error;
  }
  /** @type {Request[]} */
  const path = [[convertDeep, value, place]];
  const frames = [convertDeep(value, "")];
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
      if (halfway[0] === convertPart && halfway[1] === part) {
        throw new TypeError(": the data contains itself");
      }
      path.push(step.value);
      frames.push(convertPart(part, ""));
    }
    return result;
  } catch (error) {
    throw $within(error, path.map((request) => request[2]).join(""));
  }
}
