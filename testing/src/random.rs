//! Steele, Lea and Flood's SplitMix64. It is here rather than in a dependency so that a seed means
//! the same inputs on every platform, whichever versions a user's lock file holds.

pub struct Random(u64);

impl Random {
    /// Each test has a sequence of its own, so running fewer tests does not change its inputs.
    pub fn new(seed: u64, test: &str) -> Self {
        let mix = |mut random: Random, byte| Random(random.bits() ^ u64::from(byte));
        test.bytes().fold(Random(seed), mix)
    }

    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    /// From `low` to `high`, both included.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + (self.bits() % (high.abs_diff(low) + 1)) as i64
    }

    pub fn up_to(&mut self, most: usize) -> usize {
        self.between(0, most as i64) as usize
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.up_to(count - 1) == 0
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.up_to(items.len() - 1)]
    }

    pub fn pick_any<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.up_to(items.len().checked_sub(1)?))
    }
}
