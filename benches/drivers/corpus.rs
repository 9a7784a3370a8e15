/// Scans the named files and fails if any of them gives an error.
fn main() -> std::io::Result<std::process::ExitCode> {
    let (mut tokens, mut errors) = (0, 0);
    for path in std::env::args().skip(1) {
        let text = std::fs::read_to_string(&path)?;
        let mut lexer = scanner::Lexer::new(&text);
        while let Some(item) = lexer.next() {
            match item {
                Ok(_) => tokens += 1,
                Err(error) => {
                    errors += 1;
                    eprintln!("{path}:{error}");
                }
            }
        }
    }
    println!("{tokens} tokens, {errors} errors");
    Ok(u8::from(errors > 0 || tokens == 0).into())
}
