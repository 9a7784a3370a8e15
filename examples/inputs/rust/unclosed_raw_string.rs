r##"never closed"#
