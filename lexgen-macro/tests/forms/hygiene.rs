use lexgen_macro::lexer;

use crate::shown;

#[test]
fn parts_can_come_through_macro_rules() {
    macro_rules! language {
        ($number:ty, $offset:expr, $digit:literal, $action:block, $value:expr, $($word:literal => $name:ident),*) => {
            lexer! {
                %token Number($number) Text(String);
                digit = $digit;
                %%
                r"{digit}+" => Number(yytext.parse::<$number>()? + $offset * 10),
                $($word => $name,)*
                r"[a-z]+" => { if yy.column() == 1 { return Token::Text(yytext.repeat(2)); } $action },
                "?" => $value,
                "$" => { $crate::hygiene::nothing(); },
            }
        };
    }
    language!(u32, 1 + 1, r"[0-9]", { Token::Text(format!("{yytext}{}", yy.column())) }, Text(yytext.into()), "if" => If);
    assert_eq!(shown!(Lexer::new("a5if$b?")), r#"Text("aa") Number(25) If Text("b6") Text("?")"#);
}

fn nothing() {}

#[test]
fn a_whole_spec_can_come_through_macro_rules() {
    macro_rules! forward {
        ($($spec:tt)*) => { lexer! { $($spec)* } };
    }
    forward! { %token Text(&'input str); %% r"aa?" => { yy.less(1); Token::Text(yytext) } }
    assert_eq!(shown!(Lexer::new("aa")), r#"Text("a") Text("a")"#);
}

#[test]
#[allow(dead_code, non_camel_case_types)]
fn the_users_names_are_left_alone() {
    struct Result;
    struct Option;
    struct String;
    struct Condition;
    struct Located;
    struct Source;
    struct Yy;
    mod core {}
    mod std {}
    const INITIAL: u8 = 1;
    const OTHER: u8 = 2;
    fn scan() {}
    fn main() -> u8 {
        3
    }
    lexer! {
        %option main stream;
        %s OTHER;
        %%
        "a" => { yy.begin(OTHER); },
        <OTHER> "b" => B,
    }
    assert_eq!(shown!(Lexer::new("ab")), "B");
    assert_eq!([INITIAL, OTHER, main()], [1, 2, 3]);
}
