//! Where a pattern ends. Knowing this before parsing lets the reader go on past a faulty pattern.

/// The length of the pattern at the start of `text`: up to the first blank outside quotes, brackets and `(?x: )`.
pub(crate) fn extent(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut free_spacing = vec![false];
    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        let free = free_spacing.last() == Some(&true);
        let rest = &bytes[at..];
        at += match byte {
            b'\n' if rest.starts_with(b"\n%%") => break,
            b' ' | b'\t' | b'\n' if !free => break,
            b'\\' => escape_length(rest),
            b'"' => enclosed_length(rest, 1, b'"'),
            b'[' => {
                let first = if rest.starts_with(b"[^") { 2 } else { 1 };
                enclosed_length(rest, first + usize::from(rest.get(first) == Some(&b']')), b']')
            }
            b'/' if free && rest.starts_with(b"/*") => text[at + 2..].find("*/").map_or(rest.len(), |end| end + 4),
            b'(' if rest.starts_with(b"(?#") => text[at..].find(')').map_or(rest.len(), |end| end + 1),
            b'(' => {
                free_spacing.push(sets_free_spacing(rest).unwrap_or(free));
                1
            }
            b')' if free_spacing.len() > 1 => {
                free_spacing.pop();
                1
            }
            _ => 1,
        };
    }
    at
}

fn escape_length(escape: &[u8]) -> usize {
    if matches!(escape.get(1), None | Some(b'\n')) { 1 } else { 2 }
}

/// Up to and including `closer`, or up to the end of the line.
fn enclosed_length(bytes: &[u8], mut at: usize, closer: u8) -> usize {
    while let Some(&byte) = bytes.get(at) {
        at += match byte {
            b'\n' => break,
            b'\\' => escape_length(&bytes[at..]),
            b'[' if closer == b']' => posix_length(&bytes[at..]).unwrap_or(1),
            _ if byte == closer => return at + 1,
            _ => 1,
        };
    }
    at
}

/// The length of the `[:name:]` or `[:^name:]` at the start of `bytes`.
pub(super) fn posix_length(bytes: &[u8]) -> Option<usize> {
    let name = bytes.strip_prefix(b"[:")?;
    let length = name.iter().take_while(|&&byte| byte.is_ascii_alphabetic() || byte == b'^').count();
    (length > 0 && name[length..].starts_with(b":]")).then_some(length + 4)
}

fn sets_free_spacing(group: &[u8]) -> Option<bool> {
    let flags = group.strip_prefix(b"(?")?;
    let flags = &flags[..flags.iter().take_while(|flag| b"isx-".contains(flag)).count()];
    let x = flags.iter().rposition(|&flag| flag == b'x')?;
    Some(!flags[..x].contains(&b'-'))
}
