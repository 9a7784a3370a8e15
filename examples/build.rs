//! Generates a scanner in `OUT_DIR` for each spec in `specs/`.

fn main() -> std::io::Result<()> {
    // Watching the folder also notices a new spec.
    println!("cargo::rerun-if-changed=specs");
    for entry in std::fs::read_dir("specs")? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "l") {
            lexgen_core::build::compile(path);
        }
    }
    Ok(())
}
