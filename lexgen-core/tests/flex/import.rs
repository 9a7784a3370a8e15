use lexgen_core::{Config, Import, Source};

use crate::{native, port, shown};

#[test]
fn a_port_keeps_the_layout_and_lists_what_is_left() {
    let spec = r#"/* A small language.
 * It has strings.
 */
%{
#include <stdio.h>
int depth;
%}
%option stack noyywrap
%x str match

digit     [0-9]
hash      ^#[ \t]*
currency  [a-z]\$
broken    (((

%%
    depth = 0;
{hash}.*$       ;   /* a directive */
{digit}+        { yylval = atoi(yytext); /* no check */ return NUMBER; }
{currency}+     return token::PRICE;
"+"             |   /* both signs */
-               return *yytext;
\d\b            return '\t';

    /* Strings. */
\"              BEGIN(str);
<str>{
    [^"]+       yymore();
    \"          { BEGIN 0; return (STRING); }
    <<EOF>>     { if (depth) return BAD; BEGIN(match); }
}
<match>ab       { ECHO; REJECT; }
<match>abc      { yyless(yyleng - 1); yy_push_state(YY_START); break; }
<*><<EOF>>      yyterminate();
%%
int main(void) { return yylex(); }
"#;
    insta::assert_snapshot!(shown(&port(spec)));
}

#[test]
fn unmatched_input_is_copied_unless_flex_would_refuse_it() {
    let is_error = |spec| native(&port(spec)).trace(b"?").unwrap().any(|found| found.is_error);
    assert!(!is_error("%%\na return A;\n"));
    assert!(is_error("%option nodefault\n%%\na return A;\n"));
    assert!(!port("%%\n.|\\n return A;\n").text().contains("default"));
}

#[test]
fn the_first_rule_for_the_end_of_input_wins() {
    let import =
        port("%x A B\n%%\n<A><<EOF>> return ONE;\n<A>{\nx |\n<B><<EOF>> return TWO;\n}\n<A><<EOF>> return NO;\n");
    let rules: Vec<String> = import.text().lines().map(|line| line.split_whitespace().collect()).collect();
    let expected = ["<A><<EOF>>=>ONE", "<A>{", "x=>TWO", "}", "<B><<EOF>>=>TWO", "//<A><<EOF>>returnNO;"];
    assert_eq!(rules[rules.len() - 6..], expected);
}

#[test]
fn the_places_where_flex_matches_otherwise_are_noted() {
    let import = port("%%\na*/b ;\nx+/x+y ;\n^c yyless(1);\nd+/e ;\n");
    assert_eq!(import.notes().iter().map(|note| note.line).collect::<Vec<_>>(), [2, 3, 4]);
}

#[test]
fn a_raised_limit_is_carried_over() {
    let spec = || Source::new("a.l", "%%\na{20} ;\n");
    assert!(Import::new(spec(), &Config::new().option("max-states=10")).is_err());
    assert!(Import::new(spec(), &Config::new().option("max-states=99")).unwrap().text().contains("max-states=99"));
}

#[test]
fn tokens_of_different_namespaces_stay_apart() {
    let spec = "%%\na return B;\nb return x::one::B;\nc return one::B;\nd return two::B;\n";
    let import = port(spec);
    let actions: Vec<&str> = import.text().lines().filter_map(|line| line.split("=> ").nth(1)).collect();
    assert_eq!(actions, ["B", "B", "B", "two_B"]);
}
