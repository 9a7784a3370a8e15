//! The one list of rules from which every engine's scanner for a language is written.

use anyhow::{Result, bail};

/// The languages of the throughput benchmark: name, file extensions and rules.
const BUILT_IN: [(&str, &[&str], &str); 6] = [
    ("c", &["c", "h"], include_str!("../languages/c.rules")),
    ("json", &["json", "jsonl"], include_str!("../languages/json.rules")),
    ("rust", &["rs"], include_str!("../languages/rust.rules")),
    ("sql", &["sql"], include_str!("../languages/sql.rules")),
    ("log", &["log"], include_str!("../languages/log.rules")),
    ("python", &["py"], include_str!("../languages/python.rules")),
];

/// What the branching consumer does with a token.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Open,
    Close,
    Keyword,
    Symbol,
    Name,
    Value,
}

#[derive(Clone)]
pub enum Pattern {
    Literal(String),
    Caseless(String),
    /// In the syntax that lex and the regex crate share.
    Regex(String),
}

/// A token's number, which is the same in every engine, and its role.
#[derive(Clone, Copy)]
pub struct Kind {
    pub number: usize,
    pub role: Role,
}

#[derive(Clone)]
pub struct Rule {
    pub pattern: Pattern,
    /// `None` for skipped text.
    pub kind: Option<Kind>,
}

/// Rules in order of priority. The last takes any one character, because engines disagree on the span of an error.
#[derive(Clone)]
pub struct Language {
    pub name: String,
    pub rules: Vec<Rule>,
}

impl Language {
    pub fn names() -> [&'static str; BUILT_IN.len()] {
        BUILT_IN.map(|(name, ..)| name)
    }

    pub fn name_for_extension(extension: &str) -> Option<&'static str> {
        BUILT_IN.iter().find(|(_, extensions, _)| extensions.contains(&extension)).map(|(name, ..)| *name)
    }

    /// The text of a built-in language's rules.
    pub fn source(name: &str) -> Result<&'static str> {
        match BUILT_IN.iter().find(|(known, ..)| *known == name) {
            Some((.., source)) => Ok(source),
            None => bail!("unknown language `{name}`"),
        }
    }

    pub fn built_in(name: &str) -> Result<Self> {
        Self::parse(name, Self::source(name)?)
    }

    /// Reads the format that the README describes.
    pub fn parse(name: &str, source: &str) -> Result<Self> {
        let mut patterns = Vec::new();
        let mut definitions: Vec<(String, String)> = Vec::new();
        for line in source.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            let (directive, rest) = line.split_once(' ').unwrap_or((line, ""));
            let expand =
                |text: &str| definitions.iter().fold(text.to_owned(), |text, (from, to)| text.replace(from, to));
            let words = |form: fn(String) -> Pattern, role| rest.split(' ').map(move |w| (form(w.into()), Some(role)));
            match (directive, rest.split_once(' ')) {
                ("let", Some((name, body))) => definitions.push((format!("{{{name}}}"), format!("({})", expand(body)))),
                ("open", _) => patterns.extend(words(Pattern::Literal, Role::Open)),
                ("close", _) => patterns.extend(words(Pattern::Literal, Role::Close)),
                ("keywords", _) => patterns.extend(words(Pattern::Literal, Role::Keyword)),
                ("caseless", _) => patterns.extend(words(Pattern::Caseless, Role::Keyword)),
                ("symbols", _) => patterns.extend(words(Pattern::Literal, Role::Symbol)),
                ("name", _) => patterns.push((Pattern::Regex(expand(rest)), Some(Role::Name))),
                ("value", _) => patterns.push((Pattern::Regex(expand(rest)), Some(Role::Value))),
                ("skip", _) => patterns.push((Pattern::Regex(expand(rest)), None)),
                _ => bail!("{name}: cannot read the line `{line}`"),
            }
        }
        patterns.push((Pattern::Regex("(?s:.)".into()), Some(Role::Value)));
        let mut numbers = 0..;
        let rules = patterns.into_iter().map(|(pattern, role)| Rule {
            pattern,
            kind: role.and_then(|role| Some(Kind { number: numbers.next()?, role })),
        });
        Ok(Self { name: name.into(), rules: rules.collect() })
    }

    pub fn kinds(&self) -> impl Iterator<Item = Kind> {
        self.rules.iter().filter_map(|rule| rule.kind)
    }

    /// The arms of the branching consumer: each one's name and token numbers.
    pub fn arms(&self) -> impl Iterator<Item = (&'static str, Vec<String>)> {
        use Role::*;
        let arms = [("open", Open), ("close", Close), ("keyword", Keyword), ("symbol", Symbol), ("name", Name)];
        arms.into_iter().zip(self.rules.len()..).map(|((name, role), unused)| {
            let mut numbers: Vec<_> = self.kinds().filter(|k| k.role == role).map(|k| k.number.to_string()).collect();
            if numbers.is_empty() {
                // Neither Rust nor C allows an arm with no label.
                numbers.push(unused.to_string());
            }
            (name, numbers)
        })
    }
}
