import { readdirSync } from "node:fs";

/**
 * None if the folder is missing or may not be read, as one above the project may well be.
 * @param {string} folder
 */
export function entries(folder) {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
