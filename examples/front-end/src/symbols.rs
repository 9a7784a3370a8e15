//! The symbol table, which the scanner fills.

use std::collections::HashMap;

/// A name. Equal names have equal symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(usize);

#[derive(Clone, Debug, Default)]
pub struct Symbols {
    names: Vec<String>,
    by_name: HashMap<String, Symbol>,
}

impl Symbols {
    pub fn intern(&mut self, name: &str) -> Symbol {
        self.by_name.get(name).copied().unwrap_or_else(|| {
            let symbol = Symbol(self.names.len());
            self.names.push(name.to_owned());
            self.by_name.insert(name.to_owned(), symbol);
            symbol
        })
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.0]
    }
}
