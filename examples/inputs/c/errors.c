int a @ b;
char *s = "open;
/* never closed *
