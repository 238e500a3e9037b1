// Where each program's files are.
import { join } from "node:path";
import { ROOT } from "../support.mjs";
import { restart } from "./inputs.mjs";

/** @typedef {{ task: string, name: string, seconds: number, result: unknown }} Run */

export const FOLDER = join(ROOT, "benches", "direct");
export const PROGRAMS = ["text", "connect4", "shop", "invoice", "json", "signup", "routes", "report"];
export const FORMS = ["released", "rewritten"];

/** @type {Record<string, string>} The sources that are the project's examples, past and present. */
const ELSEWHERE = {
  "shop/released": "tests/released/f61c4f7/shop/shop.ls",
  "shop/rewritten": "examples/shop/rules/shop.ls",
  "json/released": "tests/released/f61c4f7/json.ls",
  "json/rewritten": "examples/json.ls",
  "invoice/rewritten": "examples/invoice.ls",
};

/** @type {(program: string, form: string) => string} */
export const sourceOf = (program, form) =>
  ELSEWHERE[`${program}/${form}`] ?? `benches/direct/${program}/${form}.ls`;

/**
 * A copy of the tasks for each version, so that the engine tunes each loop for one callee.
 * @param {string} program
 * @param {string} [version]
 * @returns {Promise<import("./inputs.mjs").Task[]>}
 */
export async function tasksOf(program, version = "") {
  restart();
  return (await import(`./${program}/tasks.mjs?${version}`)).default;
}
