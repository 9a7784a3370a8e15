/* Counts lines, words and bytes in constant memory: `lexgen run wc.l < big.txt`. */
%option stream
%data Counts
%%
[^ \t\v\f\r\n]+     { yy.data.words += 1; yy.data.bytes += yytext.len(); }
\n                  { yy.data.lines += 1; yy.data.bytes += 1; }
[ \t\v\f\r]+        { yy.data.bytes += yytext.len(); }
<<EOF>>             {
                        let (lines, words, bytes) = (yy.data.lines, yy.data.words, yy.data.bytes);
                        writeln!(yy.out, "{lines} {words} {bytes}")?;
                    }
%%
/// The totals so far.
#[derive(Clone, Debug, Default)]
pub struct Counts {
    lines: usize,
    words: usize,
    bytes: usize,
}
