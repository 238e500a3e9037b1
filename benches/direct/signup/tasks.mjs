import { below, letters, pick, several } from "../inputs.mjs";

/** @type {<T>(right: T, ...wrong: T[]) => T} */
const mostly = (right, ...wrong) => (below(6) > 0 ? right : pick(...wrong));

/** @type {import("../inputs.mjs").Task[]} */
export default [
  {
    id: "check",
    title: "A sign-up form, 10,000 times",
    input: several(10_000, () => ({
      username: mostly(`${letters(3 + below(8))}_${below(99)}`, "Zoë", letters(2), letters(25)),
      email: mostly(`${letters(7)}@${letters(5)}.example.com`, "name@example", "a b@example.com"),
      password: mostly(`${letters(9)}Q${below(999)}`, letters(14), "Short1"),
      phone: mostly(`+31 6 ${1000 + below(9000)} ${1000 + below(9000)}`, "06 12345678", "+31 six"),
      iban: mostly(pick("NL91 ABNA 0417 1643 00", "DE89370400440532013000"), "NL91 ABNA 0417 1643 01", "NL91"),
    })),
    run: (rules, forms) => forms.map((/** @type {unknown} */ form) => rules.check(form)),
  },
];
