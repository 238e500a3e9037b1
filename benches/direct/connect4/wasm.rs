mod twin;

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Game(twin::Game);

#[wasm_bindgen]
pub fn new_game() -> Game {
    Game(twin::NEW_GAME)
}

#[wasm_bindgen]
pub fn legal(game: &Game) -> Vec<u8> {
    twin::legal(&game.0).map(|x| x as u8).collect()
}

/// Changes the game in place, which spares JavaScript a handle to free for each move.
#[wasm_bindgen]
pub fn play(game: &mut Game, x: usize) -> bool {
    twin::play(&game.0, x).map(|next| game.0 = next).is_some()
}

#[wasm_bindgen]
pub fn best_move(game: &Game, depth: i32) -> Option<usize> {
    twin::best_move(&game.0, depth)
}
