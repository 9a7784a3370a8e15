//! `%option`.

use crate::Diagnostic;
use crate::limits::{Limit, Limits};
use crate::pattern::Unit;
use crate::source::Span;

/// The shape of the generated scanner. Both give the same tokens.
///
/// ```
/// use lexgen_core::{Backend, Config, Scanner, Source};
///
/// let config = Config::new().backend(Backend::Table);
/// assert!(Scanner::compile_with(Source::new("a.l", "%%\n[a-z]+ => Word\n"), &config).is_ok());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// Direct code with vector loops: the fastest.
    #[default]
    Match,
    /// Transition tables: the smallest code.
    Table,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub(crate) bytes: bool,
    pub(crate) caseless: bool,
    pub(crate) main: bool,
    pub(crate) stream: bool,
    pub(crate) safe: bool,
    pub(crate) no_std: bool,
    pub(crate) nodefault: bool,
    /// Copies unmatched text even where the spec has tokens, as flex does.
    pub(crate) default: bool,
    /// Leaves out the guard that keeps scanning linear.
    pub(crate) nolinear: bool,
    /// For our own tests: the scanner counts the bytes that it looks at.
    pub(crate) count_steps: bool,
    pub(crate) backend: Backend,
    /// The prefix of the generated names.
    pub(crate) name: String,
    pub(crate) limits: Limits,
    /// The codes of the warnings that are allowed everywhere.
    pub(crate) allowed: Vec<&'static str>,
    /// Where each option was last set.
    places: Vec<(String, Span)>,
}

const OWN: [&str; 13] = [
    "bytes",
    "caseless",
    "main",
    "stream",
    "safe",
    "no_std",
    "std",
    "nodefault",
    "default",
    "nolinear",
    "backend",
    "name",
    "allow",
];

/// flex's options that mean nothing here. Each may also have `no` before it.
const IGNORED: &str = "7bit 8bit align always-interactive ansi-definitions ansi-prototypes array backup batch \
    bison-bridge bison-locations c++ debug ecs extra-type fast full header header-file input interactive line meta-ecs \
    never-interactive outfile perf-report pointer prefix read reentrant reject stack stdinit stdout tables-file \
    tables-verify unistd unput verbose warn yy_pop_state yy_push_state yy_scan_buffer yy_scan_bytes yy_scan_string \
    yy_top_state yyalloc yyclass yyfree yyget_column yyget_debug yyget_extra yyget_in yyget_leng yyget_lineno yyget_lloc \
    yyget_lval yyget_out yyget_text yyinput yylineno yymore yyrealloc yyset_column yyset_debug yyset_extra yyset_in \
    yyset_lineno yyset_lloc yyset_lval yyset_out yyunput yywrap";

impl Options {
    pub(crate) fn unit(&self) -> Unit {
        if self.bytes { Unit::Byte } else { Unit::Char }
    }

    pub(crate) fn ignored<'a>() -> impl Iterator<Item = &'a str> {
        IGNORED.split_whitespace()
    }

    pub(crate) fn place(&self, name: &str) -> Span {
        self.places.iter().rfind(|(known, _)| known == name).map_or(0..0, |(_, span)| span.clone())
    }

    /// Applies one `name` or `name=value`, written at `span`.
    pub(crate) fn set(&mut self, option: &str, span: Span) -> Result<(), Diagnostic> {
        let (name, value) = match option.split_once('=') {
            Some((name, value)) => (name.trim(), Some(value.trim().trim_matches('"'))),
            None => (option, None),
        };
        let fault = |message: String| Diagnostic::error("option", message, span.clone());
        self.places.push((name.to_owned(), span.clone()));

        if let Some((switch, on)) = self.switch(name) {
            *switch = on;
            return value.map_or(Ok(()), |_| Err(fault(format!("`{name}` takes no value"))));
        }
        if let Some(limit) = Limit::ALL.into_iter().find(|limit| limit.option() == name) {
            let number = value.and_then(|value| value.replace('_', "").parse().ok());
            let number = number.filter(|number| (1..=limit.ceiling()).contains(number));
            let number =
                number.ok_or_else(|| fault(format!("`{name}` takes a number from 1 to {}", limit.ceiling())))?;
            self.limits.set(limit, number);
            return Ok(());
        }
        let is_ignored = |name: &str| Self::ignored().any(|ignored| ignored == name);
        match (name, value) {
            ("backend", Some("match")) => self.backend = Backend::Match,
            ("backend", Some("table")) => self.backend = Backend::Table,
            ("backend", _) => {
                let help = "write `backend=match` or `backend=table`";
                return Err(fault("there is no such back end".into()).suggest(
                    value.unwrap_or(""),
                    ["match", "table"],
                    help,
                ));
            }
            // It is repeated for every action.
            ("name", Some(value)) if value.len() > 64 => return Err(fault("`name` takes at most 64 bytes".into())),
            ("name", Some(value)) if super::rust::is_identifier(value) => self.name = value.to_owned(),
            ("name", _) => return Err(fault("`name` takes a Rust identifier".into()).help("write `name=Calc`")),
            ("allow", Some(codes)) => {
                for code in codes.split(',') {
                    let code = crate::lint::known_code(code.trim(), span.clone())?;
                    if !self.allowed.contains(&code) {
                        self.allowed.push(code);
                    }
                }
            }
            ("allow", None) => {
                return Err(fault("`allow` takes a warning's code".into()).help("write `allow=dead-rule`"));
            }
            ("lex-compat" | "posix-compat", _) => {
                let message = format!("`{name}` changes how flex reads patterns, and is not supported here");
                return Err(fault(message).help("`lexgen import` ports such a spec"));
            }
            _ if is_ignored(name) || name.strip_prefix("no").is_some_and(is_ignored) => {}
            _ => {
                let known = OWN.into_iter().chain(Limit::ALL.map(Limit::option)).chain(["noyywrap", "yylineno"]);
                let help = format!("the options are {}, and the limits, such as max-states", OWN.join(", "));
                return Err(fault(format!("there is no option `{name}`")).suggest(name, known, &help));
            }
        }
        Ok(())
    }

    /// The switch that `name` sets, and to what.
    fn switch(&mut self, name: &str) -> Option<(&mut bool, bool)> {
        Some(match name {
            "bytes" => (&mut self.bytes, true),
            "caseless" | "case-insensitive" | "nocaseful" | "nocase-sensitive" => (&mut self.caseless, true),
            "caseful" | "case-sensitive" | "nocaseless" | "nocase-insensitive" => (&mut self.caseless, false),
            "main" | "nomain" => (&mut self.main, name == "main"),
            "stream" => (&mut self.stream, true),
            "safe" => (&mut self.safe, true),
            "no_std" | "std" => (&mut self.no_std, name == "no_std"),
            "nodefault" | "default" => {
                self.default = name == "default";
                (&mut self.nodefault, name == "nodefault")
            }
            "nolinear" | "linear" => (&mut self.nolinear, name == "nolinear"),
            _ => return None,
        })
    }
}
