mod released;
mod rewritten;
#[path = "../timing.rs"]
mod timing;
mod twin;

use timing::{compare, input, version};

/// The moves of one game.
fn play_out<Game, Move: Copy>(
    mut game: Game,
    play: impl Fn(&Game, Move) -> Game,
    choose: impl Fn(&Game, usize) -> Option<Move>,
) -> Vec<Move> {
    let mut moves = Vec::new();
    while let Some(x) = choose(&game, moves.len()) {
        moves.push(x);
        game = play(&game, x);
    }
    moves
}

macro_rules! compiled {
    ($rules:ident, $choose:expr) => {
        play_out($rules::new_game(), |game, x| $rules::play(game, x).unwrap(), $choose)
    };
}

fn direct(choose: impl Fn(&twin::Game, usize) -> Option<usize>) -> Vec<usize> {
    play_out(twin::NEW_GAME, |game, x| twin::play(game, x).unwrap(), choose)
}

fn thrown<Move: Copy>(legal: Vec<Move>, dice: &[usize], turn: usize) -> Option<Move> {
    (!legal.is_empty()).then(|| legal[dice[turn] % legal.len()])
}

fn main() {
    let depth: i64 = input("search");
    compare(
        "search",
        [
            version("released", || compiled!(released, |game, _| released::best_move(game, depth))),
            version("rewritten", || {
                compiled!(rewritten, |game, _| rewritten::best_move(game, depth))
            }),
            version("twin", || direct(|game, _| twin::best_move(game, depth as i32))),
        ],
    );
    let games: Vec<Vec<usize>> = input("play");
    compare(
        "play",
        [
            version("released", || {
                Vec::from_iter(games.iter().map(|dice| {
                    compiled!(released, |game, turn| thrown(released::legal(game), dice, turn))
                }))
            }),
            version("rewritten", || {
                Vec::from_iter(games.iter().map(|dice| {
                    compiled!(rewritten, |game, turn| thrown(rewritten::legal(game), dice, turn))
                }))
            }),
            version("twin", || {
                Vec::from_iter(games.iter().map(|dice| {
                    direct(|game, turn| thrown(twin::legal(game).collect(), dice, turn))
                }))
            }),
        ],
    );
}
