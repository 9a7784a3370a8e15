//! A spec for another generator, read as a native one.

use lexgen_core::{Scanner, Source};

#[test]
fn it_draws_one_error_that_points_to_import() {
    for spec in [
        "%%\na return TOKEN;\n",
        "%%\na { return ('+'); }\n",
        "%%\na return yytext[0];\n",
        "%%\na ECHO;\n",
        "%x A\n%%\na BEGIN(A);\n",
        "%%\na printf(\"%s\", yytext);\n",
        "%%\na ++lines;\nb { p->x = (int) 1; }\n",
        "%{\nint lines;\n%}\n%%\na lines += 1;\n",
        "%{\n#include <stdio.h>\n/* /* */\n%}\n%%\na ;\n",
        "%%\n\"=>\" ;\n%%\nint main() { yylex(); }\n",
        "%{\n#if !(A)\n#endif\n%}\n%%\na { return !(b); }\n",
        "%%\n[0-9]+ \"INT\"\n",
    ] {
        let faults = Scanner::compile(Source::new("a.l", spec)).expect_err(spec);
        assert_eq!(faults.diagnostics().len(), 1, "{faults}");
        assert!(faults.to_string().contains("lexgen import"), "{faults}");
    }
}

#[test]
fn rust_is_never_taken_for_c() {
    for spec in [
        "%type Kind\n%%\na return NUMBER;\n",
        "%token A\n%%\na { return A; }\n",
        "%x ECHO\n%%\na yy.begin(ECHO);\n",
        "%{\nconst BEGIN: () = ();\n%}\n%%\na return BEGIN;\n",
        "%%\na printf(yytext);\n%%\nfn printf(_: &str) {}\n",
        "%%\na { unsafe { libc::puts(c\"a\".as_ptr()); } }\n",
        "%%\na print!(\"ECHO; return X;\"); // BEGIN(A);\n",
        "%%\n#include ;\nBEGIN { return None; }\n\"i++\" { count(yytext); }\n",
        "%%\na { return helper(yytext); }\n",
    ] {
        Scanner::compile(Source::new("a.l", spec)).unwrap_or_else(|faults| panic!("{faults}"));
    }
}
