// What the host holds in place of a value of an opaque type.

import { $mismatch } from "./boundary.js";

/** `brand` stands for the type. The host never sees one, and so can neither make a handle nor open it. */
export class $Handle {
  #brand;
  #value;

  /**
   * @param {unknown} brand
   * @param {unknown} value
   */
  constructor(brand, value) {
    this.#brand = brand;
    this.#value = value;
    Object.freeze(this);
  }

  /**
   * @param {unknown} brand
   * @param {unknown} handle
   * @param {string} place
   * @param {string} type
   */
  static open(brand, handle, place, type) {
    const isObject = typeof handle === "object" && handle !== null;
    if (isObject && #brand in handle && handle.#brand === brand) return handle.#value;
    throw $mismatch(handle, place, `a handle to ${type} from this module`);
  }
}
