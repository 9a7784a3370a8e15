//! Random flex specs whose actions `import` translates whole, over few bytes so that rules overlap.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// Each matches a fixed number of bytes, in a way that flex can tell.
const FIXED: &[&str] = &[
    "a",
    "a",
    "b",
    "b",
    "c",
    "A",
    "\\d",
    "\\n",
    "\\r",
    "\\xe9",
    "\" \"",
    "\"ab\"",
    "[ab]",
    "[a-c]",
    "[a-d]{-}[b]",
    "[^a]",
    "[^b\\n]",
    "[[:upper:]]",
    "[[:^alpha:]]",
    "[@-a]",
    ".",
    "(?s:.)",
    "(?i:b)",
    "(?-i:a)",
    "(?x: a b )",
];

const PLAIN_ACTIONS: &[(&str, &str)] = &[
    ("", "return RULE;"),
    ("", "return RULE;"),
    ("", "{ return (RULE); }"),
    ("", ";"),
    ("", "ECHO;"),
    ("", "{ BEGIN(SHARED); return RULE; }"),
    ("", "BEGIN ALONE;"),
    ("<*>", "{ BEGIN(INITIAL);\n return RULE; }"),
    ("", "{ yy_push_state(NESTED); return RULE; }"),
    // Only a push leads here, so the stack is never empty.
    ("<NESTED>", "yy_pop_state();"),
];

/// Those that a trace does not follow.
const RESCANNING_ACTIONS: &[(&str, &str)] = &[
    ("", "REJECT;"),
    ("", "{ ECHO; REJECT; }"),
    ("", "yymore();"),
    ("", "{ ECHO; yymore(); }"),
    ("", "{ yyless(1); return RULE; }"),
    ("", "{ yyless(1); ECHO; return RULE; }"),
    ("<NESTED>", "{ ECHO; yyterminate(); }"),
    // Nothing leads back from `ALONE` without taking input.
    ("<INITIAL>", "{ yyless(0); BEGIN(ALONE); return RULE; }"),
];

/// No pattern matches the empty text: before a context, that would make flex's scanner loop.
fn patterns() -> impl Strategy<Value = String> {
    let atoms = prop_oneof![8 => select(FIXED), 1 => select(&["{word}", "{either}"][..])].prop_map(String::from);
    atoms.prop_recursive(2, 6, 3, |inner| {
        let required = select(&["+", "+", "{2}", "{1,3}", "{2,}"][..]);
        let optional = select(&["", "*", "*", "?", "{0,2}"][..]);
        prop_oneof![
            (inner.clone(), required).prop_map(|(body, count)| format!("({body}){count}")),
            (inner.clone(), inner.clone(), optional).prop_map(|(first, body, count)| format!("{first}({body}){count}")),
            (inner.clone(), inner).prop_map(|(left, right)| format!("({left}|{right})")),
        ]
    })
}

fn rules(rescans: bool) -> impl Strategy<Value = String> {
    let prefixes = select(&["", "", "", "", "<SHARED>", "<ALONE>", "<ALONE,NESTED>", "<*>", "<*>"][..]);
    let contexts = prop_oneof![
        7 => Just(String::new()),
        1 => Just("$".to_owned()),
        2 => vec(select(FIXED), 1..3).prop_map(|atoms| format!("/{}", atoms.concat())),
    ];
    let actions = select([PLAIN_ACTIONS, if rescans { RESCANNING_ACTIONS } else { &[] }].concat());
    (prefixes, proptest::bool::weighted(0.15), patterns(), contexts, actions).prop_map(
        |(prefix, is_anchored, head, context, (required_prefix, action))| {
            let prefix = if required_prefix.is_empty() { prefix } else { required_prefix };
            format!("{prefix}{}{head}{context} {action}\n", if is_anchored { "^" } else { "" })
        },
    )
}

pub fn specs() -> impl Strategy<Value = String> {
    let rules = proptest::bool::weighted(0.65).prop_flat_map(|rescans| vec(rules(rescans), 4..10));
    (proptest::bool::weighted(0.2), rules).prop_map(|(is_caseless, rules)| {
        let rules: String = rules.iter().zip(1..).map(|(rule, n)| rule.replace("RULE", &format!("R{n}"))).collect();
        // The last rules give every spec an output and a token.
        format!(
            "%option noyywrap stack {}\n%s SHARED\n%x ALONE NESTED\nword [ab]+\neither a|bc\n%%\n{rules}\
             <NESTED>dd ECHO;\n<ALONE>dd return R10;\n",
            if is_caseless { "caseless" } else { "" }
        )
    })
}

pub fn inputs() -> impl Strategy<Value = Vec<u8>> {
    let run =
        (select(&b"aaaabbbccdAB_ \n\n\r\0\xe9"[..]), prop_oneof![12 => Just(1), 3 => 2..4usize, 1 => 14..36usize]);
    vec(run, 0..14).prop_map(|runs| runs.into_iter().flat_map(|(byte, count)| vec![byte; count]).collect())
}
