//! Writing a class in the syntax of patterns, so that the parser reads the same class back.

use std::sync::LazyLock;

use super::{Class, END, Symbol, Unit, look_alike, unicode};

/// A class with more ranges than this is worth describing by Unicode properties.
const MANY_RANGES: usize = 6;

static PROPERTIES: LazyLock<Vec<(&str, Class)>> = LazyLock::new(|| {
    let names = "L Lu Ll N Nd M P S Z XID_Start XID_Continue ID_Start ID_Continue Alphabetic Uppercase Lowercase \
        White_Space Emoji Latin Greek Cyrillic Han Arabic Hebrew";
    names.split_whitespace().filter_map(|name| Some((name, unicode::property(name)?))).collect()
});

/// One atom that matches a symbol of `class`: `a`, `[a-z]`, `[^\n]`, `\p{L}`. [`END`] has no atom, and shows as `$`.
pub(crate) fn label(class: &Class, unit: Unit) -> String {
    if class.contains(END) {
        let rest = class.difference(&Class::single(END));
        return if rest.is_empty() { "$".to_owned() } else { label(&rest, unit) + "|$" };
    }
    let outside = unit.all().difference(class);
    match class.ranges() {
        [] => r"[^\s\S]".to_owned(),
        &[(low, high)] if low == high && low == u32::from(' ') => "\" \"".to_owned(),
        &[(low, high)] if low == high => symbol(low, unit, r#"\"[](){}|*+?./^$<%"#),
        _ if outside.is_empty() => "(?s:.)".to_owned(),
        _ => {
            let (listed, negated) = (bracket(class, unit, ""), bracket(&outside, unit, "^"));
            // A class that reaches both ends of the alphabet was almost surely written negated.
            let is_wide = class.contains(0) && unit.all().ranges().last().is_some_and(|&(_, top)| class.contains(top));
            if is_wide || negated.len() < listed.len() { negated } else { listed }
        }
    }
}

/// `class` in brackets that open with `sign`, with what its properties hold too many taken away or given back.
fn bracket(class: &Class, unit: Unit, sign: &str) -> String {
    let (names, covered) = if unit == Unit::Char { properties_near(class) } else { Default::default() };
    let (extra, missing) = (class.difference(&covered), covered.difference(class));
    let properties: String = names.iter().map(|name| format!("\\p{{{name}}}")).collect();
    let main = match (names.len(), extra.is_empty(), sign) {
        (1, true, "") => properties,
        (1, true, _) => properties.replacen('p', "P", 1),
        _ => format!("[{sign}{properties}{}]", members(&extra, unit)),
    };
    match (missing.is_empty(), sign) {
        (true, _) => main,
        (false, "") => format!("{main}{{-}}[{}]", members(&missing, unit)),
        (false, _) => format!("{main}{{+}}[{}]", members(&missing, unit)),
    }
}

/// Greedily chooses properties that leave few ranges to list, and returns their union too.
fn properties_near(class: &Class) -> (Vec<&'static str>, Class) {
    let (mut names, mut covered, mut to_list) = (Vec::new(), Class::default(), class.ranges().len());
    while to_list > MANY_RANGES {
        let tried = PROPERTIES.iter().filter(|(_, property)| property.ranges().len() < 2 * class.ranges().len());
        let scored = tried.map(|(name, property)| {
            let union = covered.union(property);
            (class.difference(&union).ranges().len() + union.difference(class).ranges().len(), *name, union)
        });
        let Some((fewer, name, union)) = scored.min_by_key(|best| best.0).filter(|best| best.0 + 4 < to_list) else {
            break;
        };
        names.push(name);
        (to_list, covered) = (fewer, union);
    }
    (names, covered)
}

fn members(class: &Class, unit: Unit) -> String {
    let member = |member| symbol(member, unit, r"\[]^-|");
    let range = |&(low, high): &(Symbol, Symbol)| match high - low {
        0 => member(low),
        1 => member(low) + &member(high),
        _ => format!("{}-{}", member(low), member(high)),
    };
    class.ranges().iter().map(range).collect()
}

/// One symbol, with a backslash if it is among the `operators`, and by number if it would not show plainly.
pub(crate) fn symbol(symbol: Symbol, unit: Unit, operators: &str) -> String {
    match char::from_u32(symbol).filter(|c| unit == Unit::Char || c.is_ascii()) {
        Some(c @ ('\n' | '\r' | '\t')) => c.escape_default().to_string(),
        Some('\x0b') => r"\v".to_owned(),
        Some('\x0c') => r"\f".to_owned(),
        Some(c) if operators.contains(c) => format!("\\{c}"),
        Some(c @ ' '..='~') => c.to_string(),
        // `escape_debug` knows which characters are invisible, unassigned or combining.
        Some(c) if !c.is_ascii() && c.escape_debug().len() == 1 && look_alike(c).is_none() => c.to_string(),
        Some(c) if !c.is_ascii() => c.escape_unicode().to_string(),
        _ => format!("\\x{symbol:02x}"),
    }
}
