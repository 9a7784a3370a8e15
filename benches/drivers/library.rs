/// The consumer that does different work for each role of token, as a parser does.
fn branch(text: &str) -> Checksum {
    let (mut value, mut tokens) = (0u64, 0);
    let (mut opened, mut depth) = ([0usize; 64], 0usize);
    let mut lexer = scanner::Lexer::new(text);
    while let Some(item) = lexer.next() {
        let std::ops::Range { start, end } = lexer.span();
        let kind = kind(item);
        tokens += 1;
        match kind {
            open!() => {
                opened[depth % 64] = start;
                depth = depth.wrapping_add(1);
            }
            close!() => {
                depth = depth.wrapping_sub(1);
                value = value.wrapping_add((end - opened[depth % 64]) as u64);
            }
            keyword!() => value = value.rotate_left(3) ^ kind as u64,
            symbol!() => value = value.wrapping_add(kind as u64),
            name!() => value = value.wrapping_mul(31).wrapping_add(text.as_bytes()[start] as u64),
            _ => value ^= (end - start) as u64,
        }
    }
    Checksum { value, tokens }
}

/// # Safety
/// `text` points to `length` bytes of UTF-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn consume_sum(text: *mut u8, length: usize) -> Checksum {
    sum(unsafe { str::from_utf8_unchecked(std::slice::from_raw_parts(text, length)) })
}

/// # Safety
/// `text` points to `length` bytes of UTF-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn consume_branch(text: *mut u8, length: usize) -> Checksum {
    branch(unsafe { str::from_utf8_unchecked(std::slice::from_raw_parts(text, length)) })
}
