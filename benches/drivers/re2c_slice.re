/* A NUL sentinel ends the input, so re2c checks no bounds: the fastest method in its manual. */
INLINE struct scanner open_scanner(unsigned char *text, size_t length) {
    return (struct scanner){text, text, text};
}

INLINE int next_token(struct scanner *scanner) {
    unsigned char *YYCURSOR = scanner->cursor, *YYMARKER;
#define YIELD(kind) scanner->cursor = YYCURSOR; return kind
    for (;;) {
        scanner->token = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;
@RULES@
        * { return END_OF_INPUT; }
        */
    }
}
