use lexgen_macro::lexer;

use crate::shown;

#[test]
fn plain_strings_and_characters_are_text() {
    lexer! {
        "a+" => APlus, "\"\\" => Escapes, '.' => Dot, "\0\u{7f}é" => Odd, "%%" => Percents, "<<EOF>>" => Words,
        "\r\n" | ' ' | "\t" => Blank, "/*" => Opener, "}" => Brace,
    }
    let text = "a+\"\\.\0\u{7f}é%%<<EOF>>\r\n \t/*}";
    assert_eq!(shown!(Lexer::new(text)), "APlus Escapes Dot Odd Percents Words Blank Blank Blank Opener Brace");
    assert!(Lexer::new("aa").all(|item| item.is_err()));
}

#[test]
#[rustfmt::skip]
fn a_pattern_fills_its_literal_whatever_would_end_it_in_a_file() {
    lexer! {
        two-words = r"end if";
        %%
        r"{two-words}" => EndIf,
        r"<a> +" => Tag,
        r"%%|%\{|}" => Mark,
        r"\/\/`" => Slashes,
        r"1/ =>" => One,
        r" =>" => Arrow,
        r"x
y" => Lines,
        r#"(?x:
            0x [0-9a-f]+   /* hexadecimal */
          | "0 b" [01]+
        )"# => Number,
        r"^z$" => Alone,
        r"\r?\n" => {},
    }
    let text = "end if<a>  %%%{}//`1 =>x\ny0 b1 =>0xff\nz";
    assert_eq!(shown!(Lexer::new(text)), "EndIf Tag Mark Mark Mark Slashes One Arrow Lines Number Arrow Number Alone");
}

#[test]
fn byte_literals_match_bytes() {
    lexer! {
        %option bytes;
        %token High(&'input [u8]);
        %%
        b"\xff\x00\"" => Marker, b'\xfe' => Byte, "é" => Accent, br"[\x80-\x8f]+" => High(yytext),
    }
    assert_eq!(shown!(Lexer::new(b"\xff\0\"\xfe\xc3\xa9\x80\x81")), "Marker Byte Accent High([128, 129])");
}

#[test]
fn prefixes_and_scopes_choose_the_conditions() {
    lexer! {
        %s A;
        %x B, C;
        %%
        <*> "a" => { yy.begin(A) }
        <*> "b" => { yy.begin(B) }
        <*> "c" => { yy.begin(C) }
        "i" => Inclusive,
        <B> "1" | "2" | <C> "3" => Listed,
        <B> {
            "x" => OnlyB,
            <C> { "y" => Both, <<EOF>> => End }
        }
        <*> r".|\n" => Other,
    }
    assert_eq!(shown!(Lexer::new("i2ai")), "Inclusive Other Inclusive");
    assert_eq!(shown!(Lexer::new("bi123xy")), "Other Listed Listed Other OnlyB Both End");
    assert_eq!(shown!(Lexer::new("c23xy")), "Other Listed Other Both End");
}

#[test]
fn warnings_can_be_allowed() {
    lexer! {
        #![allow(unused_definition, lazy_repeat)]
        spare = r"x*?";
        #[allow(plain_string)]
        "[0-9]" => Text,
        r"[a-z]" => Letter,
        #[allow(dead_rule)]
        "a" => Never,
    }
    assert_eq!(shown!(Lexer::new("[0-9]a")), "Text Letter");
}
