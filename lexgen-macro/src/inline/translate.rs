//! The grammar of the inline form. Each declaration and each rule becomes a line of the spec.

use std::collections::HashSet;

use proc_macro2::{Delimiter, Group, TokenTree};

use super::cursor::{
    Rest, ends_rule, expected, is_group, starts, starts_end_of_input, take, take_count, take_expression, take_group,
    take_matcher, take_prefix, take_until,
};
use super::literal::Matcher;
use super::transcript::{DEEPEST, Transcript};
use super::{Mistake, ungrouped};

/// Past this many, more would not help.
const MOST_MISTAKES: usize = 20;

pub(super) fn translate(mut tokens: &[TokenTree]) -> (Transcript, Vec<Mistake>) {
    let mut translator = Translator::default();
    // A finding about the whole spec is at offset 0, where no token must be.
    translator.out.write("\n");
    translator.declarations(&mut tokens);
    translator.out.write("%%\n");
    translator.rules(&mut tokens, 0);
    if take(&mut tokens, "%%").is_some() {
        translator.out.write("%%\n");
        translator.out.write_code(tokens);
    }
    translator.mistakes.truncate(MOST_MISTAKES);
    (translator.out, translator.mistakes)
}

#[derive(Default)]
struct Translator {
    out: Transcript,
    mistakes: Vec<Mistake>,
    definitions: HashSet<String>,
}

impl Translator {
    /// Reads lines until `is_done`. After a mistake it goes on behind the next `separator`.
    fn lines(
        &mut self,
        rest: Rest,
        separator: &str,
        is_done: fn(&[TokenTree]) -> bool,
        line: &dyn Fn(&mut Self, Rest) -> Result<(), Mistake>,
    ) {
        while !rest.is_empty() && !starts(rest, "%%") && !is_done(rest) {
            let result = if starts(rest, "#") { self.attribute(rest) } else { line(self, rest) };
            if let Err(mistake) = result {
                self.mistakes.push(mistake);
                take_until(rest, |rest| starts(rest, separator) || starts(rest, "%%"));
            }
            take(rest, ",").or_else(|| take(rest, ";"));
            self.out.write("\n");
        }
    }

    /// Doc comments count as comments, and `allow` becomes the comment or the option that allows warnings.
    fn attribute(&mut self, rest: Rest) -> Result<(), Mistake> {
        let hash = rest[0].span();
        take(rest, "#");
        let (open, close) = if take(rest, "!").is_some() { ("%option allow=", "") } else { ("// allow(", ")") };
        match take_group(rest, Delimiter::Bracket).map(|attribute| ungrouped(attribute.stream())).as_deref() {
            Some([TokenTree::Ident(name), ..]) if name == "doc" => {}
            Some([TokenTree::Ident(name), TokenTree::Group(codes)]) if name == "allow" => {
                self.out.write(open);
                for code in ungrouped(codes.stream()) {
                    self.out.write_for(&code, &lexgen_core::printable(&code.to_string()).replace('_', "-"));
                }
                self.out.write(close);
            }
            _ => {
                let help = "only doc comments and `#[allow(warning_code)]` can; derives go in `%derive`";
                self.mistakes.push(Mistake::new(hash, "this attribute cannot stand in a spec", help));
            }
        }
        Ok(())
    }

    /// The `%%` may be left out, since no declaration starts as a rule does.
    fn declarations(&mut self, rest: Rest) {
        let at_rule = |mut rest: &[TokenTree]| {
            while take(&mut rest, "#").is_some() && take_group(&mut rest, Delimiter::Bracket).is_some() {}
            matches!(rest, [TokenTree::Literal(_), ..]) || starts(rest, "<")
        };
        self.lines(rest, ";", at_rule, &|this, rest| match take(rest, "%") {
            Some(percent) => this.directive(percent, rest),
            None => this.definition(rest),
        });
        take(rest, "%%");
    }

    fn directive(&mut self, percent: &[TokenTree], rest: Rest) -> Result<(), Mistake> {
        let name = match rest {
            [TokenTree::Ident(name), ..] => name.to_string().to_lowercase(),
            _ => String::new(),
        };
        let words = [percent, take_count(rest, usize::from(!name.is_empty()))].concat();
        if matches!(name.as_str(), "" | "top") {
            let help = "write a directive such as `%token A B;`, or Rust items between `%{` and `%}`";
            let block =
                take_group(rest, Delimiter::Brace).ok_or_else(|| expected("a directive", rest, &words, help))?;
            let mut items: Vec<TokenTree> = block.stream().into_iter().collect();
            items.pop_if(|last| starts(std::slice::from_ref(last), "%"));
            self.out.write(if name.is_empty() { "%{ " } else { "%top{ " });
            self.out.write_code(&items);
            self.out.write(if name.is_empty() { " %}" } else { " }" });
            return Ok(());
        }
        let at_definition = |rest: &[TokenTree]| {
            name != "option" && matches!(rest, [_, _, TokenTree::Literal(_), ..]) && starts(&rest[1..], "=")
        };
        let operands = take_until(rest, |rest| {
            starts(rest, ";") || starts(rest, "%") || starts(rest, "=>") || at_definition(rest)
        });
        self.out.write_words(&words);
        self.out.write(" ");
        match name.as_str() {
            "type" | "error" | "data" => self.out.write_code(operands),
            _ => self.out.write_words(&without_doc_comments(operands)),
        }
        end_declaration(rest, operands)
    }

    fn definition(&mut self, rest: Rest) -> Result<(), Mistake> {
        let help = "a definition is `name = r\"pattern\";`, and Rust items go outside the macro";
        let start = *rest;
        let name = take_until(rest, |rest| !matches!(rest[0], TokenTree::Ident(_)) && !starts(rest, "-"));
        if name.is_empty() || starts(rest, "=>") || take(rest, "=").is_none() {
            return Err(expected("a declaration, a rule or `%%`", start, start, help));
        }
        let (literal, matcher) = take_matcher(rest).ok_or_else(|| expected("a string", rest, name, help))?;
        self.definitions.insert(name.iter().map(TokenTree::to_string).collect());
        self.out.write_words(name);
        self.out.write(" ");
        self.pattern(literal, &matcher);
        end_declaration(rest, name)
    }

    fn pattern(&mut self, literal: &TokenTree, matcher: &Matcher) {
        let range = self.out.write_pattern(literal, &matcher.pattern());
        self.out.warnings.extend(matcher.suspicion(range, &|name| self.definitions.contains(name)));
    }

    fn rules(&mut self, rest: Rest, depth: usize) {
        self.lines(rest, ",", |_| false, &|this, rest| this.rule(rest, depth));
    }

    fn rule(&mut self, rest: Rest, depth: usize) -> Result<(), Mistake> {
        let start = *rest;
        let mut prefix = take_prefix(rest)?;
        if !prefix.is_empty()
            && let Some(scope) = take_group(rest, Delimiter::Brace)
        {
            return self.scope(prefix, scope, depth);
        }
        loop {
            self.out.write_words(prefix);
            self.left_side(rest, &start[..start.len() - rest.len()])?;
            let Some(bar) = take(rest, "|") else { break };
            self.out.write(" ");
            self.out.write_words(bar);
            self.out.write("\n");
            // An alternative keeps the prefix before it, unless it has its own.
            prefix = Some(take_prefix(rest)?).filter(|own| !own.is_empty()).unwrap_or(prefix);
        }
        let has_arrow = take(rest, "=>").is_some();
        if !has_arrow && !ends_rule(rest) && !is_group(&rest[0], Delimiter::Brace) {
            return Err(expected("`=>`", rest, start, "a rule is `\"text\" => Name,` or `r\"pattern\" => { code },`"));
        }
        self.out.write(" ");
        self.action(rest)
    }

    fn scope(&mut self, prefix: &[TokenTree], scope: &Group, depth: usize) -> Result<(), Mistake> {
        if depth == DEEPEST {
            let message = format!("limit passed: more than {DEEPEST} nested scopes");
            return Err(Mistake::new(scope.span_open(), &message, "list the start conditions in one prefix"));
        }
        let rules = ungrouped(scope.stream());
        let mut rest = rules.as_slice();
        self.out.write_words(prefix);
        self.out.write("{\n");
        self.rules(&mut rest, depth + 1);
        self.out.write("}");
        if rest.is_empty() { Ok(()) } else { Err(expected("a rule", rest, rest, "`%%` cannot stand in a scope")) }
    }

    fn left_side(&mut self, rest: Rest, before: &[TokenTree]) -> Result<(), Mistake> {
        if starts_end_of_input(rest) {
            self.out.write_words(take_count(rest, 5));
            return Ok(());
        }
        let help = match rest.first() {
            Some(TokenTree::Ident(name)) if self.definitions.contains(&name.to_string()) => {
                format!("to use the definition, write `r\"{{{name}}}\"`")
            }
            _ if starts(rest, "%") => "declarations go before the `%%`".to_owned(),
            _ => "write `\"text\"` to match text, or `r\"[a-z]+\"` to match a pattern".to_owned(),
        };
        let (literal, matcher) = take_matcher(rest).ok_or_else(|| expected("a string", rest, before, &help))?;
        self.pattern(literal, &matcher);
        Ok(())
    }

    fn action(&mut self, rest: Rest) -> Result<(), Mistake> {
        // As in a `match`, a block needs no comma.
        let is_block = rest.first().is_some_and(|first| is_group(first, Delimiter::Brace));
        let action = if is_block { take_count(rest, 1) } else { take_expression(rest) };
        if starts(rest, "=>") {
            let next_rule = &action[action.len().saturating_sub(1)..];
            return Err(expected("`,` before this rule", next_rule, rest, "rules are separated by commas"));
        }
        let is_keyword =
            |name: &proc_macro2::Ident| ["return", "loop", "unsafe", "match"].iter().any(|word| name == word);
        match action {
            [TokenTree::Ident(name)] if !is_keyword(name) => {
                self.out.write("=> ");
                self.out.write_words(action);
            }
            [TokenTree::Ident(name), TokenTree::Group(_)] if !is_keyword(name) => {
                self.out.write("=> ");
                self.out.write_action(action);
            }
            _ => self.out.write_action(action),
        }
        Ok(())
    }
}

fn end_declaration(rest: &[TokenTree], before: &[TokenTree]) -> Result<(), Mistake> {
    if rest.is_empty() || starts(rest, ";") || starts(rest, "%") {
        return Ok(());
    }
    Err(expected("`;` before this", rest, before, "a declaration ends with `;`"))
}

fn without_doc_comments(mut rest: &[TokenTree]) -> Vec<TokenTree> {
    let at_comment = |rest: &[TokenTree]| match rest {
        [_, TokenTree::Group(attribute), ..] if starts(rest, "#") => {
            matches!(attribute.stream().into_iter().next(), Some(TokenTree::Ident(name)) if name == "doc")
        }
        _ => false,
    };
    let mut kept = Vec::new();
    while !rest.is_empty() {
        kept.extend_from_slice(take_until(&mut rest, at_comment));
        rest = rest.get(2..).unwrap_or_default();
    }
    kept
}
