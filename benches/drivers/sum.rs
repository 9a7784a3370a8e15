/// The consumer that never branches on a token.
pub fn sum(text: &str) -> Checksum {
    let mut checksum = Checksum::default();
    let mut lexer = scanner::Lexer::new(text);
    while let Some(item) = lexer.next() {
        let span = lexer.span();
        checksum.add(kind(item), span.start as u64, span.end as u64);
    }
    checksum
}
