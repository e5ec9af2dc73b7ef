//! Reasoning by cases, for the contexts that are `OPEN`.
//!
//! Such a context has *alternatives*: the least sets of subsumers that its members can have, under some choice of
//! values and some choice of an alternative for each stated link. Each is a context of its own, made by adding the
//! choices to the root, so all the rules apply to it. The alternatives start as the context itself and grow to a
//! fixpoint. At every stage each member is in one of them, so what they all have is proved; at the fixpoint they form
//! a model, so nothing else is.

use super::values::Split;
use super::{Saturation, summary};
use crate::index::{Concept, Definition, LinkKind, Map, Origin, Set, flag};

/// A cycle through a chain can make the alternatives change for ever.
const MOST_ROUNDS: u32 = 24;

/// Why the alternatives may not be exact.
#[derive(Clone, Debug)]
pub struct Obstacle {
    /// The first restriction that called for cases, and those cases; none where the solver gave up.
    pub cause: Option<Origin>,
    pub cases: Vec<Origin>,
    /// The budget would have done, but an individual or the top property reaches one thing by two routes.
    pub shared: bool,
}

#[derive(Clone)]
pub struct Alternative {
    pub context: Concept,
    /// Its subsumers, sorted, without what only records the choices.
    signature: Vec<u32>,
    /// Stated links, each with the alternative that it leads to.
    choices: Vec<(Concept, Concept)>,
}

#[derive(Default)]
struct Entry {
    alternatives: Vec<Alternative>,
    /// The contexts whose alternatives were made from these.
    users: Vec<Concept>,
    rounds: u32,
    split: Option<Split>,
}

/// What is known of the alternatives. It lasts no longer than the mark under which it is filled.
#[derive(Default)]
pub struct Cases {
    entries: Map<Concept, Entry>,
    budget: u64,
    /// The contexts that the present call has entered, and the first split that it met.
    entered: Vec<Concept>,
    split: Option<Split>,
}

fn is_subset(small: &[u32], large: &[u32]) -> bool {
    let mut large = large.iter();
    small.len() <= large.len() && small.iter().all(|wanted| large.find(|&it| it >= wanted) == Some(wanted))
}

impl Cases {
    /// The concepts that all alternatives of a context have, or `None` where it has no alternative.
    pub fn decide(
        &mut self,
        saturation: &mut Saturation,
        root: Concept,
        budget: u32,
    ) -> (Option<Vec<u32>>, Option<Obstacle>) {
        // An individual is known by one context alone, so that its choice is made once.
        let root = saturation.representative(root);
        (self.budget, self.split) = (budget.into(), None);
        self.entered.clear();
        let finished = self.solve(saturation, root);
        let mut signatures = self.entries[&root].alternatives.iter().map(|alternative| &alternative.signature);
        let common = signatures.next().map(|first| {
            let mut common = first.clone();
            signatures.for_each(|other| common.retain(|concept| other.binary_search(concept).is_ok()));
            common
        });
        let exact = common.is_none() || finished && self.is_coherent(saturation, root);
        let split = self.split.take().or_else(|| self.entries.get(&root)?.split.clone());
        if !finished {
            self.entered.iter().for_each(|concept| _ = self.entries.remove(concept));
        }
        let atoms = &saturation.index.data.atoms;
        let obstacle = (!exact).then(|| {
            let Split { cause, cases } = split.unwrap_or(Split { cause: None, cases: Vec::new() });
            let cause = cause.and_then(|atom| atoms[atom as usize].positive.or(atoms[atom as usize].negative));
            let cases = cases.iter().filter_map(|&atom| atoms[atom as usize].negative).collect();
            Obstacle { cause, cases, shared: finished }
        });
        (common, obstacle)
    }

    /// After an exact [`Self::decide`]: what stands in a model for the end of a stated link of `from`, or for a root.
    pub fn element(
        &self,
        saturation: &Saturation,
        target: Concept,
        from: Option<(&Alternative, Concept)>,
    ) -> Option<&Alternative> {
        let alternatives = &self.entries.get(&saturation.representative(target))?.alternatives;
        let chosen = from.and_then(|(from, link)| from.choices.iter().find(|choice| choice.0 == link));
        let signature = chosen.map(|&(_, chosen)| saturation.signature(chosen));
        let fits = |it: &&Alternative| signature.as_ref().is_none_or(|chosen| is_subset(&it.signature, chosen));
        alternatives.iter().find(fits)
    }

    /// After an exact [`Self::decide`]: an alternative of the root that lacks a concept.
    pub fn lacking(&self, saturation: &Saturation, root: Concept, concept: Concept) -> Option<&Alternative> {
        let alternatives = &self.entries.get(&saturation.representative(root))?.alternatives;
        alternatives.iter().find(|it| it.signature.binary_search(&concept.0).is_err())
    }

    /// Tells whether it reached the fixpoint.
    fn solve(&mut self, saturation: &mut Saturation, root: Concept) -> bool {
        let mut todo = Vec::new();
        self.enter(saturation, root, &mut todo);
        while let Some(&concept) = todo.last() {
            let height = todo.len();
            for (_, _, target) in saturation.open_links(concept) {
                self.enter(saturation, target, &mut todo);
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

    fn spend(&mut self) -> Option<()> {
        self.budget = self.budget.checked_sub(1)?;
        Some(())
    }

    /// The alternatives of one context, given those of its links' targets. `None` where the budget runs out.
    fn expand(
        &mut self,
        saturation: &mut Saturation,
        root: Concept,
        todo: &mut Vec<Concept>,
    ) -> Option<Vec<Alternative>> {
        let mut found: Vec<Alternative> = Vec::new();
        let mut branches = vec![(root, Vec::<(Concept, Concept)>::new())];
        let mut seen = Set::default();
        while let Some((context, choices)) = branches.pop() {
            let signature = saturation.signature(context);
            if saturation.has(context, summary::BOTTOM)
                || found.iter().any(|other| is_subset(&other.signature, &signature))
                || !seen.insert((signature.clone(), choices.len()))
            {
                continue;
            }
            match saturation.examine(saturation.subsumers(context)) {
                Err(forced) => {
                    branches.push((saturation.refine(context, &forced), choices));
                    continue;
                }
                Ok(Some(split)) => {
                    self.split.get_or_insert_with(|| split.clone());
                    split.cases.first()?;
                    for &atom in split.cases.iter().rev() {
                        self.spend()?;
                        let case = saturation.index.data.atoms[atom as usize].concept;
                        branches.push((saturation.refine(context, &[case]), choices.clone()));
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
                continue;
            };
            self.enter(saturation, target, todo);
            let entry = self.entries.get_mut(&target)?;
            if entry.users.last() != Some(&root) {
                entry.users.push(root);
            }
            if let Some(split) = &entry.split {
                self.split.get_or_insert_with(|| split.clone());
            }
            let first_branch = branches.len();
            for end in entry.alternatives.iter().map(|alternative| alternative.context).collect::<Vec<_>>() {
                let mut refined = context;
                if end != target {
                    self.spend()?;
                    let chosen = saturation.index.derived_link(role, end, LinkKind::Derived);
                    refined = saturation.refine(context, &[chosen]);
                }
                let choices = [&choices[..], &[(link, end)]].concat();
                if saturation.signature(refined).len() == signature.len() {
                    // No other choice can lead to less.
                    branches.truncate(first_branch);
                    branches.push((context, choices));
                    break;
                }
                branches.push((refined, choices));
            }
        }
        Some(found)
    }

    /// Whether the choices, which were made for each link on its own, leave each individual one thing, and put nothing
    /// new within reach of the top property.
    fn is_coherent(&mut self, saturation: &mut Saturation, root: Concept) -> bool {
        if !saturation.members_matter() {
            return true;
        }
        let nominal_count =
            |saturation: &Saturation, concept| saturation.nominals(saturation.subsumers(concept)).count();
        let mut todo = vec![(root, true)];
        let mut seen = Set::default();
        while let Some((concept, is_root)) = todo.pop() {
            let set = saturation.saturate(concept);
            let contexts = match self.entries.get(&concept) {
                Some(entry) => entry.alternatives.iter().map(|alternative| alternative.context).collect(),
                None if saturation.store.has(set, summary::OPEN) => return false,
                None if saturation.is_harmless(concept) || saturation.context(concept).inhabited => continue,
                None => vec![concept],
            };
            for context in contexts {
                let changed = saturation.signature(context) != saturation.signature(concept);
                let is_new = changed || !saturation.context(concept).inhabited && !saturation.is_harmless(concept);
                if is_new && saturation.index.uses_top_property {
                    return false;
                }
                if is_root && saturation.index.is_individual(root) {
                    if nominal_count(saturation, context) != nominal_count(saturation, root)
                        || changed && !saturation.index.keys.is_empty()
                    {
                        return false;
                    }
                } else if !self.is_its_individual(saturation, context) {
                    return false;
                }
                let links = saturation.stated_links(saturation.subsumers(context));
                let targets = links.map(|(.., target)| saturation.representative(target));
                todo.extend(targets.filter(|target| seen.insert(target.0)).map(|target| (target, false)));
            }
        }
        true
    }

    /// Whether a context says no more than is certain of the individuals that it is.
    fn is_its_individual(&mut self, saturation: &mut Saturation, context: Concept) -> bool {
        let individuals: Vec<Concept> = saturation.nominals(saturation.subsumers(context)).collect();
        individuals.into_iter().all(|individual| {
            let individual = saturation.representative(individual);
            let signature = saturation.signature(context);
            if !saturation.has(individual, summary::OPEN) {
                return is_subset(&signature, &saturation.signature(individual));
            }
            if !self.solve(saturation, individual) {
                self.entered.drain(..).for_each(|concept| _ = self.entries.remove(&concept));
                return false;
            }
            matches!(&self.entries[&individual].alternatives[..], [only] if is_subset(&signature, &only.signature))
        })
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

    fn signature(&self, context: Concept) -> Vec<u32> {
        let matters = |&concept: &Concept| match self.index.definition(concept) {
            Definition::Link { kind: LinkKind::Derived, .. } => self.index.has(concept, flag::COMPOSABLE),
            Definition::Link { kind: LinkKind::Loop, .. } => false,
            _ => concept != Concept::OPEN,
        };
        let mut signature: Vec<u32> =
            self.store.concepts(self.subsumers(context)).filter(matters).map(|it| it.0).collect();
        signature.sort_unstable();
        signature
    }

    /// A context's stated links whose target is `OPEN`.
    fn open_links(&mut self, context: Concept) -> Vec<(Concept, crate::index::Role, Concept)> {
        let mut links: Vec<_> = self.stated_links(self.subsumers(context)).collect();
        links.retain_mut(|(.., target)| {
            self.saturate(*target);
            *target = self.representative(*target);
            self.has(*target, summary::OPEN)
        });
        links
    }
}
