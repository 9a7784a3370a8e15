//! Three of the example specs in the inline form.

pub mod calc {
    lexgen_macro::lexer! {
        %token Num(i64) Ident(&'input str);
        %%
        r"\d+" => Num(yytext.parse()?),
        r"[A-Za-z_]\w*" => Ident(yytext),
        "+" => Plus, "*" => Star, "(" => LParen, ")" => RParen,
        r"[ \t\r\n]+" => {},
    }
}

pub mod json {
    lexgen_macro::lexer! {
        %token Bool(bool) Number(f64) String(&'input str);
        integer = r"0|[1-9][0-9]*";
        escape = r#"\\(["\\/bfnrt]|u[[:xdigit:]]{4})"#;
        %%
        '{' => LBrace, '}' => RBrace, '[' => LBracket, ']' => RBracket, ':' => Colon, ',' => Comma,
        "null" => Null,
        "true" | "false" => Bool(yytext == "true"),
        r"-?{integer}(\.[0-9]+)?([eE][-+]?[0-9]+)?" => Number(yytext.parse()?),
        r#"\"([^"\\\x00-\x1f]|{escape})*\""# => String(&yytext[1..yytext.len() - 1]),
        r"[ \t\r\n]+" => {},
    }
}

pub mod rust {
    lexgen_macro::lexer! {
        %token Ident(&'input str) Lifetime(&'input str) Integer(&'input str) Float(&'input str);
        %token Char(&'input str) Str(&'input str) RawStr(&'input str) DocComment(&'input str);
        %data usize;
        %x COMMENT RAW_STRING;
        ident = r"(r#)?[\p{XID_Start}_]\p{XID_Continue}*";
        digits = r"[0-9][0-9_]*";
        hex = r"[[:xdigit:]]";
        escape = r#"\\([nrt0'"\\]|x{hex}{2}|u\{({hex}_*){1,6}\})"#;
        %%
        "as" => As, "async" => Async, "await" => Await, "break" => Break, "const" => Const, "continue" => Continue,
        "crate" => Crate, "dyn" => Dyn, "else" => Else, "enum" => Enum, "extern" => Extern, "false" => False,
        "fn" => Fn, "for" => For, "if" => If, "impl" => Impl, "in" => In, "let" => Let, "loop" => Loop,
        "match" => Match, "mod" => Mod, "move" => Move, "mut" => Mut, "pub" => Pub, "ref" => Ref, "return" => Return,
        "self" => SelfValue, "Self" => SelfType, "static" => Static, "struct" => Struct, "super" => Super,
        "trait" => Trait, "true" => True, "type" => Type, "unsafe" => Unsafe, "use" => Use, "where" => Where,
        "while" => While, "_" => Underscore,
        "[" => LBracket, "]" => RBracket, "{" => LBrace, "}" => RBrace, "(" => LParen, ")" => RParen, "+" => Plus,
        "-" => Minus, "*" => Star, "/" => Slash, "%" => Percent, "^" => Caret, "!" => Bang, "&" => Amp, "|" => Pipe,
        "~" => Tilde, "&&" => AmpAmp, "||" => PipePipe, "<<" => Shl, ">>" => Shr, "<" => Lt, ">" => Gt, "<=" => Le,
        ">=" => Ge, "==" => EqEq, "!=" => Ne, "=" => Eq, "+=" => PlusEq, "-=" => MinusEq, "*=" => StarEq,
        "/=" => SlashEq, "%=" => PercentEq, "^=" => CaretEq, "&=" => AmpEq, "|=" => PipeEq, "<<=" => ShlEq,
        ">>=" => ShrEq, "?" => Question, ":" => Colon, ";" => Semi, "," => Comma, "." => Dot, "..." => Ellipsis,
        "->" => Arrow, "=>" => FatArrow, ".." => DotDot, "..=" => DotDotEq, "::" => PathSep, "@" => At, "#" => Pound,
        "$" => Dollar,

        r"{ident}" => Ident(yytext),
        r"'{ident}" => Lifetime(yytext),
        r"({digits}|0x({hex}|_)+|0o[0-7_]+|0b[01_]+)([iu](8|16|32|64|128|size))?" => Integer(yytext),
        r"{digits}(\.{digits})?([eE][-+]?_*{digits})?(f32|f64)?" | r"{digits}\./[^.\p{XID_Start}_]" => Float(yytext),
        r"b?'([^'\\\r\n\t]|{escape})'" => Char(yytext),
        r#"[bc]?\"([^"\\]|{escape}|\\\r?\n)*\""# => Str(yytext),
        r"\/\/(![^\r\n]*|\/([^/\r\n][^\r\n]*)?)" => DocComment(yytext),
        r"\p{Pattern_White_Space}+" | r"\/\/[^\r\n]*" => {},

        <INITIAL, COMMENT> "/*" => { yy.push(COMMENT); },
        <COMMENT> {
            "*/" => { yy.pop(); },
            r"[^*/]+|[*/]" => {},
            <<EOF>> => { return Err("unclosed comment"); },
        }

        r#"[bc]?r#*\""# => { yy.data = yytext.matches('#').count(); yy.begin(RAW_STRING); yy.more(); },
        <RAW_STRING> {
            r##"\"#*"## => {
                let Some(extra) = (yytext.len() - yytext.trim_end_matches('#').len()).checked_sub(yy.data) else {
                    return yy.more();
                };
                yy.begin(INITIAL);
                if extra == 0 { Ok(Token::RawStr(yytext)) } else { Err("too many `#` after a raw string") }
            },
            r#"[^"]+"# => { yy.more(); },
            <<EOF>> => { return Err("unclosed raw string"); },
        }
    }
}
