/* Two failing attempts at a time, a run of unmatched input, and trailing context that fails or is short. */
%option no_std
%%
(xy)+z      => Even
(yx)+w      => Odd
[xy]        => One
u+v         => Closed
c/c*d       => Context
e/e         => Short
e+f         => Long
