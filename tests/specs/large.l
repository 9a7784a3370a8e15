/* More states than get code of their own, and more nesting than is written in place. */
%%
[ab]*a[ab]{10}      => Far
c{1,100}            => Chain
(?s:.)              => Other
