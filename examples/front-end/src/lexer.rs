//! The scanner. `INITIAL` is the start of a line, and the stack of start conditions follows brackets and strings.

use crate::symbols::{Symbol, Symbols};

lexgen_macro::lexer! {
    %token Name(Symbol) Int(i64) Operator(&'input str) Text(&'input str);
    %token Indent Dedent Newline StringStart StringEnd HoleStart HoleEnd Open Close;
    %data Context;
    %x LINE PARENS HOLE STRING;
    comment = r"#[^\r\n]*";
    %%
    r"[ \t]*{comment}?\r?\n" | r"[ \t]*{comment}" | r"[ \t]+" => {},
    // The first character of code only shows where the indentation ends, and is given back.
    r"[ \t]*[^ \t\r\n#]" => {
        yy.less(yytext.len() - yytext.trim_start_matches([' ', '\t']).len());
        yy.begin(LINE);
        if yytext.contains('\t') {
            return Err("indent with spaces, not tabs");
        }
        if yytext.len() > yy.data.indent() {
            yy.data.indents.push(yytext.len());
            yy.emit(Token::Indent);
        }
        while yytext.len() < yy.data.indent() {
            yy.data.indents.pop();
            yy.emit(Token::Dedent);
        }
        if yytext.len() != yy.data.indent() {
            return Err("no enclosing block is indented this far");
        }
    },
    <INITIAL> <<EOF>> => {
        while yy.data.indents.pop().is_some() {
            yy.emit(Token::Dedent);
        }
    },

    <LINE> r"\r?\n" | <<EOF>> => { yy.begin(INITIAL); Token::Newline },
    <LINE, PARENS> r"{comment}" => {},
    <PARENS> r"\r?\n" => {},
    <PARENS> ")" => { yy.pop(); Token::Close },
    <PARENS> <<EOF>> => { return Err("a `(` is never closed"); },
    <HOLE> "}" => { yy.pop(); Token::HoleEnd },

    <LINE, PARENS, HOLE> {
        "def" => Def,
        "if" => If,
        "while" => While,
        "return" => Return,
        r"[\p{XID_Start}_]\p{XID_Continue}*" => Name(yy.data.symbols.intern(yytext)),
        r"[0-9]+" => Int(yytext.parse()?),
        r"[-+*/<>]" | "==" => Operator(yytext),
        "=" => Assign,
        ":" => Colon,
        "," => Comma,
        "(" => { yy.push(PARENS); Token::Open },
        '"' => { yy.push(STRING); Token::StringStart },
        r"[ \t]+" => {},
    }

    <STRING> {
        r#"[^"{\\\r\n]+"# => Text(yytext),
        r"\\n" => Text("\n"),
        r#"\\["{\\]"# => Text(&yytext[1..]),
        r"\\[^\r\n]?" => { return Err("unknown escape"); },
        "{" => { yy.push(HOLE); Token::HoleStart },
        '"' => { yy.pop(); Token::StringEnd },
    }
    // Given back, the line end closes each enclosing hole and string in turn.
    <STRING, HOLE> r"\r?\n" | <<EOF>> => {
        yy.less(0);
        let was_string = yy.condition() == STRING;
        yy.pop();
        if was_string {
            return Err("this string is never closed");
        }
    },
}

/// What the scanner remembers.
#[derive(Clone, Debug, Default)]
pub struct Context {
    pub symbols: Symbols,
    /// The width of each open block's indentation.
    indents: Vec<usize>,
}

impl Context {
    fn indent(&self) -> usize {
        self.indents.last().copied().unwrap_or(0)
    }
}
