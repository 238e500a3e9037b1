//! Strings that share buffers, beside plain vectors of characters that share nothing.

use super::Str;
use super::operations::{append, concat, into_slice, length, slice};

/// Marsaglia's xorshift.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 % limit as u64) as usize
    }

    fn text(&mut self) -> (Str, Vec<char>) {
        let longest = [3, 40, 400][self.below(3)];
        let size = self.below(longest);
        let chars = Vec::from_iter((0..size).map(|_| ['a', 'é', '€', '😀'][self.below(4)]));
        (Str::from(&*String::from_iter(&chars)), chars)
    }
}

#[test]
fn growing_and_slicing_change_no_other_string() {
    let mut random = Random(1);
    let mut strings = Vec::from_iter((0..3).map(|_| random.text()));
    for _ in 0..20_000 {
        let (from, to) = (random.below(3), random.below(3));
        let (text, chars) = &strings[from];
        let (new, new_chars) = random.text();
        let made = match random.below(if chars.len() > 2000 { 2 } else { 5 }) {
            0 | 1 => {
                let start = random.below(chars.len() / 4 + 1);
                let end = chars.len() - random.below(chars.len() / 4 + 1);
                (slice(start as i64, end as i64, text), chars[start..end].to_vec())
            }
            2 => (append(text.clone(), &new), [&**chars, &new_chars].concat()),
            3 => (concat(&new, text), [&*new_chars, chars].concat()),
            _ => (concat(text, &strings[to].0), [&**chars, &strings[to].1].concat()),
        };
        strings[if random.below(4) == 0 { to } else { from }] = made;
        for (text, chars) in &strings {
            assert_eq!(length(text), chars.len() as i64);
            let start = random.below(chars.len() + 1);
            for start in [start, start.saturating_sub(random.below(40))] {
                let part = String::from_iter(chars[start..].iter().take(2));
                assert_eq!(*slice(start as i64, start as i64 + 2, text), part);
            }
        }
        assert_eq!(*strings[to].0, String::from_iter(&strings[to].1));
    }
}

#[test]
fn a_string_that_grows_at_both_ends_is_seldom_moved() {
    let (mut text, mut moves) = (Str::ascii("a"), 0);
    for _ in 0..100_000 {
        let grown = concat(&concat(&Str::literal("é"), &text), &Str::ascii(")"));
        moves += usize::from(grown.as_ptr().addr() + 2 != text.as_ptr().addr());
        text = grown;
    }
    assert!(moves < 60, "{moves}");
}

#[test]
fn a_string_that_is_used_as_a_stack_is_seldom_moved() {
    let (mut stack, mut moves) = (Str::from(&*"é".repeat(100)), 0);
    for round in 0..10_000 {
        let (origin, top) = (stack.as_ptr(), length(&stack) - 1);
        stack = append(into_slice(0, top, stack), &Str::literal(["(ü", "[ö"][round % 2]));
        moves += usize::from(stack.as_ptr() != origin);
    }
    assert_eq!(*stack, "é".repeat(99) + &"([".repeat(5_000) + "ö");
    assert!(moves < 20, "{moves}");
}

#[test]
fn a_character_that_is_put_back_is_not_copied() {
    let whole = Str::from(&*"aé😀".repeat(100));
    for at in [0, 1, 2, 150] {
        let [first, rest] = [(at, at + 1), (at + 1, 300)].map(|(from, to)| slice(from, to, &whole));
        let (again, expected) = (concat(&first, &rest), slice(at, 300, &whole));
        assert_eq!(
            (again.as_ptr(), &*again, length(&again)),
            (expected.as_ptr(), &*expected, 300 - at)
        );
        assert_eq!(*concat(&Str::literal("ü"), &rest), format!("ü{}", &*rest));
    }
}
