//! Reads the commands that a device gets over a serial line, with neither `std` nor an allocator.

#![no_std]

lexgen_macro::lexer! {
    %option no_std bytes caseless;
    %token Number(u8);
    %%
    "led" => Led,
    "on" => On,
    "off" => Off,
    r"[0-9]+" => Number(byte(yytext).ok_or("a number must be below 256")?),
    r"[ \t\r\n]+" => {},
}

fn byte(digits: &[u8]) -> Option<u8> {
    digits.iter().try_fold(0_u8, |value, digit| value.checked_mul(10)?.checked_add(digit - b'0'))
}

/// `led 3 on`, or `led 3 off`.
#[derive(Debug, PartialEq)]
pub struct Command {
    pub led: u8,
    pub on: bool,
}

/// The command on a line, or `None` if its words make none.
pub fn command(line: &[u8]) -> Result<Option<Command>, LexError> {
    let mut lexer = Lexer::new(line);
    let mut next = || lexer.next().transpose();
    Ok(match (next()?, next()?, next()?, next()?) {
        (Some(Token::Led), Some(Token::Number(led)), Some(state @ (Token::On | Token::Off)), None) => {
            Some(Command { led, on: state == Token::On })
        }
        _ => None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_are_read_in_either_case() {
        assert_eq!(command(b"LED 3 on\r\n"), Ok(Some(Command { led: 3, on: true })));
        assert_eq!(command(b"led 255 Off"), Ok(Some(Command { led: 255, on: false })));
        assert_eq!(command(b"led on"), Ok(None));
    }

    #[test]
    fn errors_have_spans() {
        assert_eq!(command(b"led 256 on").unwrap_err().span(), 4..7);
        assert_eq!(command(b"led \xff").unwrap_err().kind(), &LexErrorKind::Unmatched(0xff));
    }
}
