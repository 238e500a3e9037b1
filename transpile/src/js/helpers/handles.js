// What the host holds in place of a value of an opaque type.

import { $mismatch } from "./boundary.js";

/**
 * `brand` stands for the type. The host never sees one, and so can neither make a handle nor open it.
 * The instances of a generic type share a `family`, and one becomes another by way of a loose form. The
 * handle keeps that copy for the next call.
 */
export class $Handle {
  #brand;
  #value;
  #family;
  #loosen;
  /** @type {Map<unknown, unknown> | undefined} By brand. */
  #copies;

  /**
   * @param {unknown} brand
   * @param {unknown} value
   * @param {number} [family]
   * @param {(value: unknown) => unknown} [loosen]
   */
  constructor(brand, value, family, loosen) {
    this.#brand = brand;
    this.#value = value;
    this.#family = family;
    this.#loosen = loosen;
    Object.freeze(this);
  }

  /**
   * @param {unknown} brand
   * @param {unknown} handle
   * @param {string} place
   * @param {string} type
   * @param {number} [family]
   * @param {(loose: unknown) => unknown} [tighten]
   */
  static open(brand, handle, place, type, family, tighten) {
    if (typeof handle === "object" && handle !== null && #brand in handle) {
      if (handle.#brand === brand) return handle.#value;
      if (tighten && handle.#family === family) {
        const copies = (handle.#copies ??= new Map());
        if (!copies.has(brand)) copies.set(brand, tighten(handle.#loosen?.(handle.#value)));
        return copies.get(brand);
      }
    }
    throw $mismatch(handle, place, `a handle to ${type} from this module`);
  }
}
