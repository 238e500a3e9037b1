// Answers the questions of `lambdascript test` in Node. server.rs describes the lines.
import { Buffer } from "node:buffer";
import { stdin, stdout } from "node:process";
import { createInterface } from "node:readline";

/** @typedef {(ints: bigint[], texts: string[]) => [boolean, string[]]} Test */

/** @param {string} text */
const encode = (text) => `t${Buffer.from(text).toString("hex")}`;
/** @param {string} word */
const decode = (word) => Buffer.from(word.slice(1), "hex").toString();

/**
 * @param {Test} test
 * @param {string[]} words
 * @returns {string[]}
 */
function answer(test, words) {
  const ints = words.filter((word) => !word.startsWith("t")).map(BigInt);
  const texts = words.filter((word) => word.startsWith("t")).map(decode);
  try {
    const [holds, notes] = test(ints, texts);
    return [String(holds === true), ...notes.map(encode)];
  } catch (error) {
    const { kind = `a crash (${error})`, position = "" } = Object(error);
    return ["failed", encode(kind), encode(position)];
  }
}

/** @param {Test[]} tests */
export async function serve(tests) {
  stdout.write("ready\n");
  for await (const line of createInterface({ input: stdin })) {
    const [position, ...words] = line.split(" ");
    stdout.write(`${answer(tests[Number(position)], words).join(" ")}\n`);
  }
}
