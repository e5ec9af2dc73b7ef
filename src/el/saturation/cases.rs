//! Reasoning by cases, for the contexts that are `OPEN`.
//!
//! Such a context has *alternatives*: the least sets of subsumers that its members can have, under some choice of
//! values and some choice of an alternative for each stated link. Each is a context of its own, made by adding the
//! choices to the root, so all the rules apply to it. The alternatives start as the context itself and grow to a
//! fixpoint. At every stage each member is in one of them, so what they all have is proved; at the fixpoint they form
//! a model, so nothing else is.

use super::values::{Split, spend};
use super::{Saturation, summary};
use crate::index::{Concept, Definition, Index, LinkKind, Origin, Role, flag};
use elver_support::hash::{Map, Set};

/// A cycle through a chain that is not silent can make the alternatives change for ever.
const MOST_ROUNDS: u32 = 24;
/// How many more contexts may wait to be solved than there are cases left.
const MOST_UNPAID: usize = 64;

/// Why the alternatives may not be exact.
#[derive(Clone, Debug)]
pub struct Obstacle {
    /// The first restriction that called for cases, and those cases; none where the solver gave up.
    pub cause: Option<Origin>,
    pub cases: Vec<Origin>,
    /// The budget would have done, but an individual or the top property reaches one thing by two routes.
    pub shared: bool,
    /// That individual, if all would be well once its own choice were made.
    pub individual: Option<Concept>,
}

#[derive(Clone)]
pub struct Alternative {
    pub context: Concept,
    pub(super) signature: Vec<u64>,
    /// Stated links, each with the alternative that it leads to.
    choices: Vec<(Concept, Concept)>,
}

impl Alternative {
    /// Those that a predecessor can tell.
    pub(super) fn subsumers(&self) -> impl Iterator<Item = Concept> {
        self.signature.iter().filter_map(|&it| u32::try_from(it).ok()).map(Concept)
    }
}

#[derive(Default)]
pub(super) struct Entry {
    pub alternatives: Vec<Alternative>,
    /// An individual that it links to, and whose choice among several alternatives made a difference.
    pub shared: Option<Concept>,
    /// The contexts whose alternatives were made from these.
    users: Vec<Concept>,
    rounds: u32,
    split: Option<Split>,
}

/// What is known of the alternatives. It lasts no longer than the mark under which it is filled.
#[derive(Default)]
pub struct Cases {
    pub(super) entries: Map<Concept, Entry>,
    /// How many more cases may be tried.
    pub budget: u32,
    /// The contexts that the present call has entered, and the first split that it met.
    entered: Vec<Concept>,
    split: Option<Split>,
    /// A root of which only the common concepts are wanted, and not each alternative.
    pub brief: Option<Concept>,
    /// While such a root is solved: it, and what it is known to have. Alternatives that share no more are enough.
    enough: Option<(Concept, Vec<u64>)>,
    /// What all the alternatives of some contexts have.
    proved: Map<Concept, Vec<u64>>,
}

pub(super) fn is_subset(small: &[u64], large: &[u64]) -> bool {
    let mut large = large.iter();
    small.len() <= large.len() && small.iter().all(|wanted| large.find(|&it| it >= wanted) == Some(wanted))
}

/// What all their signatures have. `None` where there is no alternative.
fn common(alternatives: &[Alternative]) -> Option<Vec<u64>> {
    let (first, others) = alternatives.split_first()?;
    let mut common = first.signature.clone();
    others.iter().for_each(|other| common.retain(|concept| other.signature.binary_search(concept).is_ok()));
    Some(common)
}

impl Cases {
    pub fn with_budget(budget: u32) -> Self {
        Self { budget, ..Self::default() }
    }

    /// The concepts that all alternatives of a context have, or `None` where it has no alternative.
    pub fn decide(&mut self, saturation: &mut Saturation, root: Concept) -> (Option<Vec<Concept>>, Option<Obstacle>) {
        // An individual is known by one context alone, so that its choice is made once.
        let root = saturation.representative(root);
        let is_brief = self.brief == Some(root) && !self.entries.contains_key(&root);
        let inherited = is_brief.then(|| self.inherited(saturation, root));
        self.split = None;
        self.entered.clear();
        let (finished, common, is_partial) = self.solve_common(saturation, root, inherited);
        let common =
            common.map(|common| common.into_iter().filter_map(|it| u32::try_from(it).ok()).map(Concept).collect());
        let split = self.split.take().or_else(|| self.entries[&root].split.clone());
        let coherence = match (&common, finished) {
            (None, _) => Ok(()),
            (_, true) => self.check_coherence(saturation, root),
            (_, false) => Err(None),
        };
        if !finished {
            self.abandon();
        }
        if is_partial {
            self.entries.remove(&root);
        }
        let atoms = &saturation.index.data.atoms;
        let obstacle = coherence.err().map(|individual| {
            let Split { cause, cases } = split.unwrap_or(Split { cause: None, cases: Vec::new() });
            let cause = cause.and_then(|atom| atoms[atom as usize].positive.or(atoms[atom as usize].negative));
            let cases = cases.iter().filter_map(|&atom| atoms[atom as usize].negative).collect();
            Obstacle { cause, cases, shared: finished, individual }
        });
        (common, obstacle)
    }

    /// Whether it reached the fixpoint, what the root's alternatives have in common, and whether some were left out because
    /// those before them share no more than is `known` already.
    fn solve_common(
        &mut self,
        saturation: &mut Saturation,
        root: Concept,
        known: Option<Vec<u64>>,
    ) -> (bool, Option<Vec<u64>>, bool) {
        let may_stop = known.is_some();
        self.enough = known.map(|mut known| {
            known.extend(saturation.signature(root));
            known.sort_unstable();
            (root, known)
        });
        let finished = self.solve(saturation, root);
        let is_partial = self.enough.take().is_none() && may_stop;
        (finished, common(&self.entries[&root].alternatives), is_partial)
    }

    /// What cases prove of the open contexts on whose sets the root's is built. Each is solved once, from the most general,
    /// and with a budget apart from the root's.
    fn inherited(&mut self, saturation: &mut Saturation, root: Concept) -> Vec<u64> {
        let (store, budget) = (&saturation.store, self.budget);
        let open = store.chain(saturation.subsumers(root)).take_while(|&set| store.has(set, summary::OPEN));
        let (mut unsolved, mut known) = (Vec::new(), Vec::new());
        for owner in
            open.map(|set| store.owner(set)).filter(|&owner| owner != root && saturation.index.has(owner, flag::NAMED))
        {
            if let Some(proved) = self.proved.get(&owner) {
                known = proved.clone();
                break;
            }
            unsolved.push(owner);
        }
        for owner in unsolved.into_iter().rev() {
            self.entered.clear();
            let (finished, common, is_partial) = self.solve_common(saturation, owner, Some(known.clone()));
            if !finished {
                self.abandon();
            } else if is_partial {
                self.entries.remove(&owner);
            }
            known = common.unwrap_or_default();
            self.proved.insert(owner, known.clone());
        }
        self.budget = budget;
        known
    }

    /// Whether the alternatives found so far settle a root, which no other context waits for or is made from.
    fn are_enough(&self, root: Concept, found: &[Alternative], todo: &[Concept]) -> bool {
        let Some((_, known)) = self.enough.as_ref().filter(|it| it.0 == root) else { return false };
        // Looking only now and then keeps this from being the dear part.
        found.len().is_power_of_two()
            && todo.is_empty()
            && self.entries[&root].users.is_empty()
            && common(found).is_some_and(|common| is_subset(&common, known))
    }

    /// Forgets the entries that fell short of the fixpoint.
    pub(super) fn abandon(&mut self) {
        self.entered.drain(..).for_each(|concept| _ = self.entries.remove(&concept));
    }

    /// Of a context that has been decided, or that one which has links to.
    pub fn alternatives(&self, concept: Concept) -> &[Alternative] {
        self.entries.get(&concept).map_or(&[], |entry| &entry.alternatives)
    }

    /// After an exact [`Self::decide`]: what stands in a model for the end of a stated link of `from`, or for a root.
    pub fn element(
        &self,
        saturation: &mut Saturation,
        target: Concept,
        from: Option<(&Alternative, Concept)>,
    ) -> Option<&Alternative> {
        let alternatives = self.alternatives(saturation.representative(target));
        let chosen = from.and_then(|(from, link)| from.choices.iter().find(|choice| choice.0 == link));
        let signature = chosen.map(|&(_, chosen)| saturation.signature(chosen));
        let fits = |it: &&Alternative| signature.as_ref().is_none_or(|chosen| is_subset(&it.signature, chosen));
        alternatives.iter().find(fits)
    }

    /// After an exact [`Self::decide`]: an alternative of the root that lacks a concept.
    pub fn lacking(&self, saturation: &Saturation, root: Concept, concept: Concept) -> Option<&Alternative> {
        let alternatives = self.alternatives(saturation.representative(root));
        alternatives.iter().find(|it| it.signature.binary_search(&concept.0.into()).is_err())
    }

    /// Tells whether it reached the fixpoint.
    pub(super) fn solve(&mut self, saturation: &mut Saturation, root: Concept) -> bool {
        let mut todo = Vec::new();
        self.enter(saturation, root, &mut todo);
        while let Some(&concept) = todo.last() {
            let height = todo.len();
            for (_, _, target) in saturation.open_links(concept) {
                self.enter(saturation, target, &mut todo);
            }
            // Nearly each that waits will take a case, so it is no use going down a path that the budget cannot pay for.
            if todo.len() > height && todo.len().saturating_sub(MOST_UNPAID) > self.budget as usize {
                return false;
            }
            if todo.len() > height {
                continue;
            }
            todo.pop();
            let Some(new) = self.expand(saturation, concept, &mut todo) else { return false };
            let Some(entry) = self.entries.get_mut(&concept) else { return false };
            let has = |all: &[Alternative], one: &Alternative| all.iter().position(|it| it.signature == one.signature);
            entry.rounds += 1;
            entry.split = entry.split.take().or_else(|| self.split.clone());
            if new.len() != entry.alternatives.len() || !new.iter().all(|one| has(&entry.alternatives, one).is_some()) {
                let waiting = |user: &Concept| todo.iter().rev().take(64).any(|it| it == user);
                let users: Vec<Concept> = entry.users.drain(..).filter(|user| !waiting(user)).collect();
                todo.extend(users);
            }
            entry.alternatives = new;
            if entry.rounds > MOST_ROUNDS {
                return false;
            }
        }
        true
    }

    fn enter(&mut self, saturation: &mut Saturation, concept: Concept, todo: &mut Vec<Concept>) {
        if !self.entries.contains_key(&concept) {
            let itself =
                Alternative { context: concept, signature: saturation.signature(concept), choices: Vec::new() };
            self.entries.insert(concept, Entry { alternatives: vec![itself], ..Entry::default() });
            self.entered.push(concept);
            todo.push(concept);
        }
    }

    pub fn spend(&mut self) -> Option<()> {
        spend(&mut self.budget)
    }

    /// The alternatives of one context, given those of its links' targets. `None` where the budget runs out.
    fn expand(
        &mut self,
        saturation: &mut Saturation,
        root: Concept,
        todo: &mut Vec<Concept>,
    ) -> Option<Vec<Alternative>> {
        let mut found: Vec<Alternative> = Vec::new();
        // Each with what it assumes besides, which is not worked out unless its turn comes.
        let mut branches = vec![(root, Vec::new(), Vec::<(Concept, Concept)>::new())];
        let mut seen = Set::default();
        self.entries.get_mut(&root)?.shared = None;
        while let Some((context, assumed, choices)) = branches.pop() {
            let context = if assumed.is_empty() { context } else { saturation.refine(context, &assumed) };
            let signature = saturation.signature(context);
            if saturation.has(context, summary::BOTTOM)
                || found.iter().any(|other| is_subset(&other.signature, &signature))
                || !seen.insert((signature.clone(), choices.len()))
            {
                continue;
            }
            match saturation.examine(saturation.subsumers(context)) {
                Err(forced) => {
                    branches.push((context, forced, choices));
                    continue;
                }
                Ok(Some(split)) => {
                    self.split.get_or_insert_with(|| split.clone());
                    split.cases.first()?;
                    for case in
                        saturation.cases_of(saturation.subsumers(context), &split, &mut self.budget)?.into_iter().rev()
                    {
                        branches.push((context, case, choices.clone()));
                    }
                    continue;
                }
                Ok(None) => {}
            }
            let mut links = saturation.open_links(context).into_iter();
            let Some((link, role, target)) = links.find(|(link, ..)| choices.iter().all(|choice| choice.0 != *link))
            else {
                found.retain(|other| !is_subset(&signature, &other.signature));
                found.push(Alternative { context, signature, choices });
                if !branches.is_empty() && self.are_enough(root, &found, todo) {
                    self.enough = None;
                    break;
                }
                continue;
            };
            self.enter(saturation, target, todo);
            for (refined, end) in self.choose(saturation, root, context, role, target)? {
                branches.push((refined, Vec::new(), [&choices[..], &[(link, end)]].concat()));
            }
        }
        Some(found)
    }

    /// A branch of `root` with each alternative that a link's target has, and that alternative.
    fn choose(
        &mut self,
        saturation: &mut Saturation,
        root: Concept,
        context: Concept,
        role: Role,
        target: Concept,
    ) -> Option<Vec<(Concept, Concept)>> {
        let entry = self.entries.get_mut(&target)?;
        if entry.users.last() != Some(&root) {
            entry.users.push(root);
        }
        if self.split.is_none() {
            self.split = entry.split.clone();
        }
        let ends: Vec<Concept> = entry.alternatives.iter().map(|alternative| alternative.context).collect();
        let (is_individual, before) = (saturation.index.is_individual(target), saturation.signature(context));
        let mut branches = Vec::new();
        for end in ends {
            let mut refined = context;
            if end != target {
                spend(&mut self.budget)?;
                let chosen = saturation.index.derived_link(role, end, LinkKind::Derived);
                refined = saturation.refine(context, &[chosen]);
            }
            // No other choice can lead to less. An individual's choice is not this link's to make.
            if !is_individual && saturation.signature(refined) == before {
                return Some(vec![(context, end)]);
            }
            branches.push((refined, end));
        }
        if is_individual
            && branches.windows(2).any(|two| saturation.signature(two[0].0) != saturation.signature(two[1].0))
        {
            self.entries.get_mut(&root)?.shared = Some(target);
        }
        Some(branches)
    }
}

impl Saturation {
    /// The first individual that an inhabited context is, or else the context itself.
    pub fn representative(&self, concept: Concept) -> Concept {
        self.nominals(self.subsumers(concept)).min().filter(|_| self.context(concept).inhabited).unwrap_or(concept)
    }

    fn refine(&mut self, context: Concept, more: &[Concept]) -> Concept {
        let refined = self.index.intersection(&[&[context], more].concat());
        self.saturate(refined);
        refined
    }

    /// All that a predecessor can tell of a context, sorted: its subsumers, without the links that only record choices.
    ///
    /// A chain sees through a link. Where associativity lets every chain be read from the left, the signature has what
    /// each chain finds there, with the chain's number above the concept's; otherwise it has the link itself.
    pub(super) fn signature(&mut self, context: Concept) -> Vec<u64> {
        let sees_through = self.index.roles.all_chains_silent();
        let (mut signature, mut found) = (Vec::new(), Vec::new());
        let is_visible = |index: &Index, concept| match index.definition(concept) {
            Definition::Link { kind: LinkKind::Derived, .. } => !sees_through && index.has(concept, flag::COMPOSABLE),
            Definition::Link { kind: LinkKind::Loop, .. } => false,
            _ => concept != Concept::OPEN,
        };
        for concept in self.store.concepts(self.subsumers(context)) {
            signature.extend(is_visible(&self.index, concept).then_some(u64::from(concept.0)));
            if let Definition::Link { role, target, .. } = self.index.definition(concept)
                && sees_through
                && self.index.has(concept, flag::COMPOSABLE)
            {
                found.extend(self.index.roles.chains_into(role).map(|(number, result)| (number, result, target)));
            }
        }
        for (number, result, target) in found {
            let link = self.index.derived_link(result, target, LinkKind::Silent);
            let set = self.saturate(link);
            let visible = self.store.concepts(set).filter(|&concept| is_visible(&self.index, concept));
            signature.extend(visible.map(|concept| (number + 1) << 32 | u64::from(concept.0)));
        }
        signature.sort_unstable();
        signature.dedup();
        signature
    }

    /// A context's stated links whose target is `OPEN`. An individual is solved on its own, so a link to one counts only
    /// where its choice can show.
    pub(crate) fn open_links(&mut self, context: Concept) -> Vec<(Concept, Role, Concept)> {
        let mut links: Vec<_> = self.stated_links(self.subsumers(context)).collect();
        links.retain_mut(|(_, role, target)| {
            self.saturate(*target);
            *target = self.representative(*target);
            self.has(*target, summary::OPEN)
                && (!self.index.is_individual(*target) || self.index.roles.is_seen_through(*role))
        });
        links
    }
}
