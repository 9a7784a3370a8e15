//! The patterns that solving builds, each stored once, so that comparing two is comparing their numbers.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::automata::steps;
use crate::limits::{Budget, Limit, TooLarge};
use crate::pattern::unparse::{Binding, Printer};
use crate::pattern::{Class, Pattern, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Expr(u32);

/// None of these is the empty language: that is the absence of an expression.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Class(Class),
    Concat(Rc<[Expr]>),
    Union(Rc<[Expr]>),
    Repeat(Expr, u32, Option<u32>),
}

pub(super) struct Facts {
    pub(super) shape: Shape,
    pub(super) is_nullable: bool,
    /// Roughly how many characters it takes to write.
    pub(super) length: usize,
    /// Its first symbol as written, by which alternatives are ordered.
    pub(super) lead: Symbol,
    /// The size and the depth as the parser will count them.
    size: usize,
    depth: usize,
}

pub(super) struct Store {
    facts: Vec<Facts>,
    ids: FxHashMap<Shape, Expr>,
    pub(super) budget: Budget,
    /// Once this is set nothing is simplified any more, and [`Self::check`] fails.
    exhausted: Option<TooLarge>,
}

impl Store {
    pub(super) const EPSILON: Expr = Expr(0);

    pub(super) fn new(budget: Budget) -> Self {
        let mut store = Self { facts: Vec::new(), ids: FxHashMap::default(), budget, exhausted: None };
        store.add(Shape::Concat(Rc::new([])));
        store
    }

    pub(super) fn facts(&self, expr: Expr) -> &Facts {
        &self.facts[expr.0 as usize]
    }

    /// Returns whether there is work left.
    pub(super) fn spend(&mut self, work: usize) -> bool {
        if let Err(too_large) = self.budget.spend(work) {
            self.exhausted = Some(too_large);
        }
        self.exhausted.is_none()
    }

    /// Passes what a spec could hold. That also bounds every recursion over an expression.
    pub(super) fn check(&self, expr: Expr) -> Result<Expr, TooLarge> {
        self.budget.limits.check(Limit::PatternSize, self.facts(expr).size)?;
        self.budget.limits.check(Limit::PatternNesting, self.facts(expr).depth)?;
        self.exhausted.clone().map_or(Ok(expr), Err)
    }

    pub(super) fn add(&mut self, shape: Shape) -> Expr {
        self.spend(match &shape {
            Shape::Class(class) => 4 + class.ranges().len() / 4,
            Shape::Concat(parts) | Shape::Union(parts) => 4 + parts.len(),
            Shape::Repeat(..) => 4,
        });
        if let Some(&expr) = self.ids.get(&shape) {
            return expr;
        }
        self.spend(30);
        let expr = Expr(self.facts.len() as u32);
        self.facts.push(self.measure(shape.clone()));
        self.ids.insert(shape, expr);
        expr
    }

    fn measure(&self, shape: Shape) -> Facts {
        let parts = match &shape {
            Shape::Class(_) => &[][..],
            Shape::Concat(parts) | Shape::Union(parts) => parts,
            Shape::Repeat(body, ..) => std::slice::from_ref(body),
        };
        let all = || parts.iter().map(|&part| self.facts(part));
        let sum = |of: fn(&Facts) -> usize| all().map(of).fold(0, usize::saturating_add);
        let (inner_size, inner_length) = (sum(|part| part.size), sum(|part| part.length));
        let mut lead = all().next().map_or(0, |first| first.lead);
        let (is_nullable, size, punctuation) = match &shape {
            Shape::Class(class) => {
                lead = class.ranges()[0].0;
                let ranges = class.ranges().len();
                (false, ranges / 8, if class.symbols().nth(1).is_none() { 1 } else { 2 + 2 * ranges.min(8) })
            }
            Shape::Concat(_) => {
                let unions = all().filter(|part| matches!(part.shape, Shape::Union(_))).count();
                (all().all(|part| part.is_nullable), inner_size, 2 * unions)
            }
            Shape::Union(_) => (all().any(|part| part.is_nullable), inner_size, parts.len() - 1),
            Shape::Repeat(body, min, max) => {
                let is_atom = matches!(self.facts(*body).shape, Shape::Class(_));
                let copies = max.unwrap_or(*min).max(1) as usize;
                (*min == 0, inner_size.saturating_mul(copies), if is_atom { 1 } else { 3 })
            }
        };
        let depth = all().map(|part| part.depth + 1).max().unwrap_or(0);
        let (size, length) = (size.saturating_add(1), inner_length.saturating_add(punctuation));
        Facts { shape, is_nullable, length, lead, size, depth }
    }

    pub(super) fn pattern(&self, expr: Expr) -> Pattern {
        let all = |parts: &[Expr]| parts.iter().map(|&part| self.pattern(part)).collect();
        match &self.facts(expr).shape {
            Shape::Class(class) => Pattern::Class(class.clone()),
            Shape::Concat(parts) => Pattern::concat(all(parts)),
            Shape::Union(parts) => Pattern::union(all(parts)),
            Shape::Repeat(body, min, max) => self.pattern(*body).repeat(*min, *max),
        }
    }

    /// For the working.
    pub(super) fn show(&self, expr: Expr, needed: Binding, printer: &mut Printer) -> String {
        steps::unless_huge(self.facts(expr).size, || printer.operand(&self.pattern(expr), needed))
    }
}
