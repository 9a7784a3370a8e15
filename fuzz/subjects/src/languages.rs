//! The rules of the scanners under test, in spellings that lexgen and regex-automata read alike.

/// A set of rules. `r/s` has trailing context, a `^` comes first and a `$` last, and `\x2f` is a slash.
pub struct Language {
    #[allow(dead_code, reason = "only the build script reads it")]
    pub name: &'static str,
    pub bytes: bool,
    pub rules: &'static [&'static str],
    /// The rule, from 0, whose text is skipped.
    pub skipped: usize,
}

#[rustfmt::skip]
pub const LANGUAGES: [Language; 7] = [
    // Vector loops of each shape, and keywords on both sides of the 16 bytes of a hash key.
    Language { name: "code", bytes: false, skipped: 0, rules: &[
        r"[ \t\r\n]+", "if", "in|int", "else", "while", "a", "fifteen_bytes_x", "sixteen_bytes_xy", "seventeen_bytes_x",
        "a_keyword_of_more_than_thirty_two_bytes", "[A-Za-z_][A-Za-z0-9_]*", "[0-9]+", r"[0-9]+\.[0-9]+([eE][-+]?[0-9]+)?",
        r"\x22([^\x22\\\n]|\\.)*\x22", r"\x2f\*([^*]|\*+[^*\x2f])*\*+\x2f", r"\x2f\x2f[^\n]*", r"\x2f", r"\.", r"\.\.\.",
        "#[acegikmoqsuwy02468]+",
    ] },
    // Every kind of piece that a batch knows, and tokens that go on past one.
    Language { name: "pieces", bytes: false, skipped: 0, rules: &[
        r"[ \t\x0c]+", "(?i:do)", "(?i:eightchr)", "(?i:ninechars)", "None", r"b?'[^']*'", "[A-Za-z_][A-Za-z0-9_]*", "0[0-7]*",
        "[1-9][0-9]*", "0x[0-9a-f]+", r"-?[0-9]+\.[0-9]*", r"\n[ \t]*", "-", "->", "-=", "=", "==", "[<]", "[<]<=", r"\|", r"\\",
        "--[a-z ]*", r"[(){}]", "^@", "[a-z]+/!",
    ] },
    Language { name: "caseless", bytes: false, skipped: 0, rules: &[
        "[ ]+", "(?i:by)", "(?i:from)", "(?i:join|left)", "(?i:a_1)", "(?i:a@b)", "NULL", "(?i:current_timezone)",
        "(?i:current_timestamp)", "(?i:été)", r"[A-Za-z_é\x7f@`É][A-Za-z0-9_é\x7f@`É]*", "'([^']|'')*'",
    ] },
    Language { name: "unicode", bytes: false, skipped: 0, rules: &[
        r"\p{White_Space}+", "für", "если", "λ", "fn", "中文", r"\p{Greek}+[0-9]", r"\p{XID_Start}\p{XID_Continue}*",
        "«[^»]*»", r"[\u{1f600}-\u{1f64f}]{2,3}", r"\p{Nd}+", r"'.'",
    ] },
    // Attempts that fail long after their last match, which the linear-time guard follows.
    Language { name: "fallback", bytes: false, skipped: 0, rules: &[
        "[ ]", "(xy)+z", "(yx)+w", "x", "(aaa)+b", "(aa)+c", "a", "é+!", r"\([^)]*\)", "[01]*1[01]{8};", "[01]",
    ] },
    Language { name: "context", bytes: false, skipped: 0, rules: &[
        r"[ \n]", "^#[a-z]*", "zx*/xy*", r"[0-9]+/\.\.", r"[0-9]+\.?", "do/[ a-z]*=[0-9]+,", "[a-c]+$", "é+/[éa]+;", "[a-z]",
    ] },
    Language { name: "binary", bytes: true, skipped: 0, rules: &[
        r"\x00+", "GET", "PUT", r"H\xffD", r"A\x80", "POST", r"[A-Z][A-Z\x80-\xff]*", r"[\x80-\xbf]+", r"\xfe[^\xfe]*\xfe",
        r"[\x70-\x90]+\x01", r"\xc0.{3}", r"[a-f]+/[\xe0-\xff]+0",
    ] },
];
