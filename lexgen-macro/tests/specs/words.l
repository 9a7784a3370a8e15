%%
[a-z]+    => Word
[ \t\r\n]+    ;
