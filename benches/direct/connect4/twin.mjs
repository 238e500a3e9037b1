// The same search in plain JavaScript, on an array that is changed in place and changed back.

export const new_game = { cells: Array(42).fill(0), heights: Array(7).fill(0), turn: 1, winner: 0, moves: 0 };

/** @typedef {typeof new_game} Game */

const ORDER = [3, 2, 4, 1, 5, 0, 6];

/** @param {Game} game */
const copy = ({ cells, heights, turn, winner, moves }) =>
  ({ cells: cells.slice(), heights: heights.slice(), turn, winner, moves });

/** @type {(game: Game, x: number, y: number, dx: number, dy: number) => number} */
function run(game, x, y, dx, dy) {
  let count = 0;
  while ((x += dx) >= 0 && x < 7 && (y += dy) >= 0 && y < 6 && game.cells[x * 6 + y] === game.turn) count++;
  return count;
}

/** @type {(game: Game, x: number, y: number, dx: number, dy: number) => boolean} */
const line = (game, x, y, dx, dy) => run(game, x, y, dx, dy) + run(game, x, y, -dx, -dy) >= 3;

/** @type {(game: Game, x: number) => void} */
function drop(game, x) {
  const y = game.heights[x]++;
  game.cells[x * 6 + y] = game.turn;
  if (line(game, x, y, 1, 0) || line(game, x, y, 0, 1) || line(game, x, y, 1, 1) || line(game, x, y, 1, -1)) {
    game.winner = game.turn;
  }
  game.turn = -game.turn;
  game.moves++;
}

/** @type {(game: Game, x: number) => void} */
function undo(game, x) {
  game.cells[x * 6 + --game.heights[x]] = 0;
  game.winner = 0;
  game.turn = -game.turn;
  game.moves--;
}

/** @param {Game} game */
export const legal = (game) => (game.winner ? [] : ORDER.filter((x) => game.heights[x] < 6));

/**
 * @param {Game} game
 * @param {number} x
 */
export function play(game, x) {
  if (game.winner) return { tag: "Err", value: "the game is over" };
  if (!(game.heights[x] < 6)) return { tag: "Err", value: `column ${x} cannot be played` };
  const next = copy(game);
  drop(next, x);
  return { tag: "Ok", value: next };
}

/** @type {(game: Game, depth: number, alpha: number, beta: number) => number} */
function negamax(game, depth, alpha, beta) {
  if (game.winner) return game.moves - 1000;
  if (game.moves === 42) return 0;
  if (depth === 0) {
    let sum = 0;
    for (let x = 0; x < 7; x++) {
      for (let y = 0; y < game.heights[x]; y++) sum += (3 - Math.abs(x - 3)) * game.cells[x * 6 + y];
    }
    return sum * game.turn;
  }
  for (const x of ORDER) {
    if (alpha >= beta) break;
    if (game.heights[x] === 6) continue;
    drop(game, x);
    alpha = Math.max(alpha, -negamax(game, depth - 1, -beta, -alpha));
    undo(game, x);
  }
  return alpha;
}

/** @type {(start: Game, depth: number) => number | null} */
export function best_move(start, depth) {
  const game = copy(start);
  let best = null;
  let top = -Infinity;
  for (const x of legal(game)) {
    drop(game, x);
    const score = -negamax(game, depth - 1, -10000, 10000);
    undo(game, x);
    if (score > top) [top, best] = [score, x];
  }
  return best;
}
