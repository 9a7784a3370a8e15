//! C actions in Rust, a statement at a time.

use super::draft::{comment_lines, commented};
use super::names::Names;
use crate::flex::c::{self, Length, Returned, Statement, Step};
use crate::ids::ConditionId;
use crate::source::Span;
use crate::spec::Spec;
use crate::spec::rust::Kind;

#[derive(Clone)]
pub(super) enum Line {
    Rust(String),
    Comment(String),
    /// The `todo!()` for the C that starts at this offset.
    Todo(usize),
}

pub(super) enum Ported {
    /// An action for the line of its pattern, and the comments of the original.
    Short(String, Vec<String>),
    Block(Vec<Line>),
}

pub(super) struct Translator<'a> {
    spec: &'a Spec,
    pub(super) conditions: Vec<String>,
    tokens: Names,
    /// The variants that carry a returned character and a returned number, once they are needed.
    carriers: [Option<String>; 2],
}

impl<'a> Translator<'a> {
    pub(super) fn new(spec: &'a Spec) -> Self {
        let mut names = Names::default();
        let conditions = spec.conditions.iter().map(|condition| names.of(&condition.name)).collect();
        let mut tokens = Names::default();
        // Also the tokens of C that is not translated, for whoever finishes the port.
        for action in &spec.actions {
            let code: Vec<&str> =
                c::significant(spec.source.text(), action.span.clone()).iter().map(|it| it.text).collect();
            let returns = code
                .split(|&word| word == ";")
                .filter_map(|words| c::returned_name(&words[words.iter().rposition(|&word| word == "return")? + 1..]));
            returns.for_each(|name| drop(tokens.of_path(&name)));
        }
        Self { spec, conditions, tokens, carriers: [None, None] }
    }

    /// The variants for `%token`.
    pub(super) fn variants(&self) -> Vec<String> {
        let carriers = self.carriers.iter().zip(["char", "i32"]);
        let carriers = carriers.filter_map(|(name, payload)| Some(format!("{}({payload})", name.as_ref()?)));
        self.tokens.all.iter().cloned().chain(carriers).collect()
    }

    pub(super) fn port(&mut self, action: &Span) -> Ported {
        let text = self.spec.source.text();
        let statements = c::statements(self.spec, action);
        let mut comments = c::tokens(text, action.clone()).filter(|token| token.kind == Kind::Comment).peekable();
        let mut lines = Vec::new();
        let mut add_comments = |lines: &mut Vec<Line>, before: usize, keep: bool| {
            while let Some(comment) = comments.next_if(|comment| comment.span.start < before) {
                lines.extend(comment_lines(comment.text).into_iter().filter(|_| keep).map(Line::Comment));
            }
        };
        for run in statements.chunk_by(|a, b| a.step == Step::Other && b.step == Step::Other) {
            let span = run[0].span.start..run[run.len() - 1].span.end;
            add_comments(&mut lines, span.start, true);
            if let Some(rust) = self.statement(&run[0].step) {
                lines.push(Line::Rust(rust));
            } else {
                lines.extend(commented(&text[span.clone()]).into_iter().map(Line::Comment));
                lines.push(Line::Todo(span.start));
                add_comments(&mut lines, span.end, false);
            }
        }
        add_comments(&mut lines, action.end, true);
        shortened(lines, &statements)
    }

    /// A statement that leaves the action is always the last, so none needs `return`.
    fn statement(&mut self, step: &Step) -> Option<String> {
        let name = |condition: &ConditionId| &self.conditions[condition.index()];
        Some(match step {
            Step::Begin(condition) => format!("yy.begin({});", name(condition)),
            Step::Push(Some(condition)) => format!("yy.push({});", name(condition)),
            Step::Push(None) => "yy.push(yy.condition());".to_owned(),
            Step::Pop => "yy.pop();".to_owned(),
            Step::Echo => "yy.echo();".to_owned(),
            Step::More => "yy.more();".to_owned(),
            Step::Less(Length::Fixed(length)) => format!("yy.less({length});"),
            Step::Less(Length::AllBut(count)) => format!("yy.less(yytext.len() - {count});"),
            Step::Reject => "yy.reject();".to_owned(),
            Step::Stop => "yy.stop();".to_owned(),
            Step::Return(value) => format!("Token::{}", self.token(value)),
            Step::Other => return None,
        })
    }

    fn token(&mut self, value: &Returned) -> String {
        let (carrier, payload) = match value {
            Returned::Name(name) => return self.tokens.of_path(name),
            Returned::Character(byte) => (0, format!("{:?}", char::from(*byte))),
            Returned::FirstByte => (0, "yytext[0].into()".to_owned()),
            Returned::Number(number) => (1, number.to_string()),
        };
        let name = self.carriers[carrier].get_or_insert_with(|| self.tokens.fresh(["Char", "Number"][carrier]));
        format!("{name}({payload})")
    }
}

/// An action that is all translated fits on the line of its pattern.
fn shortened(lines: Vec<Line>, statements: &[Statement]) -> Ported {
    let (mut code, mut comments) = (Vec::new(), Vec::new());
    for line in &lines {
        match line {
            Line::Rust(rust) => code.push(rust.as_str()),
            Line::Comment(comment) => comments.push(comment.clone()),
            Line::Todo(_) => return Ported::Block(lines),
        }
    }
    let action = match statements {
        [] => ";".to_owned(),
        [Statement { step: Step::Return(_), .. }] => code[0].replacen("Token::", "=> ", 1),
        _ => format!("{{ {} }}", code.join(" ")),
    };
    Ported::Short(action, comments)
}
