/* The C twin of stream.rs. YY_USER_ACTION keeps `offset` at the end of the last match. */
#include <inttypes.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(void) {
    double started = now();
    struct checksum checksum = {0, 0};
    for (int kind; (kind = yylex()) != END_OF_INPUT;) add(&checksum, kind, offset - yyleng, offset);
    printf("%" PRIu64 " %" PRIu64 " %f\n", checksum.value, checksum.tokens, now() - started);
}
