/// Scans standard input as it comes, or with an argument after reading all of it. Prints the checksum and the seconds.
fn main() -> std::io::Result<()> {
    use std::io::Read;
    let (mut stdin, mut bytes) = (std::io::stdin().lock(), Vec::new());
    if std::env::args().len() > 1 {
        stdin.read_to_end(&mut bytes)?;
    }
    let started = std::time::Instant::now();
    let mut checksum = Checksum::default();
    let mut lexer = scanner::StreamLexer::new(bytes.as_slice().chain(stdin));
    while let Some(item) = lexer.next_token() {
        let kind = kind(item);
        let span = lexer.span();
        checksum.add(kind, span.start as u64, span.end as u64);
    }
    println!("{} {} {}", checksum.value, checksum.tokens, started.elapsed().as_secs_f64());
    Ok(())
}
