/* The tokens of Rust. Two of them are not regular: comments nest, which the stack of start conditions follows,
   and a raw string ends with as many `#` as began it, which `yy.data` remembers. Block comments are all skipped. */
%token Ident(&'input str) Lifetime(&'input str) Integer(&'input str) Float(&'input str)
%token Char(&'input str) Str(&'input str) RawStr(&'input str) DocComment(&'input str)
%data OpenRawString
%x COMMENT RAW_STRING

ident       [\p{XID_Start}_]\p{XID_Continue}*
digits      [0-9][0-9_]*
exponent    [eE][-+]?_*{digits}
int_suffix  [iu](8|16|32|64|128|size)
hex         [[:xdigit:]]
escape      \\([nrt0'"\\]|x{hex}{2}|u\{({hex}_*){1,6}\})
%%
as          => As
async       => Async
await       => Await
break       => Break
const       => Const
continue    => Continue
crate       => Crate
dyn         => Dyn
else        => Else
enum        => Enum
extern      => Extern
false       => False
fn          => Fn
for         => For
if          => If
impl        => Impl
in          => In
let         => Let
loop        => Loop
match       => Match
mod         => Mod
move        => Move
mut         => Mut
pub         => Pub
ref         => Ref
return      => Return
self        => SelfValue
Self        => SelfType
static      => Static
struct      => Struct
super       => Super
trait       => Trait
true        => True
type        => Type
unsafe      => Unsafe
use         => Use
where       => Where
while       => While
_           => Underscore

("r#")?{ident}                                                  => Ident(yytext)
'("r#")?{ident}                                                 => Lifetime(yytext)
({digits}|0x({hex}|_)+|0o[0-7_]+|0b[01_]+){int_suffix}?         => Integer(yytext)
{digits}(\.{digits})?{exponent}?(f32|f64)?                      => Float(yytext)
/* `1.` is a float, but `1..2` and `1.max(2)` begin with an integer. */
{digits}\./[^.\p{XID_Start}_]                                   => Float(yytext)
b?'([^'\\\r\n\t]|{escape})'                                     => Char(yytext)
[bc]?\"([^"\\]|{escape}|\\\r?\n)*\"                             => Str(yytext)

"["         => LBracket
"]"         => RBracket
"{"         => LBrace
"}"         => RBrace
"("         => LParen
")"         => RParen
"+"         => Plus
"-"         => Minus
"*"         => Star
"/"         => Slash
"%"         => Percent
"^"         => Caret
"!"         => Bang
"&"         => Amp
"|"         => Pipe
"~"         => Tilde
"&&"        => AmpAmp
"||"        => PipePipe
"<<"        => Shl
">>"        => Shr
"<"         => Lt
">"         => Gt
"<="        => Le
">="        => Ge
"=="        => EqEq
"!="        => Ne
"="         => Eq
"+="        => PlusEq
"-="        => MinusEq
"*="        => StarEq
"/="        => SlashEq
"%="        => PercentEq
"^="        => CaretEq
"&="        => AmpEq
"|="        => PipeEq
"<<="       => ShlEq
">>="       => ShrEq
"?"         => Question
":"         => Colon
";"         => Semi
","         => Comma
"."         => Dot
"..."       => Ellipsis
"->"        => Arrow
"=>"        => FatArrow
".."        => DotDot
"..="       => DotDotEq
"::"        => PathSep
"@"         => At
"#"         => Pound
"$"         => Dollar

\p{Pattern_White_Space}+                ;
"//"(![^\r\n]*|"/"([^/\r\n][^\r\n]*)?)  => DocComment(yytext)
"//"[^\r\n]*                            ;

<INITIAL,COMMENT>"/*"   { yy.push(COMMENT); }
<COMMENT>{
  "*/"                  { yy.pop(); }
  [^*/]+|[*/]           ;
  <<EOF>>               { return Err("unclosed comment"); }
}

/* `more` joins the pieces of a raw string into one `yytext`. */
[bc]?r#*\"              { yy.data.hashes = yytext.matches('#').count(); yy.begin(RAW_STRING); yy.more(); }
<RAW_STRING>{
  \"#*                  {
                            let hashes = yytext.len() - yytext.trim_end_matches('#').len();
                            if hashes < yy.data.hashes {
                                yy.more();
                                return;
                            }
                            yy.begin(INITIAL);
                            if hashes > yy.data.hashes {
                                return Err("too many `#` after a raw string");
                            }
                            Token::RawStr(yytext)
                        }
  [^"]+                 { yy.more(); }
  <<EOF>>               { return Err("unclosed raw string"); }
}
%%
/// The raw string that the scanner is in.
#[derive(Clone, Debug, Default)]
pub struct OpenRawString {
    hashes: usize,
}
