import { below, several } from "../inputs.mjs";

/**
 * The moves of one game.
 * @param {any} rules
 * @param {(game: unknown, turn: number) => number | null | undefined} choose
 */
function playOut(rules, choose) {
  const moves = [];
  for (let game = rules.new_game, x; (x = choose(game, moves.length)) != null; ) {
    moves.push(x);
    game = rules.play(game, x).value;
  }
  return moves;
}

/** @type {typeof playOut} */
function playOutInWasm(rules, choose) {
  const moves = [];
  const game = rules.new_game();
  for (let x; (x = choose(game, moves.length)) != null; moves.push(x)) rules.play(game, x);
  game.free();
  return moves;
}

/** @type {(play: typeof playOut) => import("../inputs.mjs").Task["run"]} */
const searched = (play) => (rules, depth) => play(rules, (game) => rules.best_move(game, depth));

/** @type {typeof searched} */
const random = (play) => (rules, games) =>
  games.map((/** @type {number[]} */ dice) =>
    play(rules, (game, turn) => {
      const legal = rules.legal(game);
      return legal.length > 0 ? legal[dice[turn] % legal.length] : null;
    }),
  );

/** @type {import("../inputs.mjs").Task[]} */
export default [
  {
    id: "search",
    title: "`best_move`, a game at depth 6",
    input: 6,
    run: searched(playOut),
    runWasm: searched(playOutInWasm),
  },
  {
    id: "play",
    title: "`legal` and `play`, 1,000 games",
    input: several(1000, () => several(42, () => below(420))),
    run: random(playOut),
    runWasm: random(playOutInWasm),
  },
];
