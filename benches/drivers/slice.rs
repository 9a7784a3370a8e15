/// Reads all of standard input, then prints the checksum and the seconds that the scan alone took.
fn main() -> std::io::Result<()> {
    let text = std::io::read_to_string(std::io::stdin())?;
    let started = std::time::Instant::now();
    let checksum = std::hint::black_box(sum(&text));
    println!("{} {} {}", checksum.value, checksum.tokens, started.elapsed().as_secs_f64());
    Ok(())
}
