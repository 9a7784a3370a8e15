//! Linear time, a small stack, no allocation per token, and no read past the input.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::Read;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// A scanner has one count of steps, so the tests that run the counting ones take turns.
pub fn counting() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// `steps_for` scans an input and says how many bytes it looked at.
fn assert_linear(unit: &str, steps_for: impl Fn(&str) -> usize) {
    let [small, large] = [2000, 20_000].map(|count| steps_for(&unit.repeat(count)));
    let length = unit.len() * 20_000;
    assert!(large >= length, "{unit:?}: {large} steps cannot have read {length} bytes");
    assert!(
        large <= small * 11 && large <= length * 12,
        "{unit:?}: {small} steps, then {large} for ten times the input"
    );
}

on_each_form! {
    fn failed_attempts_are_not_repeated(worst_comment) {
        let _turn = counting();
        for unit in ["/* ", "\\\"", "/*\\\""] {
            assert_linear(unit, |text| {
                steps();
                let mut lexer = Lexer::new(text);
                let mut last_column = 0;
                while lexer.next().is_some() {
                    last_column = lexer.column();
                }
                assert!(last_column >= text.len() - 1);
                steps()
            });
            assert_linear(unit, |text| {
                let mut lexer = PushLexer::new();
                for byte in text.bytes() {
                    lexer.feed([byte]);
                    while lexer.next_token().is_some() {}
                }
                lexer.finish();
                while lexer.next_token().is_some() {}
                steps()
            });
        }
    }

    fn a_parser_that_steers_wastes_little_of_the_look_ahead(worst_comment) {
        let _turn = counting();
        // Scanned without the parser's help, all that follows each word would be one comment.
        assert_linear(&format!("a /*{}", " ".repeat(30)), |unit| {
            let text = format!("{unit}*/");
            steps();
            let mut lexer = Lexer::new(&text);
            while lexer.next() == Some(Ok(Token::Word)) {
                lexer.begin(Condition::OTHER);
                lexer.nth(2);
                lexer.begin(Condition::INITIAL);
            }
            assert_eq!((lexer.slice(), lexer.remainder()), ("*", "/"));
            steps()
        });
    }

    fn attempts_are_not_repeated_without_an_allocator(worst_pairs) {
        for unit in ["xy", "u", "c", "e"] {
            assert_linear(unit, |text| {
                assert_eq!(Lexer::new(text).count(), text.len());
                steps()
            });
        }
    }

    fn a_debug_build_needs_little_stack(worst_comment) {
        let _turn = counting();
        let text = format!("\"{}\"{}*", "a\\\"\\\\".repeat(2_000_000), "/**/".repeat(1_000_000));
        let scan = move || Lexer::new(&text).collect::<Result<Vec<_>, _>>();
        let tokens = std::thread::Builder::new().stack_size(64 * 1024).spawn(scan).unwrap().join().unwrap();
        assert_eq!(tokens, Ok(vec![Token::String, Token::Operator]));
    }

    fn memory_does_not_grow_with_the_input(actions) {
        let text = "block 12 + {a} ".repeat(30_000);
        let in_slice = |text: &str| bytes_allocated(|| assert!(Lexer::new(text).all(|item| item.is_ok())));
        assert_eq!(in_slice(&text), in_slice(&text[..15]));
        let in_stream = bytes_allocated(|| {
            let mut lexer = StreamLexer::new(text.as_bytes().chain(text.as_bytes()).chain(text.as_bytes()));
            while lexer.next_token().is_some() {}
            assert_eq!(lexer.span().end, text.len() * 3);
        });
        assert!(in_stream < 300_000, "{in_stream} bytes");
    }
}

#[test]
#[cfg(unix)]
fn nothing_is_read_past_the_input() {
    const SIZE: usize = 1 << 16;
    // SAFETY: a fresh private mapping, of which only the accessible first half is ever handed out.
    let page = unsafe {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        let start = libc::mmap(std::ptr::null_mut(), 2 * SIZE, libc::PROT_READ | libc::PROT_WRITE, flags, -1, 0);
        assert_ne!(start, libc::MAP_FAILED);
        assert_eq!(libc::mprotect(start.byte_add(SIZE), SIZE, libc::PROT_NONE), 0);
        std::slice::from_raw_parts_mut(start.cast::<u8>(), SIZE)
    };
    let specs = lexgen_model::sample(lexgen_model::specs(), crate::generated::RANDOM.last().unwrap().spec + 1);
    for scanner in crate::generated::RANDOM {
        let spec = &specs[scanner.spec];
        let runs = (1..40).flat_map(|length| ['a', 'b', ' ', 'é'].map(|symbol| vec![symbol; length]));
        for input in lexgen_model::sample(lexgen_model::inputs(spec), 20).into_iter().chain(runs) {
            let bytes = spec.encode(&input);
            let at_edge = &mut page[SIZE - bytes.len()..];
            at_edge.copy_from_slice(&bytes);
            assert_eq!((scanner.slice)(at_edge), (scanner.slice)(&bytes));
        }
    }
}

thread_local!(static ALLOCATED: Cell<usize> = const { Cell::new(0) });

fn bytes_allocated(work: impl FnOnce()) -> usize {
    ALLOCATED.set(0);
    work();
    ALLOCATED.get()
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: it passes every call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get().wrapping_add(layout.size()));
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }
}
