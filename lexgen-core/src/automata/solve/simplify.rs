//! Union, concatenation and repetition that simplify as they build, by laws that look only at the shape.
//!
//! The shortest pattern of a language is PSPACE-hard to find, so this aims only at what a person would write.

use super::store::{Expr, Shape, Store};

/// The longest sequence that is looked for after its own repeat, as in `(ab)*ab`.
const LONGEST_ECHO: usize = 8;

impl Store {
    pub(super) fn concat(&mut self, parts: &[Expr]) -> Expr {
        let mut sequence = parts.first().map_or(Vec::new(), |&first| self.factors(first));
        for &part in parts.iter().skip(1) {
            // A part is simple already, so only its start can combine with what stands before it.
            let factors = self.factors(part);
            let (start, rest) = factors.split_at(factors.len().min(LONGEST_ECHO));
            start.iter().for_each(|&factor| self.push_factor(&mut sequence, factor));
            sequence.extend(rest);
        }
        self.sequence(&sequence)
    }

    pub(super) fn union(&mut self, left: Expr, right: Expr) -> Expr {
        let ((mut kept, left_optional), (added, right_optional)) = (self.alternatives(left), self.alternatives(right));
        kept = kept.into_iter().flat_map(|part| self.spread(part)).collect();
        for mut next in added.into_iter().flat_map(|part| self.spread(part)).collect::<Vec<_>>() {
            while let Some((at, merged)) = (0..kept.len()).find_map(|at| Some((at, self.merge(kept[at], next)?))) {
                kept.remove(at);
                next = merged;
            }
            kept.push(next);
        }
        let is_optional = left_optional || right_optional;
        // `(a+|b)?` is `a*|b`.
        let is_plus = |&part: &Expr| matches!(self.facts(part).shape, Shape::Repeat(_, 1, None));
        if let Some(at) = kept.iter().position(is_plus).filter(|_| is_optional) {
            let plus = kept.remove(at);
            let star = self.star(plus);
            if kept.is_empty() {
                return star;
            }
            let others = self.either(kept);
            return self.union(others, star);
        }
        let either = self.either(kept);
        if is_optional { self.repeat(either, 0, Some(1)) } else { either }
    }

    fn either(&mut self, mut kept: Vec<Expr>) -> Expr {
        kept.sort_by_key(|&part| (self.facts(part).lead, self.facts(part).length, part));
        match kept[..] {
            [] => Self::EPSILON,
            [only] => only,
            _ => self.add(Shape::Union(kept.into())),
        }
    }

    /// The last touch to a result.
    pub(super) fn finish(&mut self, expr: Expr) -> Expr {
        let alternatives = self.spread(expr);
        self.either(alternatives)
    }

    pub(super) fn star(&mut self, body: Expr) -> Expr {
        self.repeat(body, 0, None)
    }

    pub(super) fn repeat(&mut self, body: Expr, min: u32, max: Option<u32>) -> Expr {
        let is_nullable = self.facts(body).is_nullable;
        if body == Self::EPSILON || (max == Some(1) && (min == 1 || is_nullable)) {
            return body;
        }
        let min = if is_nullable { 0 } else { min };
        if let Shape::Repeat(inner, low @ 0..=1, high) = self.facts(body).shape {
            return self.repeat(inner, low * min, high.zip(max).map(|(high, max)| high.saturating_mul(max)));
        }
        let body = if max.is_none() && min <= 1 { self.under_star(body) } else { body };
        self.add(Shape::Repeat(body, min, max))
    }

    /// Drops what an endless repeat makes needless: `(a+|b)*` and `(a*b?)*` are `(a|b)*`.
    fn under_star(&mut self, body: Expr) -> Expr {
        let facts = self.facts(body);
        let parts = match facts.shape.clone() {
            Shape::Repeat(inner, 0..=1, _) => return self.under_star(inner),
            Shape::Union(parts) => parts,
            Shape::Concat(parts) if facts.is_nullable => parts,
            _ => return body,
        };
        if !self.spend(parts.len()) {
            return body;
        }
        let bare: Vec<Expr> = parts.iter().map(|&part| self.under_star(part)).collect();
        if bare[..] == parts[..] { body } else { bare[1..].iter().fold(bare[0], |all, &part| self.union(all, part)) }
    }

    fn push_factor(&mut self, sequence: &mut Vec<Expr>, mut next: Expr) {
        while let Some((used, joined)) = self.join(sequence, next) {
            sequence.truncate(sequence.len() - used);
            next = joined;
        }
        sequence.extend(self.factors(next));
    }

    /// One factor that stands for `next` and some of the last of `before`, and how many of those.
    fn join(&mut self, before: &[Expr], next: Expr) -> Option<(usize, Expr)> {
        let last = *before.last().filter(|_| self.spend(4))?;
        let ((left, left_min, left_max), (right, min, max)) = (self.counts(last), self.counts(next));
        if left == right {
            let max = left_max.zip(max).map(|(a, b)| a.saturating_add(b));
            return Some((1, self.repeat(left, left_min.saturating_add(min), max)));
        }
        // `a?[ab]*` and `[ab]*a?`
        for (optional, endless, body, max) in [(last, next, right, max), (next, last, left, left_max)] {
            if max.is_none() && self.facts(optional).is_nullable && self.is_in_star(optional, body) {
                return Some((1, endless));
            }
        }
        // `a*(ba*)*` and `(a*b)*a*`
        let (left_factors, right_factors) = (self.factors(left), self.factors(right));
        if (left_min, left_max, min, max) == (0, None, 0, None) {
            let forms = [(left, right_factors.strip_suffix(&[last])), (right, left_factors.strip_prefix(&[next]))];
            if let Some((body, rest)) = forms.into_iter().find_map(|(body, rest)| Some((body, rest?))) {
                let rest = self.sequence(rest);
                let either = self.union(body, rest);
                return Some((1, self.star(either)));
            }
        }
        // `ab(ab)*`
        if right != next && before.ends_with(&right_factors) {
            return Some((right_factors.len(), self.once_more(right, min, max)));
        }
        (0..LONGEST_ECHO.min(before.len())).find_map(|echo| self.close_loop(before, echo, next))
    }

    /// `x(yx)*y` is `(xy)+`, where `y` is the last `echo` factors and `next`, and `x` may be empty.
    fn close_loop(&mut self, before: &[Expr], echo: usize, next: Expr) -> Option<(usize, Expr)> {
        let (earlier, echo) = before.split_at(before.len() - echo);
        let (&repeat, earlier) = earlier.split_last()?;
        let Shape::Repeat(body, min, max) = self.facts(repeat).shape else { return None };
        let mut factors = self.factors(body);
        let rest = factors.strip_prefix(echo)?.strip_prefix(&[next]).filter(|rest| earlier.ends_with(rest))?.len();
        factors.rotate_right(rest);
        let body = self.sequence(&factors);
        Some((factors.len(), self.once_more(body, min, max)))
    }

    fn once_more(&mut self, body: Expr, min: u32, max: Option<u32>) -> Expr {
        self.repeat(body, min.saturating_add(1), max.map(|max| max.saturating_add(1)))
    }

    /// Multiplies out a short common ending, which costs no more than the parentheses did: `(els|whil)e`.
    fn spread(&mut self, alternative: Expr) -> Vec<Expr> {
        if let Shape::Concat(factors) = &self.facts(alternative).shape
            && let [first, ending] = factors[..]
            && let Shape::Union(parts) = self.facts(first).shape.clone()
            && (parts.len() - 1).saturating_mul(self.facts(ending).length) <= 2
        {
            return parts.iter().map(|&part| self.concat(&[part, ending])).collect();
        }
        vec![alternative]
    }

    /// One alternative that stands for both.
    fn merge(&mut self, a: Expr, b: Expr) -> Option<Expr> {
        if !self.spend(2) {
            return None;
        }
        if let (Shape::Class(a), Shape::Class(b)) = (&self.facts(a).shape, &self.facts(b).shape) {
            let both = a.union(b);
            return Some(self.add(Shape::Class(both)));
        }
        let ((a_body, a_min, a_max), (b_body, b_min, b_max)) = (self.counts(a), self.counts(b));
        let reaches = |max: Option<u32>, min: u32| max.is_none_or(|max| max.saturating_add(1) >= min);
        if a_body == b_body && reaches(a_max, b_min) && reaches(b_max, a_min) {
            return Some(self.repeat(a_body, a_min.min(b_min), a_max.zip(b_max).map(|(a, b)| a.max(b))));
        }
        for (wide, narrow) in [(a, b), (b, a)] {
            let (body, min, max) = self.counts(wide);
            let has_room = min == 0 || (min == 1 && !self.facts(narrow).is_nullable);
            if max.is_none() && has_room && self.is_in_star(narrow, body) {
                return Some(wide);
            }
        }
        self.factor_out(a, b)
    }

    /// `xay|xby` is `x(a|b)y`.
    fn factor_out(&mut self, a: Expr, b: Expr) -> Option<Expr> {
        let ends = |expr| match &self.facts(expr).shape {
            Shape::Concat(parts) => (parts.first().copied(), parts.last().copied()),
            _ => (Some(expr), Some(expr)),
        };
        if ends(a).0 != ends(b).0 && ends(a).1 != ends(b).1 {
            return None;
        }
        let (left, right) = (self.factors(a), self.factors(b));
        let prefix = left.iter().zip(&right).take_while(|(a, b)| a == b).count();
        let suffix = left[prefix..].iter().rev().zip(right[prefix..].iter().rev()).take_while(|(a, b)| a == b).count();
        let [left_rest, right_rest] = [&left, &right].map(|all| self.sequence(&all[prefix..all.len() - suffix]));
        let middle = self.union(left_rest, right_rest);
        let parts = [self.sequence(&left[..prefix]), middle, self.sequence(&left[left.len() - suffix..])];
        let factored = self.concat(&parts);
        // `else|while` reads better than `(els|whil)e`.
        let is_shorter = self.facts(factored).length <= self.facts(a).length.saturating_add(self.facts(b).length);
        (prefix > 0 || is_shorter).then_some(factored)
    }

    /// Whether the shapes show that `body*` matches all that `expr` does.
    fn is_in_star(&mut self, expr: Expr, body: Expr) -> bool {
        let choices = self.alternatives(body).0;
        self.is_made_of(expr, &choices)
    }

    fn is_made_of(&mut self, expr: Expr, choices: &[Expr]) -> bool {
        if !self.spend(1 + choices.len()) {
            return false;
        }
        choices.contains(&expr)
            || match self.facts(expr).shape.clone() {
                Shape::Class(class) => choices.iter().any(|&choice| {
                    matches!(&self.facts(choice).shape,
                        Shape::Class(wide) if wide.contains(class.ranges()[0].0) && class.difference(wide).is_empty())
                }),
                Shape::Concat(parts) | Shape::Union(parts) => parts.iter().all(|&part| self.is_made_of(part, choices)),
                Shape::Repeat(body, ..) => self.is_made_of(body, choices),
            }
    }

    /// Any expression as a repeat.
    fn counts(&self, expr: Expr) -> (Expr, u32, Option<u32>) {
        if let Shape::Repeat(body, min, max) = self.facts(expr).shape { (body, min, max) } else { (expr, 1, Some(1)) }
    }

    fn factors(&self, expr: Expr) -> Vec<Expr> {
        if let Shape::Concat(parts) = &self.facts(expr).shape { parts.to_vec() } else { vec![expr] }
    }

    fn sequence(&mut self, factors: &[Expr]) -> Expr {
        if let [only] = factors { *only } else { self.add(Shape::Concat(factors.into())) }
    }

    /// Its alternatives other than the empty word, and whether that is one too.
    fn alternatives(&self, expr: Expr) -> (Vec<Expr>, bool) {
        match &self.facts(expr).shape {
            _ if expr == Self::EPSILON => (Vec::new(), true),
            Shape::Repeat(body, 0, Some(1)) => (self.alternatives(*body).0, true),
            Shape::Union(parts) => (parts.to_vec(), false),
            _ => (vec![expr], false),
        }
    }
}
