/// A doc comment.
//// Not one.
fn größe<'a>(r#type: &'a str, _: u8) -> Self {
    /* outer /* inner */ still outer */
    let 名前 = ['a', '\'', '\u{1F600}', b'\x7f'];
    (1..=2, 1.max(2), 1., 2.5e-3f32, 0xFF_u8);
    (r"\", r##"a "# b"##, c"two \
        lines")
}
