/// What a consumer makes of the tokens. `checksum.h` does the same in C.
#[repr(C)]
#[derive(Default)]
pub struct Checksum {
    value: u64,
    tokens: u64,
}

impl Checksum {
    #[inline(always)]
    fn add(&mut self, kind: u32, start: u64, end: u64) {
        self.value = self.value.rotate_left(5).wrapping_add(kind as u64 ^ (start << 8) ^ (end << 32));
        self.tokens += 1;
    }
}

/// Every language has a rule for stray characters, so an error shows up as a wrong checksum.
#[inline(always)]
fn kind<E>(item: Result<scanner::Token, E>) -> u32 {
    match item {
        Ok(token) => token as u32,
        Err(_) => u32::MAX,
    }
}
