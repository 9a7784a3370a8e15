//! Rust names for the tokens and start conditions of another generator's spec.

use rustc_hash::{FxHashMap, FxHashSet};

/// Beside Rust's keywords, the names that actions need.
const RESERVED: [&str; 7] = ["yy", "yytext", "Ok", "Err", "Some", "None", "Token"];

const MARKS: &str = "+Plus -Minus *Star /Slash %Percent =Eq <Lt >Gt !Bang &Amp |Pipe ^Caret ~Tilde ?Question :Colon \
    ;Semicolon ,Comma .Dot (LParen )RParen [LBracket ]RBracket {LBrace }RBrace @At #Hash $Dollar \\Backslash 'Quote \
    \"DoubleQuote `Backtick";

/// Gives different originals different names, and keeps those that Rust allows.
#[derive(Default)]
pub(super) struct Names {
    given: FxHashMap<String, usize>,
    taken: FxHashSet<String>,
    /// For the last part of a path, the fullest spelling of the path that has it as its name.
    paths: FxHashMap<String, String>,
    /// For each name that several wanted, how many did.
    rivals: FxHashMap<String, usize>,
    /// In the order of first use.
    pub(super) all: Vec<String>,
}

impl Names {
    pub(super) fn get(&self, original: &str) -> Option<&str> {
        self.given.get(original).map(|&index| self.all[index].as_str())
    }

    pub(super) fn of(&mut self, original: &str) -> String {
        if let Some(name) = self.get(original) {
            return name.to_owned();
        }
        let name = self.fresh(original);
        self.given.insert(original.to_owned(), self.all.len());
        self.all.push(name.clone());
        name
    }

    /// The name for a C++ path. `token::NUM` is taken for `yy::token::NUM`, but not for `unit::NUM`.
    pub(super) fn of_path(&mut self, path: &str) -> String {
        let last = path.rsplit("::").next().unwrap_or(path);
        let is_tail = |short: &str, long: &str| long.strip_suffix(short).is_some_and(|rest| rest.ends_with("::"));
        let first = self.paths.entry(last.to_owned()).or_default();
        if first.is_empty() || is_tail(first, path) {
            path.clone_into(first);
        }
        if first == path || is_tail(path, first) { self.of(last) } else { self.of(&path.replace("::", "_")) }
    }

    /// A name like `original` that nothing else has, and that is not listed in `all`.
    pub(super) fn fresh(&mut self, original: &str) -> String {
        let mut name = identifier(original);
        if is_keyword(&name) {
            name[..1].make_ascii_uppercase();
        }
        if RESERVED.contains(&name.as_str()) || is_keyword(&name) {
            name.push('_');
        }
        while !self.taken.insert(name.clone()) {
            let count = self.rivals.entry(name.clone()).or_insert(1);
            *count += 1;
            name += &format!("_{count}");
        }
        name
    }
}

fn is_keyword(name: &str) -> bool {
    name == "gen" || syn::parse_str::<syn::Ident>(name).is_err()
}

/// A mark between letters becomes `_`, and elsewhere its name.
fn identifier(original: &str) -> String {
    let has_letters = original.contains(|c: char| c.is_ascii_alphabetic());
    let spell = |c: char| match MARKS.split(' ').find_map(|entry| entry.strip_prefix(c)) {
        _ if c.is_ascii_alphanumeric() || c == '_' => c.to_string(),
        _ if has_letters && "-.".contains(c) => "_".to_owned(),
        Some(name) => name.to_owned(),
        None => format!("U{:04X}", u32::from(c)),
    };
    let name: String = original.chars().map(spell).collect();
    // Names that start with two underscores are the generated code's.
    if name.starts_with(|c: char| c.is_ascii_digit()) || name.starts_with("__") { format!("T{name}") } else { name }
}
