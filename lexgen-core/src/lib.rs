//! The lexgen lexer generator.
