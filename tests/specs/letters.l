/* Words that are found in batches, and whose letters have every width. */
%%
\p{L}+      => Word
" "+        ;
