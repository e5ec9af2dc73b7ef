//! Rules of the form `D₁ ⊓ … ⊓ Dₙ ⊑ E`.
//!
//! Each is listed under every conjunct, but in two tables: `watched` under its rarest conjunct and `partnered` under
//! the others. Reading the `watched` rows of a context's subsumers finds every rule that applies, and they are short.

use super::compiler::Compiler;
use super::numbering::Numbering;
use super::{Concept, Rows, Trigger, flag};
use elver_support::hash::Set;
use elver_support::strides;

/// A rule as one of its conjuncts sees it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Join {
    /// The rarest of the other conjuncts.
    pub other: Concept,
    /// The result where there are two conjuncts; else `LONG` and an offset in `Conjunctions::long`.
    rule: u32,
}

const LONG: u32 = 1 << 31;

#[derive(Default)]
pub struct Conjunctions {
    pub watched: Rows<Join>,
    pub partnered: Rows<Join>,
    /// Each rule with three conjuncts or more: its result, their number, and the conjuncts, rarest first.
    long: Vec<Concept>,
    /// New rules in the same form, in any order of conjuncts, and where each starts.
    pending: Vec<Concept>,
    starts: Vec<u32>,
}

/// The result and the conjuncts of the rule that a slice starts with.
#[inline(always)]
fn first_rule(rules: &[Concept]) -> (Concept, &[Concept]) {
    (rules[0], &rules[2..][..rules[1].index()])
}

fn push_rule(rules: &mut Vec<Concept>, result: Concept, conjuncts: &[Concept]) {
    [result, Concept(conjuncts.len() as u32)].iter().chain(conjuncts).for_each(|&word| rules.push(word));
}

impl Conjunctions {
    /// The result, and the conjuncts that remain to be checked once the two of the join are there.
    #[inline]
    pub fn rule(&self, join: Join) -> (Concept, &[Concept]) {
        match join.rule & LONG {
            0 => (Concept(join.rule), &[]),
            _ => first_rule(&self.long[(join.rule ^ LONG) as usize..]),
        }
    }

    /// The conjuncts must be distinct, and at least two.
    #[inline]
    pub(super) fn add(&mut self, conjuncts: &[Concept], result: Concept) {
        self.starts.push(self.pending.len() as u32);
        push_rule(&mut self.pending, result, conjuncts);
    }

    /// Calls `visit` with the result and the conjuncts of each rule that is not yet filed.
    pub(super) fn each_pending(&self, mut visit: impl FnMut(Concept, &[Concept])) {
        strides::for_each(&self.starts, |start| {
            let (result, conjuncts) = first_rule(&self.pending[start as usize..]);
            visit(result, conjuncts);
        });
    }

    /// No rule may have been filed yet. It also puts the rules in the order of their results.
    pub(super) fn renumber(&mut self, numbering: &Numbering) {
        let mut order = strides::filter_map(&self.starts, |start| {
            let rule = &mut self.pending[start as usize..];
            let len = rule[1].index();
            rule[0] = numbering.of(rule[0]);
            rule[2..][..len].iter_mut().for_each(|conjunct| *conjunct = numbering.of(*conjunct));
            Some((u64::from(rule[0].0), start))
        });
        order.sort_unstable_by_key(|&(key, _)| key);
        let old = std::mem::take(&mut self.pending);
        self.pending.reserve(old.len());
        self.starts.clear();
        strides::for_each(&order, |(_, start)| {
            let (result, conjuncts) = first_rule(&old[start as usize..]);
            self.add(conjuncts, result);
        });
    }

    pub(super) fn remove(&mut self, conjuncts: &[Concept], result: Concept) {
        if let &[a, b] = conjuncts {
            for (rare, common) in [(a, b), (b, a)] {
                if self.watched.remove(rare, &|join| join == Join { other: common, rule: result.0 }) {
                    self.partnered.remove(common, &|join| join == Join { other: rare, rule: result.0 });
                    return;
                }
            }
            return;
        }
        let wanted: Set<Concept> = conjuncts.iter().copied().collect();
        let same = |join: &&Join| {
            let (its_result, parts) = self.rule(**join);
            its_result == result && parts.len() == wanted.len() && parts.iter().all(|part| wanted.contains(part))
        };
        if let Some(&Join { rule, .. }) = conjuncts.iter().find_map(|&part| self.watched.row(part).iter().find(same)) {
            // The rule now derives what every context has.
            self.long[(rule ^ LONG) as usize] = Concept::TOP;
        }
    }

    pub(super) fn weight(&self) -> usize {
        2 * (self.watched.weight() + self.partnered.weight()) + self.long.len()
    }

    /// Files the new rules. A conjunct is taken to be rare if few rules have it, and its `commonness`, where there is one, is low.
    pub(super) fn flush(
        &mut self,
        flags: &mut [u8],
        told: &Rows<Concept>,
        commonness: &[f32],
        compiler: &mut Compiler,
    ) {
        let pending = std::mem::take(&mut self.pending);
        let starts = std::mem::take(&mut self.starts);
        let rule_at = |start: u32| first_rule(&pending[start as usize..]);
        let mut uses = vec![0u32; if pending.is_empty() { 0 } else { flags.len() }];
        strides::for_each(&starts, |start| rule_at(start).1.iter().for_each(|conjunct| uses[conjunct.index()] += 1));
        let (mut ranked, mut sorted) = (Vec::new(), Vec::new());
        strides::for_each(&starts, |start| {
            let (result, conjuncts) = rule_at(start);
            ranked.clear();
            ranked.extend(conjuncts.iter().map(|&conjunct| {
                let earlier = self.watched.row(conjunct).len() + self.partnered.row(conjunct).len();
                let rules = (uses[conjunct.index()] as usize + earlier) as f32;
                // Positive floats are in the order of their bits.
                let rank = (rules * commonness.get(conjunct.index()).unwrap_or(&1.0)).to_bits();
                u64::from(rank) << 32 | u64::from(conjunct.0)
            }));
            ranked.sort_unstable();
            sorted.clear();
            sorted.extend(ranked.iter().map(|&rank| Concept(rank as u32)));
            let mut rule = result.0;
            if sorted.len() > 2 {
                rule = LONG | self.long.len() as u32;
                push_rule(&mut self.long, result, &sorted);
            }
            self.watched.add(sorted[0], Join { other: sorted[1], rule });
            flags[sorted[0].index()] |= flag::WATCHED;
            for &conjunct in &sorted[1..] {
                self.partnered.add(conjunct, Join { other: sorted[0], rule });
                flags[conjunct.index()] |= flag::PARTNER;
            }
            compiler.note(|| Trigger::Has(sorted.clone()));
        });
        self.watched.flush(flags.len());
        self.partnered.flush(flags.len());
        // Most defined classes tell only the conjuncts that they are put together from. An edit cannot see all the rules
        // with one result, so it only ever sets the flag.
        let is_first = compiler.triggers.is_none();
        strides::for_each(if is_first { &starts } else { &[] }, |start| {
            let (result, _) = rule_at(start);
            let flags = &mut flags[result.index()];
            *flags &= !if *flags & flag::NAMED != 0 && result != Concept::BOTTOM { flag::TOLD } else { 0 };
        });
        strides::for_each(&starts, |start| {
            let (result, conjuncts) = rule_at(start);
            let told = told.row(result);
            let is_implied = told.len() <= conjuncts.len().min(16) && told.iter().all(|it| conjuncts.contains(it));
            if !is_implied || !is_first {
                flags[result.index()] |= flag::TOLD;
            }
        });
    }
}
