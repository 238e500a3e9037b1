//! Text with holes, each of which is `#` and a letter.

use fastrand::Rng;

/// The templates for a hole's letter, given whether one without holes of that kind is wanted.
pub type Choices = fn(&str, bool) -> &'static [&'static str];

pub fn fill(random: &mut Rng, template: &str, depth: u32, choices: Choices) -> String {
    let mut pieces = template.split('#');
    let mut text = pieces.next().unwrap().to_owned();
    for piece in pieces {
        let (hole, rest) = piece.split_at(1);
        let all = choices(hole, depth == 0 || random.u32(..3) == 0);
        let chosen = all[random.usize(..all.len())];
        text += &format!("({}){rest}", fill(random, chosen, depth.saturating_sub(1), choices));
    }
    text
}
