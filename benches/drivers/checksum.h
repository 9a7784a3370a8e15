/* The C twin of checksum.rs. */
#include <stddef.h>
#include <stdint.h>

#define INLINE static inline __attribute__((always_inline))
#define END_OF_INPUT (-1)

struct checksum { uint64_t value, tokens; };
struct scanner { unsigned char *text, *token, *cursor; };

INLINE uint64_t rotate_left(uint64_t value, int bits) { return value << bits | value >> (64 - bits); }

INLINE void add(struct checksum *checksum, uint64_t kind, uint64_t start, uint64_t end) {
    checksum->value = rotate_left(checksum->value, 5) + (kind ^ start << 8 ^ end << 32);
    checksum->tokens++;
}
