/// Scans standard input as it comes, then prints the checksum and the seconds taken.
fn main() {
    let started = std::time::Instant::now();
    let mut checksum = Checksum::default();
    let mut lexer = scanner::StreamLexer::new(std::io::stdin().lock());
    while let Some(item) = lexer.next_token() {
        let kind = kind(item);
        let span = lexer.span();
        checksum.add(kind, span.start as u64, span.end as u64);
    }
    println!("{} {} {}", checksum.value, checksum.tokens, started.elapsed().as_secs_f64());
}
