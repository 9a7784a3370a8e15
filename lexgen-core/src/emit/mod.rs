//! Writes a [`Plan`] as Rust.
//!
//! A scanner has two layers. A private module holds the run time, the automaton and its tables, and names nothing
//! outside itself, so it works anywhere, even in a function's body. Beside it stand the items that name the user's
//! types: `Token`, the aliases that make up the API, and the actions.

mod actions;
mod api;
mod data;
mod direct;
mod dispatch;
mod embed;
pub mod expansion;
mod features;
#[cfg(feature = "file")]
mod file;
mod hooks;
mod rewrite;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::format_ident;

#[cfg(feature = "file")]
pub use file::Generated;

use self::features::Features;
use crate::Scanner;
use crate::ids::ActionId;
use crate::plan::Plan;
use crate::source::Span;
use crate::spec::Spec;

/// How the user's code gets into the scanner: a file keeps its text and comments, and a macro its spans.
trait UserCode {
    /// A type, a path or a payload.
    fn tokens(&mut self, span: &Span) -> TokenStream;

    /// Where errors about the name at `span` should point.
    fn name_span(&mut self, span: &Span) -> proc_macro2::Span;

    /// What stands for an action's function, and whether it can yield a token.
    fn action_function(&mut self, action: ActionId, emitter: &Emitter) -> (TokenStream, bool);

    /// Attributes that tell which actions the next item or arm comes from.
    fn mark(&mut self, actions: &[ActionId]) -> TokenStream;

    /// What stands for an item of which there may be thousands. A file lays each out at once, as the syntax trees of
    /// them all would take hundreds of megabytes.
    fn set_apart(&mut self, item: TokenStream) -> TokenStream {
        item
    }

    /// Attributes that tie the next line to a place in the spec, without showing.
    fn tie(&mut self, span: &Span) -> TokenStream;
}

/// The generated names, each with the prefix of `%option name`.
struct Names {
    prefix: String,
    module: Ident,
    /// Private aliases for the user's types, of which all but `error` take the lifetime of the input.
    token: Ident,
    queued: Ident,
    data: Ident,
    error: Ident,
    /// An alias that only the actions see, for the error type of their functions.
    raised: Ident,
}

impl Names {
    fn new(spec: &Spec) -> Self {
        let prefix = spec.options.name.clone();
        let [token, queued, data, error] =
            ["Token", "Queued", "Data", "Error"].map(|name| format_ident!("__{prefix}{name}"));
        Self {
            module: format_ident!("__lexgen{prefix}"),
            prefix,
            token,
            queued,
            data,
            error,
            raised: format_ident!("__Raised"),
        }
    }

    fn public(&self, name: &str) -> Ident {
        format_ident!("{}{name}", self.prefix)
    }
}

struct Emitter<'a> {
    scanner: &'a Scanner,
    spec: &'a Spec,
    plan: Plan,
    features: Features,
    names: Names,
}

impl<'a> Emitter<'a> {
    fn new(scanner: &'a Scanner) -> Self {
        let (spec, plan) = (&scanner.spec, Plan::new(scanner));
        Self { scanner, spec, features: Features::new(scanner, &plan), plan, names: Names::new(spec) }
    }

    /// The items beside the private module.
    #[cfg(feature = "file")]
    fn outer_items(&self, user: &mut dyn UserCode) -> Vec<TokenStream> {
        let mut items = self.api_items(user);
        items.push(self.actions(user));
        items.extend(self.main());
        items
    }

    /// The private module's generated functions, and then the rest of it as text.
    fn module_contents(&self) -> (TokenStream, String) {
        (self.hooks(), self.data() + &embed::runtime(&self.features))
    }
}

/// The user's name for a token or a condition, which may be a keyword.
fn user_ident(name: &str, span: proc_macro2::Span) -> Ident {
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false final fn \
        for gen if impl in let loop macro match mod move mut override priv pub ref return static struct trait true try type \
        typeof unsafe unsized use virtual where while yield";
    let is_keyword = name.starts_with(char::is_lowercase) && KEYWORDS.split(' ').any(|keyword| keyword == name);
    if is_keyword { Ident::new_raw(name, span) } else { Ident::new(name, span) }
}

fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}
