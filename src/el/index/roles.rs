//! Object properties: their hierarchy, and which links compose.
//!
//! Chains are split into pairs from the left, so `r ∘ s ∘ t` has an unnamed role for `r ∘ s`. Reflexivity is folded
//! into the hierarchy: where `s` is reflexive, `r ∘ s ⊑ t` gives `r ⊑ t`.

use elver_model::{PropertyHierarchy, Term, TermMap};
use std::cell::OnceCell;

/// Beyond this many chains, the search for redundant compositions would cost more than it saves.
const MOST_CHAINS_COMPARED: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Role(u32);

impl Role {
    pub const TOP: Role = Role(0);

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// `left ∘ right ⊑ result`
#[derive(Clone, Copy)]
pub struct Chain {
    pub left: Role,
    pub right: Role,
    pub result: Role,
    /// Whether the link that it derives need never be the right half of another composition: associativity yields
    /// whatever that would.
    pub silent: bool,
    /// Whether a rule can come to depend on the link that it derives. Questions follow the other chains on demand.
    pub needed: bool,
}

#[derive(Default)]
struct Facts {
    name: Option<Term>,
    /// The chains whose left half this role is, and those whose left half it can be.
    own_chains: Vec<u32>,
    chains: OnceCell<Vec<u32>>,
    reflexive: bool,
    universal: bool,
    /// It has a chain's result, or the top property, at or below it.
    composite: bool,
    /// It occurs in an existential on the left of an inclusion.
    negative: bool,
    /// Likewise, with a filler other than ⊤.
    discerning: bool,
    /// It is the right half of a needed chain.
    right_half: bool,
}

pub struct Roles {
    by_name: TermMap,
    /// A universal role is above another only where axioms put it there.
    pub hierarchy: PropertyHierarchy<Role>,
    facts: Vec<Facts>,
    chains: Vec<Chain>,
}

impl Default for Roles {
    fn default() -> Self {
        let (by_name, hierarchy, facts, chains) = Default::default();
        let mut roles = Self { by_name, hierarchy, facts, chains };
        roles.named(Term::TOP_OBJECT_PROPERTY);
        roles
    }
}

impl Roles {
    #[inline]
    pub fn find(&self, name: Term) -> Option<Role> {
        self.by_name.get(name).map(Role)
    }

    pub fn name(&self, role: Role) -> Option<Term> {
        self.facts[role.index()].name
    }

    pub fn all(&self) -> impl Iterator<Item = Role> + use<> {
        (0..self.facts.len() as u32).map(Role)
    }

    pub(super) fn named(&mut self, name: Term) -> Role {
        self.find(name).unwrap_or_else(|| {
            self.by_name.insert(name, self.facts.len() as u32);
            self.push(Some(name))
        })
    }

    fn push(&mut self, name: Option<Term>) -> Role {
        self.facts.push(Facts { name, ..Facts::default() });
        Role(self.facts.len() as u32 - 1)
    }

    #[inline(never)]
    pub(super) fn include_chain(&mut self, chain: &[Role], sup: Role) {
        let mut left = chain[0];
        for (at, &right) in chain.iter().enumerate().skip(1) {
            let result = if at + 1 == chain.len() { sup } else { self.push(None) };
            self.chains.push(Chain { left, right, result, silent: false, needed: false });
            left = result;
        }
        if chain.len() == 1 {
            self.hierarchy.include(left, sup);
        }
    }

    /// Sets a flag on a role and all above it, and tells whether that is news.
    fn spread(&mut self, from: Role, flag: fn(&mut Facts) -> &mut bool) -> bool {
        let news = !*flag(&mut self.facts[from.index()]);
        let mut todo = vec![from];
        while let Some(role) = todo.pop() {
            if !std::mem::replace(flag(&mut self.facts[role.index()]), true) {
                todo.extend(self.hierarchy.parents(role));
            }
        }
        news
    }

    /// Draws the consequences of the inclusions, which must all have been given.
    #[inline(never)]
    pub(super) fn close(&mut self, reflexive: &[Role]) {
        self.spread(Role::TOP, |facts| &mut facts.universal);
        for &role in [Role::TOP].iter().chain(reflexive) {
            self.spread(role, |facts| &mut facts.reflexive);
        }
        let mut changed = true;
        while changed {
            changed = false;
            for at in 0..self.chains.len() {
                let Chain { left, right, result, .. } = self.chains[at];
                for (half, other) in [(left, right), (right, left)] {
                    if self.is_reflexive(other) {
                        if !self.hierarchy.parents(half).contains(&result) {
                            self.hierarchy.include(half, result);
                        }
                        changed |= self.is_reflexive(half) && self.spread(result, |facts| &mut facts.reflexive);
                        changed |= self.is_universal(half) && self.spread(result, |facts| &mut facts.universal);
                    }
                }
            }
        }
        let mut chains = std::mem::take(&mut self.chains);
        chains.retain(|chain| !self.is_universal(chain.result));
        for result in chains.iter().map(|chain| chain.result).chain([Role::TOP]) {
            self.spread(result, |facts| &mut facts.composite);
        }
        chains.iter().zip(0..).for_each(|(chain, at)| self.facts[chain.left.index()].own_chains.push(at));
        self.chains = chains;
        for at in 0..self.chains.len() {
            self.chains[at].silent = self.is_silent(self.chains[at]);
        }
    }

    /// Whether `u ∘ (left ∘ right)` can always be had as `(u ∘ left) ∘ right`.
    #[inline(never)]
    fn is_silent(&self, inner: Chain) -> bool {
        let regroups = |outer: &Chain| {
            self.compose(outer.left, inner.left)
                .any(|first| self.compose(first.result, inner.right).any(|then| self.is_sub(then.result, outer.result)))
        };
        // An unnamed role is no chain's right half, unless reflexivity has put it under another.
        self.name(inner.result).is_none() && self.hierarchy.parents(inner.result).is_empty()
            || self.chains.len() <= MOST_CHAINS_COMPARED
                && self.chains.iter().filter(|outer| self.is_sub(inner.result, outer.right)).all(regroups)
    }

    pub(super) fn make_negative(&mut self, role: Role, has_filler: bool) {
        self.facts[role.index()].negative = true;
        self.facts[role.index()].discerning |= has_filler;
    }

    /// Whether a rule can tell anything of what a link of this role leads to.
    pub fn is_seen_through(&self, role: Role) -> bool {
        self.hierarchy.supers(role).any(|role| self.facts[role.index()].discerning)
            || self.chains_from(role).any(|chain| chain.needed)
            || self.is_right_half(role)
    }

    /// Marks the chains that are needed, and tells whether there are more than before.
    #[inline(never)]
    pub(super) fn find_needed_chains(&mut self) -> bool {
        let mut news = false;
        loop {
            let before = self.chains.iter().filter(|chain| chain.needed).count();
            for at in (0..self.chains.len()).rev() {
                let Chain { right, result, silent, needed, .. } = self.chains[at];
                if !needed
                    && (!silent
                        || self.hierarchy.supers(result).any(|role| self.facts[role.index()].negative)
                        || self.chains_from(result).any(|next| next.needed))
                {
                    self.chains[at].needed = true;
                    self.facts[right.index()].right_half = true;
                    news = true;
                }
            }
            if before == self.chains.iter().filter(|chain| chain.needed).count() {
                return news;
            }
        }
    }

    #[inline]
    pub fn is_sub(&self, sub: Role, sup: Role) -> bool {
        self.hierarchy.is_under(sub, sup)
    }

    /// The chains whose left half a link of this role can be.
    #[inline]
    pub fn chains_from(&self, left: Role) -> impl Iterator<Item = &Chain> {
        let matching = || {
            let own = self.hierarchy.supers(left).flat_map(|role| &self.facts[role.index()].own_chains);
            own.copied().collect()
        };
        self.facts[left.index()].chains.get_or_init(matching).iter().map(|&at| &self.chains[at as usize])
    }

    /// The chains that apply to a link of `left` followed by one of `right`.
    #[inline]
    pub fn compose(&self, left: Role, right: Role) -> impl Iterator<Item = &Chain> {
        self.chains_from(left).filter(move |chain| self.is_sub(right, chain.right))
    }

    /// The number and the result of each needed chain whose right half a link of this role can be.
    pub fn chains_into(&self, right: Role) -> impl Iterator<Item = (u64, Role)> {
        let chains = (0..).zip(&self.chains).filter(move |(_, chain)| chain.needed && self.is_sub(right, chain.right));
        chains.map(|(number, chain)| (number, chain.result))
    }

    pub fn all_chains_silent(&self) -> bool {
        self.chains.iter().all(|chain| chain.silent)
    }

    /// Whether a link of this role can be the right half of a needed chain.
    pub fn is_right_half(&self, role: Role) -> bool {
        !self.chains.is_empty() && self.hierarchy.supers(role).any(|role| self.facts[role.index()].right_half)
    }

    #[inline]
    pub fn is_reflexive(&self, role: Role) -> bool {
        self.facts[role.index()].reflexive
    }

    /// Whether it relates everything to everything.
    #[inline]
    pub fn is_universal(&self, role: Role) -> bool {
        self.facts[role.index()].universal
    }

    pub fn is_composite(&self, role: Role) -> bool {
        self.facts[role.index()].composite
    }

    pub fn chains_use_universal(&self) -> bool {
        self.chains.iter().any(|chain| self.is_universal(chain.left) || self.is_universal(chain.right))
    }
}
