/* Replaces each line `#include "FILE"` with that file, which may include others. The scanner returns to the outer
   file by itself. Paths are relative to the working directory. */
%option stream
%%
^"#include"[ \t]+\"[^"\r\n]+\"[ \t]*(\r?\n)?    {
    let path = yytext.split('"').nth(1).unwrap_or_default();
    let file = std::fs::File::open(path).map_err(|error| format!("cannot include {path}: {}", error.kind()))?;
    yy.include(file);
}
