import { below, several } from "../inputs.mjs";

// A square of streets, in which one in ten is closed in one direction.
const SIDE = 100;
const roads = several(SIDE * SIDE, (from) =>
  [from % SIDE > 0 ? from - 1 : -1, (from + 1) % SIDE > 0 ? from + 1 : -1, from - SIDE, from + SIDE]
    .filter((to) => to >= 0 && to < SIDE * SIDE && below(10) > 0)
    .map((to) => ({ from, to, minutes: 1 + below(20) })),
).flat();

/** @type {import("../inputs.mjs").Task[]} */
export default [
  {
    id: "times",
    title: "Quickest routes to 10,000 places",
    input: [SIDE * SIDE, roads, (SIDE * SIDE + SIDE) / 2],
    run: (rules, [count, all, start]) => rules.travel_times(count, all, start),
  },
];
