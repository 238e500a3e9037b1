//! The same search in plain Rust.

#[derive(Clone, Copy)]
pub struct Game {
    cells: [[i8; 6]; 7],
    heights: [u8; 7],
    turn: i8,
    won: bool,
    pub moves: i32,
}

pub const NEW_GAME: Game =
    Game { cells: [[0; 6]; 7], heights: [0; 7], turn: 1, won: false, moves: 0 };

pub fn legal(g: &Game) -> impl Iterator<Item = usize> + '_ {
    [3, 2, 4, 1, 5, 0, 6].into_iter().filter(|&x| !g.won && g.heights[x] < 6)
}

fn drop(mut g: Game, x: usize) -> Game {
    let y = g.heights[x] as usize;
    g.cells[x][y] = g.turn;
    let at = |x: isize, y: isize| {
        g.cells.get(x as usize).and_then(|c| c.get(y as usize)) == Some(&g.turn)
    };
    let run = |dx: isize, dy: isize| {
        (1..).take_while(|n| at(x as isize + n * dx, y as isize + n * dy)).count()
    };
    g.won =
        [(1, 0), (0, 1), (1, 1), (1, -1)].iter().any(|&(dx, dy)| run(dx, dy) + run(-dx, -dy) >= 3);
    g.heights[x] += 1;
    Game { turn: -g.turn, moves: g.moves + 1, ..g }
}

pub fn play(g: &Game, x: usize) -> Option<Game> {
    (!g.won && *g.heights.get(x)? < 6).then(|| drop(*g, x))
}

fn negamax(g: &Game, depth: i32, mut alpha: i32, beta: i32) -> i32 {
    if g.won {
        return g.moves - 1000;
    }
    if g.moves == 42 {
        return 0;
    }
    if depth == 0 {
        return g.turn as i32
            * (0..7)
                .map(|x| (3 - (x as i32 - 3).abs()) * g.cells[x].iter().sum::<i8>() as i32)
                .sum::<i32>();
    }
    for x in legal(g) {
        if alpha >= beta {
            break;
        }
        alpha = alpha.max(-negamax(&drop(*g, x), depth - 1, -beta, -alpha));
    }
    alpha
}

pub fn best_move(g: &Game, depth: i32) -> Option<usize> {
    legal(g).min_by_key(|&x| negamax(&drop(*g, x), depth - 1, -10000, 10000))
}
