#define JOIN(a, b) \
    a ## b
/** A comment, with * and / in it. **/
static const char *names[] = { u8"tab\t\"quoted\"", "two \
lines" }; // continued \
here
int integer$1(struct point *p, ...) {
    p->x <<= 0x1Fu + 017 + 10ULL+++L'\'';
    return p<:0:>.y >= 1.5e-3f ? .5 : 0x1.8p1;
}
