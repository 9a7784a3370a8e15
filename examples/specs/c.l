/* The tokens of C11, read without preprocessing: a directive is a `Hash` followed by ordinary tokens.
   A backslash may continue a line between tokens, in a string or in a comment, but not elsewhere within a token. */
%token Ident(&'input str) Integer(&'input str) Floating(&'input str) Character(&'input str) String(&'input str)

hex         [[:xdigit:]]
universal   \\u{hex}{4}|\\U{hex}{8}
/* `$` is not standard, but the major compilers allow it. */
letter      [A-Za-z_$]|{universal}
splice      \\\r?\n
escape      \\['"?\\abfnrtv0-7]|\\x{hex}|{universal}|{splice}

long        l|L|ll|LL
int_suffix  [uU]{long}?|{long}[uU]?
exponent    [eE][-+]?[0-9]+
decimal     ([0-9]+\.[0-9]*|\.[0-9]+){exponent}?|[0-9]+{exponent}
hex_float   0[xX]({hex}+\.?|{hex}*\.{hex}+)[pP][-+]?[0-9]+

/* A block comment up to its closing stars. */
comment     "/*"([^*]|\*+[^*/])*
%%
auto                => Auto
break               => Break
case                => Case
char                => Char
const               => Const
continue            => Continue
default             => Default
do                  => Do
double              => Double
else                => Else
enum                => Enum
extern              => Extern
float               => Float
for                 => For
goto                => Goto
if                  => If
inline              => Inline
int                 => Int
long                => Long
register            => Register
restrict            => Restrict
return              => Return
short               => Short
signed              => Signed
sizeof              => Sizeof
static              => Static
struct              => Struct
switch              => Switch
typedef             => Typedef
union               => Union
unsigned            => Unsigned
void                => Void
volatile            => Volatile
while               => While
_Alignas            => Alignas
_Alignof            => Alignof
_Atomic             => Atomic
_Bool               => Bool
_Complex            => Complex
_Generic            => Generic
_Imaginary          => Imaginary
_Noreturn           => Noreturn
_Static_assert      => StaticAssert
_Thread_local       => ThreadLocal

{letter}({letter}|[0-9])*                           => Ident(yytext)
([1-9][0-9]*|0[0-7]*|0[xX]{hex}+){int_suffix}?      => Integer(yytext)
({decimal}|{hex_float})[fFlL]?                      => Floating(yytext)
[uUL]?'([^'\\\r\n]|{escape})+'                      => Character(yytext)
(u8|[uUL])?\"([^"\\\r\n]|{escape})*\"               => String(yytext)

"["|"<:"            => LBracket
"]"|":>"            => RBracket
"{"|"<%"            => LBrace
"}"|"%>"            => RBrace
"("                 => LParen
")"                 => RParen
"+"                 => Plus
"-"                 => Minus
"*"                 => Star
"/"                 => Slash
"%"                 => Percent
"^"                 => Caret
"!"                 => Bang
"&"                 => Amp
"|"                 => Pipe
"~"                 => Tilde
"&&"                => AmpAmp
"||"                => PipePipe
"<<"                => Shl
">>"                => Shr
"<"                 => Lt
">"                 => Gt
"<="                => Le
">="                => Ge
"=="                => EqEq
"!="                => Ne
"="                 => Eq
"+="                => PlusEq
"-="                => MinusEq
"*="                => StarEq
"/="                => SlashEq
"%="                => PercentEq
"^="                => CaretEq
"&="                => AmpEq
"|="                => PipeEq
"<<="               => ShlEq
">>="               => ShrEq
"?"                 => Question
":"                 => Colon
";"                 => Semi
","                 => Comma
"."                 => Dot
"..."               => Ellipsis
"->"                => Arrow
"++"                => PlusPlus
"--"                => MinusMinus
"#"|"%:"            => Hash
"##"|"%:%:"         => HashHash

[ \t\v\f\r\n]+|{splice}     ;
"//"([^\n]|{splice})*       ;
{comment}\*+"/"             ;
/* Shorter than the rule above wherever the comment is closed. */
{comment}\**                { return Err("unclosed comment"); }
