//! Patterns in a normal form, each stored once, so that two derivatives are compared by their numbers.
//!
//! Union and intersection are associative, commutative and idempotent here, which is what makes the derivatives of a
//! pattern finite in number (Brzozowski, 1964). A concatenation is a list, so that its tails are shared. Lists are
//! walked in loops, and recursion goes no deeper than the pattern nests.

use std::cmp::Reverse;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::limits::{Budget, TooLarge};
use crate::pattern::{Class, Pattern};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Term(u32);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Class(Class),
    Epsilon,
    /// The head is not itself a `Then`.
    Then(Term, Term),
    Or(Rc<[Term]>),
    And(Rc<[Term]>),
    Minus(Term, Term),
    Repeat(Term, u32, Option<u32>),
}

struct Stored {
    shape: Shape,
    is_nullable: bool,
    /// As a tree.
    size: usize,
}

pub(super) struct Terms {
    stored: Vec<Stored>,
    ids: FxHashMap<Shape, Term>,
    /// Done since it was last paid for.
    work: usize,
}

impl Terms {
    pub(super) const NOTHING: Term = Term(0);
    pub(super) const EPSILON: Term = Term(1);

    pub(super) fn new() -> Self {
        let mut terms = Self { stored: Vec::new(), ids: FxHashMap::default(), work: 0 };
        terms.store(Shape::Class(Class::default()));
        terms.store(Shape::Epsilon);
        terms
    }

    pub(super) fn pay(&mut self, budget: &mut Budget) -> Result<(), TooLarge> {
        budget.spend(std::mem::take(&mut self.work))
    }

    pub(super) fn shape(&self, term: Term) -> &Shape {
        &self.stored[term.0 as usize].shape
    }

    pub(super) fn is_nullable(&self, term: Term) -> bool {
        self.stored[term.0 as usize].is_nullable
    }

    pub(super) fn size(&self, term: Term) -> usize {
        self.stored[term.0 as usize].size
    }

    pub(super) fn classes(&self) -> Vec<&Class> {
        self.stored
            .iter()
            .filter_map(|term| if let Shape::Class(class) = &term.shape { Some(class) } else { None })
            .collect()
    }

    pub(super) fn add(&mut self, pattern: &Pattern, budget: &mut Budget) -> Result<Term, TooLarge> {
        let mut all =
            |parts: &[Pattern]| parts.iter().map(|part| self.add(part, budget)).collect::<Result<Vec<_>, _>>();
        let parts = match pattern {
            Pattern::Class(_) => Vec::new(),
            Pattern::Concat(parts) | Pattern::Union(parts) => all(parts)?,
            Pattern::Repeat { body, .. } => all(std::slice::from_ref(body))?,
            Pattern::Intersection(both) | Pattern::Difference(both) => all(&both[..])?,
        };
        let term = match pattern {
            Pattern::Class(class) => self.store(Shape::Class(class.clone())),
            Pattern::Concat(_) => parts.into_iter().rfold(Self::EPSILON, |tail, head| self.then(head, tail)),
            Pattern::Union(_) => self.or(parts),
            Pattern::Repeat { min, max, .. } => self.repeat(parts[0], *min, *max),
            Pattern::Intersection(_) => self.and(parts),
            Pattern::Difference(_) => self.minus(parts[0], parts[1]),
        };
        self.pay(budget).map(|()| term)
    }

    /// Takes time by [`Self::size`].
    pub(super) fn pattern(&self, term: Term) -> Pattern {
        match self.shape(term) {
            Shape::Class(class) => Pattern::Class(class.clone()),
            Shape::Epsilon => Pattern::concat(Vec::new()),
            Shape::Then(..) => Pattern::concat(self.factors(term).into_iter().map(|part| self.pattern(part)).collect()),
            Shape::Or(parts) => {
                let mut parts = parts.to_vec();
                parts.sort_by_key(|&part| (part == Self::EPSILON, Reverse(self.size(part))));
                Pattern::union(parts.into_iter().map(|part| self.pattern(part)).collect())
            }
            Shape::And(parts) => {
                parts[1..].iter().fold(self.pattern(parts[0]), |all, &p| all.intersection(self.pattern(p)))
            }
            Shape::Minus(left, right) => self.pattern(*left).difference(self.pattern(*right)),
            Shape::Repeat(body, min, max) => self.pattern(*body).repeat(*min, *max),
        }
    }

    pub(super) fn then(&mut self, head: Term, tail: Term) -> Term {
        match (head, tail) {
            (Self::NOTHING, _) | (_, Self::NOTHING) => Self::NOTHING,
            (Self::EPSILON, other) | (other, Self::EPSILON) => other,
            _ => self.factors(head).into_iter().rfold(tail, |tail, factor| self.store(Shape::Then(factor, tail))),
        }
    }

    pub(super) fn or(&mut self, parts: Vec<Term>) -> Term {
        let mut flat = self.flatten(parts, |shape| if let Shape::Or(parts) = shape { Some(parts) } else { None });
        flat.retain(|&part| part != Self::NOTHING);
        match flat[..] {
            [] => Self::NOTHING,
            [only] => only,
            _ => self.store(Shape::Or(flat.into())),
        }
    }

    pub(super) fn and(&mut self, parts: Vec<Term>) -> Term {
        let flat = self.flatten(parts, |shape| if let Shape::And(parts) = shape { Some(parts) } else { None });
        match flat[..] {
            [only] | [only @ Self::NOTHING, ..] => only,
            [Self::EPSILON, ..] if flat.iter().all(|&part| self.is_nullable(part)) => Self::EPSILON,
            [Self::EPSILON, ..] => Self::NOTHING,
            _ => self.store(Shape::And(flat.into())),
        }
    }

    pub(super) fn minus(&mut self, left: Term, right: Term) -> Term {
        let is_covered = left == right || matches!(self.shape(right), Shape::Or(parts) if parts.contains(&left));
        match (left, right) {
            _ if is_covered => Self::NOTHING,
            (Self::NOTHING, _) | (_, Self::NOTHING) => left,
            (Self::EPSILON, _) if self.is_nullable(right) => Self::NOTHING,
            (Self::EPSILON, _) => left,
            _ => self.store(Shape::Minus(left, right)),
        }
    }

    pub(super) fn repeat(&mut self, body: Term, min: u32, max: Option<u32>) -> Term {
        let min = if self.is_nullable(body) { 0 } else { min };
        match (body, min, max) {
            (Self::EPSILON, ..) | (Self::NOTHING, 0, _) | (_, _, Some(0)) => Self::EPSILON,
            (Self::NOTHING, ..) | (_, 1, Some(1)) => body,
            _ if matches!(self.shape(body), Shape::Repeat(_, 0, None)) => body,
            _ => self.store(Shape::Repeat(body, min, max)),
        }
    }

    fn factors(&self, mut term: Term) -> Vec<Term> {
        let mut factors = Vec::new();
        while let Shape::Then(head, tail) = *self.shape(term) {
            factors.push(head);
            term = tail;
        }
        factors.push(term);
        factors
    }

    fn flatten(&mut self, parts: Vec<Term>, inner: fn(&Shape) -> Option<&Rc<[Term]>>) -> Vec<Term> {
        let mut flat = Vec::new();
        for part in parts {
            flat.extend_from_slice(inner(self.shape(part)).map_or(&[part], |parts| parts));
        }
        self.work += flat.len();
        flat.sort_unstable();
        flat.dedup();
        flat
    }

    fn store(&mut self, shape: Shape) -> Term {
        self.work += 2;
        if let Some(&term) = self.ids.get(&shape) {
            return term;
        }
        let nullable = |term: &Term| self.is_nullable(*term);
        let (is_nullable, parts) = match &shape {
            Shape::Class(_) => (false, &[][..]),
            Shape::Epsilon => (true, &[][..]),
            Shape::Then(head, tail) => (nullable(head) && nullable(tail), &[*head, *tail][..]),
            Shape::Or(parts) => (parts.iter().any(nullable), &parts[..]),
            Shape::And(parts) => (parts.iter().all(nullable), &parts[..]),
            Shape::Minus(left, right) => (nullable(left) && !nullable(right), &[*left, *right][..]),
            Shape::Repeat(body, min, _) => (*min == 0, &[*body][..]),
        };
        let size = parts.iter().fold(1, |size: usize, &part| size.saturating_add(self.size(part)));
        let term = Term(self.stored.len() as u32);
        self.work += 20;
        self.ids.insert(shape.clone(), term);
        self.stored.push(Stored { shape, is_nullable, size });
        term
    }
}
