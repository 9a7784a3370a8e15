//! The scanners under comparison.

use crate::process::is_installed;
use clap::ValueEnum;
use std::fmt;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Engine {
    /// lexgen's default back end
    Match,
    /// lexgen with `backend=table`
    Table,
    /// lexgen with `%option safe`
    Safe,
    /// logos with its default back end, tail calls
    Logos,
    /// logos with `state_machine_codegen`
    LogosSm,
    /// logos with `forbid_unsafe`
    LogosSafe,
    /// logos with `state_machine_codegen` and `forbid_unsafe`
    LogosSmSafe,
    /// `re2c -b`, compiled by `gcc -O2`
    Re2c,
    /// `flex -Cf`, compiled by `gcc -O2`
    Flex,
    /// No scanner: one pass of `memchr` over the same bytes
    Memchr,
    /// `match` with `%option nolinear`
    MatchNolinear,
    /// `table` with `%option nolinear`
    TableNolinear,
}

/// How an engine's scanner is made.
pub enum Recipe {
    Lexgen { options: &'static [&'static str] },
    Logos { features: &'static [&'static str] },
    Re2c,
    Flex,
    Memchr,
}

impl Engine {
    pub fn recipe(self) -> Recipe {
        match self {
            Self::Match => Recipe::Lexgen { options: &[] },
            Self::Table => Recipe::Lexgen { options: &["backend=table"] },
            Self::Safe => Recipe::Lexgen { options: &["safe"] },
            Self::MatchNolinear => Recipe::Lexgen { options: &["nolinear"] },
            Self::TableNolinear => Recipe::Lexgen { options: &["backend=table", "nolinear"] },
            Self::Logos => Recipe::Logos { features: &[] },
            Self::LogosSm => Recipe::Logos { features: &["state_machine_codegen"] },
            Self::LogosSafe => Recipe::Logos { features: &["forbid_unsafe"] },
            Self::LogosSmSafe => Recipe::Logos { features: &["state_machine_codegen", "forbid_unsafe"] },
            Self::Re2c => Recipe::Re2c,
            Self::Flex => Recipe::Flex,
            Self::Memchr => Recipe::Memchr,
        }
    }

    /// Whether the programs that build this engine are installed. Says so if they are not.
    pub fn is_available(self) -> bool {
        let available =
            !matches!(self, Self::Flex | Self::Re2c) || is_installed(&self.to_string()) && is_installed("gcc");
        if !available {
            eprintln!("skipping {self}: it needs the programs `{self}` and `gcc`");
        }
        available
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}
