/* flex scans the caller's buffer in place, with no copy. */
INLINE struct scanner open_scanner(unsigned char *text, size_t length) {
    yylex_destroy();
    yy_scan_buffer((char *)text, length + 2);
    return (struct scanner){text, text, text};
}

INLINE int next_token(struct scanner *scanner) {
    int kind = yylex();
    scanner->token = (unsigned char *)yytext;
    scanner->cursor = scanner->token + yyleng;
    return kind;
}
