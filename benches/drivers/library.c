/* The C twins of the consumers in sum.rs and library.rs. Two NULs follow the text. */
#define EXPORT __attribute__((visibility("default")))

EXPORT struct checksum consume_sum(unsigned char *text, size_t length) {
    struct checksum checksum = {0, 0};
    struct scanner scanner = open_scanner(text, length);
    for (int kind; (kind = next_token(&scanner)) != END_OF_INPUT;)
        add(&checksum, kind, scanner.token - text, scanner.cursor - text);
    return checksum;
}

EXPORT struct checksum consume_branch(unsigned char *text, size_t length) {
    uint64_t value = 0, tokens = 0;
    size_t opened[64] = {0}, depth = 0;
    struct scanner scanner = open_scanner(text, length);
    for (int kind; (kind = next_token(&scanner)) != END_OF_INPUT;) {
        size_t start = scanner.token - text, end = scanner.cursor - text;
        tokens++;
        switch (kind) {
        CASE_open: opened[depth++ % 64] = start; break;
        CASE_close: value += end - opened[--depth % 64]; break;
        CASE_keyword: value = rotate_left(value, 3) ^ kind; break;
        CASE_symbol: value += kind; break;
        CASE_name: value = value * 31 + text[start]; break;
        default: value ^= end - start;
        }
    }
    return (struct checksum){value, tokens};
}
