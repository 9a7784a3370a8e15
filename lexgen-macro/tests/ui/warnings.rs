#![deny(warnings)]

mod inline {
    lexgen_macro::lexer! {
        "[0-9]+" => Num,
        r"[a-z]+" => Word,
        "if" => If,
        r"<.*?>" => Tag,
    }
}

mod file {
    lexgen_macro::lexer!("suspect.l");
}

fn main() {}
