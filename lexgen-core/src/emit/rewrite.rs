//! Makes an action the body of a function with one return type, whatever kinds of value it ends with or returns.
//!
//! Each value is wrapped in a call that converts it. The syntax tree is changed for the macro, and the same changes
//! are listed as insertions for the file, which keeps the user's text.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Stmt};

use super::Names;

/// Text to insert before or after the tokens of a span.
#[cfg_attr(not(feature = "file"), expect(dead_code))]
pub(super) enum Insertion {
    Before(Span, String),
    After(Span, String),
}

pub(super) struct Rewrite<'a> {
    names: &'a Names,
    has_yytext: bool,
    pub(super) insertions: Vec<Insertion>,
    /// Whether any of its values could be a token.
    pub(super) can_yield: bool,
}

/// An expression that can give an action its value, by what its spelling tells about its type.
enum Leaf<'e> {
    Unit,
    Ok,
    Err,
    /// The `Err` of `Err(….into())`.
    ErrInto(&'e mut Expr),
    Unknown,
}

impl<'a> Rewrite<'a> {
    pub(super) fn new(names: &'a Names, has_yytext: bool) -> Self {
        Self { names, has_yytext, insertions: Vec::new(), can_yield: false }
    }

    /// Rewrites the statements, and returns the function of the run time that converts their value.
    pub(super) fn body(&mut self, statements: &mut [Stmt]) -> Ident {
        let mut leaves = Vec::new();
        block_leaves(statements, &mut leaves);
        let converter = self.converter(leaves);
        statements.iter_mut().for_each(|statement| self.visit_stmt_mut(statement));
        converter
    }

    fn converter(&mut self, leaves: Vec<Leaf>) -> Ident {
        self.can_yield |= leaves.iter().any(|leaf| matches!(leaf, Leaf::Ok | Leaf::Unknown));
        let all = |test: fn(&Leaf) -> bool| !leaves.is_empty() && leaves.iter().all(test);
        let name = match () {
            () if all(|leaf| matches!(leaf, Leaf::Ok)) => "success",
            () if all(|leaf| matches!(leaf, Leaf::Err | Leaf::ErrInto(_))) => "failure",
            () => "value",
        };
        // `into` needs to be told its target, unless another leaf has an error to go by.
        if all(|leaf| matches!(leaf, Leaf::Ok | Leaf::ErrInto(_))) {
            for leaf in leaves {
                let (Leaf::ErrInto(function), raised) = (leaf, &self.names.raised) else { continue };
                self.insertions.push(Insertion::After(function.span(), format!("::<_, {raised}>")));
                *function = Expr::Verbatim(quote!(#function::<_, #raised>));
            }
        }
        format_ident!("{name}")
    }

    fn wrap_return(&mut self, exit: &mut syn::ExprReturn) {
        let module = &self.names.module;
        let Some(value) = &mut exit.expr else {
            self.insertions.push(Insertion::After(exit.return_token.span, format!(" {module}::value(())")));
            exit.expr = Some(Box::new(Expr::Verbatim(quote!(#module::value(())))));
            return;
        };
        let (span, mut leaves) = (value.span(), Vec::new());
        add_leaves(value, &mut leaves);
        let converter = self.converter(leaves);
        self.visit_expr_mut(value);
        self.insertions.push(Insertion::Before(span, format!(" {module}::{converter}(")));
        self.insertions.push(Insertion::After(span, ")".to_owned()));
        **value = Expr::Verbatim(converted(self.names, converter, value.to_token_stream(), span));
    }

    /// As in lex, `yy.less(n)` shortens `yytext`.
    fn pass_yytext(&mut self, call: &mut syn::ExprMethodCall, argument: Span) {
        self.insertions.push(Insertion::After(call.method.span(), "_with".to_owned()));
        self.insertions.push(Insertion::After(argument, ", &mut yytext".to_owned()));
        call.method = Ident::new("less_with", call.method.span());
        call.args.push(Expr::Verbatim(quote!(&mut yytext)));
    }
}

/// The call that converts `value`. Errors about its type point at `span`.
pub(super) fn converted(names: &Names, mut converter: Ident, value: TokenStream, span: Span) -> TokenStream {
    let (mut module, token) = (names.module.clone(), &names.token);
    [&mut module, &mut converter].into_iter().for_each(|name| name.set_span(span));
    // Told the token's type, rustc blames the value and not the call.
    quote_spanned!(span=> #module::#converter::<#token<'_>, _, _>(#value))
}

impl VisitMut for Rewrite<'_> {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        match expression {
            Expr::Return(exit) => self.wrap_return(exit),
            // rustc forgets the invisible group around a `$value:expr`, and so its precedence.
            Expr::Group(syn::ExprGroup { expr: inner, .. }) if has_operator(inner) => {
                self.visit_expr_mut(inner);
                *expression = Expr::Verbatim(quote!((#inner)));
            }
            // A `return` in these is not the action's.
            Expr::Closure(_) | Expr::Async(_) | Expr::Const(_) => {}
            Expr::MethodCall(call)
                if self.has_yytext
                    && call.method == "less"
                    && call.args.len() == 1
                    && is_named(&call.receiver, "yy") =>
            {
                let argument = call.args[0].span();
                visit_mut::visit_expr_method_call_mut(self, call);
                self.pass_yytext(call, argument);
            }
            _ => visit_mut::visit_expr_mut(self, expression),
        }
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}
}

fn block_leaves<'e>(statements: &'e mut [Stmt], leaves: &mut Vec<Leaf<'e>>) {
    match statements.last_mut() {
        Some(Stmt::Expr(value, None)) => add_leaves(value, leaves),
        Some(Stmt::Expr(Expr::Return(_), _)) => {}
        Some(Stmt::Macro(call)) if diverges(&call.mac) => {}
        Some(Stmt::Macro(call)) if call.semi_token.is_none() => leaves.push(Leaf::Unknown),
        _ => leaves.push(Leaf::Unit),
    }
}

fn add_leaves<'e>(value: &'e mut Expr, leaves: &mut Vec<Leaf<'e>>) {
    match value {
        Expr::Block(syn::ExprBlock { label: None, block, .. }) => block_leaves(&mut block.stmts, leaves),
        Expr::Paren(inner) => add_leaves(&mut inner.expr, leaves),
        Expr::Group(inner) => add_leaves(&mut inner.expr, leaves),
        Expr::Match(choice) => choice.arms.iter_mut().for_each(|arm| add_leaves(&mut arm.body, leaves)),
        Expr::If(syn::ExprIf { then_branch, else_branch: Some((_, otherwise)), .. }) => {
            block_leaves(&mut then_branch.stmts, leaves);
            add_leaves(otherwise, leaves);
        }
        Expr::If(_) | Expr::While(_) | Expr::ForLoop(_) | Expr::Assign(_) => leaves.push(Leaf::Unit),
        Expr::Return(_) => {}
        Expr::Macro(call) if diverges(&call.mac) => {}
        Expr::Call(call) => {
            let converts = matches!(call.args.first(), Some(Expr::MethodCall(method)) if method.method == "into");
            leaves.push(match () {
                () if is_named(&call.func, "Ok") => Leaf::Ok,
                () if !is_named(&call.func, "Err") => Leaf::Unknown,
                () if converts => Leaf::ErrInto(&mut call.func),
                () => Leaf::Err,
            });
        }
        _ => leaves.push(Leaf::Unknown),
    }
}

fn is_named(expression: &Expr, name: &str) -> bool {
    matches!(expression, Expr::Path(path) if path.path.is_ident(name))
}

fn has_operator(expression: &Expr) -> bool {
    use Expr::{Binary, Cast, Closure, Range, Reference, Unary};
    matches!(expression, Binary(_) | Cast(_) | Closure(_) | Range(_) | Reference(_) | Unary(_))
}

fn diverges(call: &syn::Macro) -> bool {
    ["panic", "todo", "unimplemented", "unreachable"].iter().any(|name| call.path.is_ident(name))
}
