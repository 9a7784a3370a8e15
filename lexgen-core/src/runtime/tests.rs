//! The parts of the run time that can be tried without a spec. Whole scanners are tested in the `tests` crate.

use std::io::Read;

use super::*;

/// Every loop must stop at the same place, for every byte at every place of a vector.
fn check_run<const N: usize, const OUTSIDE: bool>(run: Run<N, OUTSIDE>, has: fn(u8) -> bool) {
    let member = (0..=u8::MAX).rfind(|&byte| has(byte)).unwrap();
    for (byte, place) in (0..=u8::MAX).flat_map(|byte| (1..40).map(move |place| (byte, place))) {
        let mut input = [member; 40];
        input[place] = byte;
        let end = if has(byte) { input.len() } else { place };
        assert_eq!(
            [run.skip(&input, 1), run.skip_words(&input, 1), run.skip_bytes(&input, 1)],
            [end; 3],
            "{byte} at {place}"
        );
    }
}

#[test]
fn all_loops_skip_the_same_bytes() {
    let bytes = |low, high| Bytes { fold: 0, low, high };
    let letters = Bytes { fold: 0x20, low: b'a', high: b'z' };
    check_run(Run::<2, false>([letters, bytes(b'_', b'_')]), |byte| byte.is_ascii_alphabetic() || byte == b'_');
    check_run(Run::<2, true>([bytes(0, 0x1f), bytes(b'"', b'"')]), |byte| byte > 0x1f && byte != b'"');
    check_run(Run::<1, false>([bytes(0x80, 0xff)]), |byte| !byte.is_ascii());
    check_run(Run::<2, true>([bytes(0, 0x7f), bytes(0xc0, 0xc1)]), |byte| !byte.is_ascii() && byte & 0xfe != 0xc0);
    check_run(Run::<0, true>([]), |_| true);
}

#[test]
fn files_are_decoded_however_they_are_cut() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let cases: [(Vec<u8>, &[u8]); 6] = [
        ("\u{feff}a😀".into(), "a😀".as_bytes()),
        (utf16("\u{feff}a😀", u16::to_le_bytes), "a😀".as_bytes()),
        (utf16("\u{feff}a😀", u16::to_be_bytes), "a😀".as_bytes()),
        (b"\xff\xfe\x00\xd8a\0b".to_vec(), b"\xffa\xff"),
        (b"\xef\xbb".to_vec(), b"\xef\xbb"),
        ("\u{fe00}".into(), "\u{fe00}".as_bytes()),
    ];
    for (file, expected) in cases {
        for cut in 0..=file.len() {
            let mut decoded = Vec::new();
            Decoder::new(file[..cut].chain(&file[cut..]), true).read_to_end(&mut decoded).unwrap();
            assert_eq!(decoded, expected, "{file:?} cut at {cut}");
        }
    }
}

#[test]
fn both_ways_find_the_kind_of_every_byte() {
    let kinds: [u8; 256] = std::array::from_fn(|byte| if byte < 0x80 { (byte * 7 % 16) as u8 } else { 0 });
    for first in 0..=u8::MAX {
        let block: Block = std::array::from_fn(|at| first.wrapping_add((at * 3) as u8));
        let mask = |kind: usize| (0..64).map(|at| u64::from(kinds[usize::from(block[at])] >> kind & 1) << at).sum();
        let expected: [u64; 4] = std::array::from_fn(mask);
        assert_eq!(kinds_by_table(&block, &spread(kinds)), expected);
        #[cfg(target_arch = "x86_64")]
        if has_avx2() {
            // SAFETY: the processor has AVX2.
            assert_eq!(unsafe { kinds_by_vectors(&block, &crate::plan::nibbles(&kinds)) }, expected);
        }
    }
}
