//! Builds models without search, and shares their parts.
//!
//! A *context* stands for every element that is made to have one set of concepts: a filler, with what its predecessor
//! sends it. Contexts are saturated as in "Consequence-Driven Reasoning for Horn SHIQ Ontologies" (Kazakov, 2009), and
//! a union takes one option for good. A context *fails* on a clash, on anything that needs a search, or with a successor.
//!
//! One that stands describes a model, so its label bounds from above what its concepts imply. Nothing here is a proof.

use crate::concepts::Concept;
use crate::data::Consistency;
use crate::roles::Role;
use crate::rules::{Demand, Rules};
use elver_support::hash::Map;

/// Past this many concepts in all labels together, it starts afresh.
const MOST_CONCEPTS: usize = 30_000_000;
/// A context fails once its values have called up choices this often: each choice may bring a range that overlaps the next.
const MOST_ROUNDS: usize = 6;

#[derive(Default)]
struct Context {
    label: Vec<Concept>,
    /// How much of the label has taken effect.
    done: usize,
    /// The contexts that have leant on it since its label last grew.
    users: Vec<u32>,
    has_failed: bool,
    is_waiting: bool,
    has_run: bool,
}

/// The successors that one or more minima ask for.
struct Link {
    roles: Vec<Role>,
    fillers: Vec<Concept>,
    count: u32,
}

/// One more than the length of a context's label, and what [`reply`] gave for that.
type Reply = (usize, Option<Vec<Concept>>);

#[derive(Default)]
pub struct Sketch {
    contexts: Vec<Context>,
    /// By the sum for the concepts with which it began.
    by_core: Map<u128, u32>,
    replies: Map<(u32, Role), Reply>,
    waiting: Vec<u32>,
    /// For each concept: the number of the last run whose context has it.
    marks: Vec<u32>,
    run: u32,
    label: Vec<Concept>,
    size: usize,
}

impl Sketch {
    /// The label of an element of some model that has these concepts, for which `sum` must stand.
    pub fn complete(
        &mut self,
        rules: &mut Rules,
        sum: u128,
        core: impl Iterator<Item = Concept>,
        budget: &mut i64,
    ) -> Option<&[Concept]> {
        if self.size > MOST_CONCEPTS {
            *self = Self::default();
        }
        let root = self.context(sum, core.filter(|&concept| rules.prepare(concept).demand != Demand::Membership));
        while let Some(next) = self.waiting.pop() {
            let context = &mut self.contexts[next as usize];
            if !std::mem::take(&mut context.is_waiting) || context.has_failed {
                continue;
            }
            if *budget < 0 {
                *self = Self::default();
                return None;
            }
            self.work(rules, next, budget);
        }
        let context = &self.contexts[root as usize];
        (!context.has_failed).then_some(&context.label)
    }

    fn context(&mut self, sum: u128, core: impl Iterator<Item = Concept>) -> u32 {
        let next = self.contexts.len() as u32;
        let id = *self.by_core.entry(sum).or_insert(next);
        if id == next {
            self.contexts.push(Context { label: core.collect(), ..Context::default() });
            self.schedule(id);
        }
        id
    }

    fn schedule(&mut self, id: u32) {
        let context = &mut self.contexts[id as usize];
        if !context.has_failed && !std::mem::replace(&mut context.is_waiting, true) {
            self.waiting.push(id);
        }
    }

    #[inline]
    fn has(&self, concept: Concept) -> bool {
        self.marks.get(concept.index()) == Some(&self.run)
    }

    #[inline]
    fn add(&mut self, concept: Concept) -> Option<()> {
        if !self.has(concept) {
            if self.marks.len() <= concept.index() {
                self.marks.resize(2 * concept.index() + 2, 0);
            }
            self.marks[concept.index()] = self.run;
            self.label.push(concept);
            return (!self.has(!concept)).then_some(());
        }
        Some(())
    }

    #[inline(never)]
    fn work(&mut self, rules: &mut Rules, id: u32, budget: &mut i64) {
        self.run += 1;
        self.marks.resize(self.marks.len().max(2), 0);
        self.marks[Concept::TOP.index()] = self.run;
        self.label.clear();
        let context = &mut self.contexts[id as usize];
        let (old, had_run) = (std::mem::take(&mut context.label), std::mem::replace(&mut context.has_run, true));
        let has_failed = old.iter().chain(&rules.global).try_for_each(|&concept| self.add(concept)).is_none()
            || self.saturate(rules, id, budget).is_none();
        *budget -= 10 + self.label.len() as i64 / 2;
        let has_grown = !had_run || self.label.len() > old.len();
        let context = &mut self.contexts[id as usize];
        (context.has_failed, context.label) = match has_failed {
            true => (true, Vec::new()),
            false => (false, if has_grown { self.label.clone() } else { old }),
        };
        if has_failed || has_grown {
            self.size += context.label.len();
            std::mem::take(&mut context.users).into_iter().for_each(|user| self.schedule(user));
        }
    }

    fn saturate(&mut self, rules: &mut Rules, id: u32, budget: &mut i64) -> Option<()> {
        loop {
            let mut done = self.contexts[id as usize].done;
            self.close(rules, &mut done)?;
            self.contexts[id as usize].done = done;
            let is_ready = self.link(rules, id, budget)?;
            if self.label.len() == done {
                return (!is_ready || self.has_values(rules, budget)).then_some(());
            }
        }
    }

    /// Draws what follows within the label, and settles its unions.
    #[inline(never)]
    fn close(&mut self, rules: &mut Rules, done: &mut usize) -> Option<()> {
        let (mut unions, mut settled, mut loops_see, mut rounds) = (Vec::new(), 0, 0, 0);
        let is_loop = |rules: &Rules, concept: Concept| matches!(rules.of(concept).demand, Demand::Loop(_));
        let mut has_loop = self.label[..*done].iter().any(|&concept| is_loop(rules, concept));
        loop {
            while let Some(&concept) = self.label.get(*done) {
                *done += 1;
                self.take_effect(rules, concept)?;
                unions.extend((rules.of(concept).demand == Demand::Choice).then_some(concept));
                has_loop |= is_loop(rules, concept);
            }
            if has_loop && std::mem::replace(&mut loops_see, self.label.len()) < self.label.len() {
                self.follow_loops(rules)?;
                continue;
            }
            let Some(&union) = unions.get(settled) else {
                if rules.presences.has_watchers() {
                    self.watch_values(rules)?;
                }
                if self.label.len() == *done {
                    return Some(());
                }
                rounds += 1;
                (rounds <= MOST_ROUNDS).then_some(())?;
                continue;
            };
            settled += 1;
            let effects = rules.of(union);
            if !effects.has_option(self.label.iter().copied(), |option| self.has(option)) {
                let is_open =
                    |option: &Concept| !self.has(!*option) && !rules.of(*option).groups.iter().any(|&it| self.has(it));
                let rank = |&option: &Concept| (rules.of(option).is_costly(), rules.reluctance(option, false));
                self.add(rules.best_option(union, is_open, rank)?)?;
            }
        }
    }

    #[inline]
    fn take_effect(&mut self, rules: &mut Rules, concept: Concept) -> Option<()> {
        rules.prepare(concept);
        let effects = rules.of(concept);
        effects.implies.iter().try_for_each(|&implied| self.add(implied))?;
        effects.groups.iter().try_for_each(|&group| if self.has(group) { None } else { self.add(group) })?;
        if effects.joins.len() <= 8 * self.label.len() {
            effects
                .joins
                .iter()
                .try_for_each(|&(partner, both)| if self.has(partner) { self.add(both) } else { Some(()) })?;
        } else {
            for at in 0..self.label.len() {
                let pair = (concept.min(self.label[at]), concept.max(self.label[at]));
                rules.joined.get(&pair).map_or(Some(()), |&both| self.add(both))?;
            }
        }
        match effects.demand {
            Demand::Identity => None,
            Demand::AtLeast(_, role, _) => {
                rules.prepare_role(role);
                rules.domain(role).iter().try_for_each(|&concept| self.add(concept))
            }
            Demand::Loop(role) => {
                rules.prepare_role(role);
                let loops = rules.loops(role);
                let (all, roles) =
                    (loops.iter().chain(rules.domain(role)).chain(rules.domain(role.inverse())), &rules.roles);
                (!roles.are_disjoint(role, role) && !roles.are_disjoint(role, role.inverse())).then_some(())?;
                all.into_iter().try_for_each(|&concept| self.add(concept))
            }
            _ => Some(()),
        }
    }

    #[inline(never)]
    fn watch_values(&mut self, rules: &mut Rules) -> Option<()> {
        let watchers: Vec<Concept> = self.label.iter().copied().filter(|&it| rules.of(it).is_watcher).collect();
        let is_minimum = |concept: &Concept| !watchers.is_empty() && rules.claim(*concept).is_some_and(|claim| claim.1);
        for minimum in self.label.iter().copied().filter(is_minimum).collect::<Vec<_>>() {
            watchers.iter().flat_map(|&it| rules.seen_by(it, minimum)).try_for_each(|atom| self.add(atom))?;
        }
        Some(())
    }

    #[inline(never)]
    fn follow_loops(&mut self, rules: &Rules) -> Option<()> {
        let looping =
            |concept: &Concept| if let Demand::Loop(role) = rules.of(*concept).demand { Some(role) } else { None };
        let roles: Vec<Role> = self.label.iter().filter_map(looping).flat_map(|role| [role, role.inverse()]).collect();
        let is_limited = |it: &Concept| matches!(rules.of(*it).demand, Demand::AtMost(_, role, _) if is_any_sub(rules, &roles, role));
        (!self.label.iter().any(is_limited) && are_compatible(rules, &roles)).then_some(())?;
        sent(rules, &self.label, &roles).into_iter().try_for_each(|concept| self.add(concept))
    }

    /// The label's minima, with those that one "at most one" counts made one.
    #[inline(never)]
    fn links(&self, rules: &Rules, maxima: &[(u32, Role, Concept)]) -> Option<Vec<Link>> {
        let link = |concept: &Concept| match rules.of(*concept).demand {
            Demand::AtLeast(count, role, filler) => Some(Link { roles: vec![role], fillers: vec![filler], count }),
            _ => None,
        };
        let mut links: Vec<Link> = self.label.iter().filter_map(link).collect();
        // A maximum has more room where "some neighbour" gets no successor of its own.
        let is_any = |link: &mut Link| !maxima.is_empty() && link.count == 1 && link.fillers[0] == Concept::TOP;
        for any in links.extract_if(.., is_any).collect::<Vec<_>>() {
            if !links.iter().any(|link| is_any_sub(rules, &link.roles, any.roles[0])) {
                links.push(any);
            }
        }
        for &(_, limited, _) in maxima.iter().filter(|&&(most, _, filler)| most == 1 && filler == Concept::TOP) {
            let mut counted = links.extract_if(.., |link| is_any_sub(rules, &link.roles, limited));
            if let Some(mut first) = counted.next() {
                for Link { roles, fillers, count } in counted {
                    first.roles.extend(roles);
                    first.fillers.extend(fillers);
                    first.count = first.count.max(count);
                }
                first.roles.sort_unstable();
                first.roles.dedup();
                links.push(first);
            }
        }
        links.iter().all(|link| are_compatible(rules, &link.roles)).then_some(links)
    }

    /// Finds a context for each link, and takes what those send back. Tells whether all of them have run.
    #[inline(never)]
    fn link(&mut self, rules: &mut Rules, id: u32, budget: &mut i64) -> Option<bool> {
        let maximum = |concept: &Concept| match rules.of(*concept).demand {
            Demand::AtMost(most, role, filler) => Some((most, role, filler)),
            _ => None,
        };
        let maxima: Vec<_> = self.label.iter().filter_map(maximum).collect();
        let mut links = self.links(rules, &maxima)?;
        links.sort_unstable_by(|a, b| a.roles.cmp(&b.roles));
        let senders: Vec<Concept> = self.label.iter().copied().filter(|&it| !rules.of(it).steps.is_empty()).collect();
        let (mut counts, mut is_ready) = (vec![0u32; maxima.len()], true);
        for alike in links.chunk_by(|a, b| a.roles == b.roles) {
            let roles = &alike[0].roles;
            let mut common = sent(rules, &senders, roles);
            common.extend(roles.iter().flat_map(|role| rules.domain(role.inverse())));
            common.sort_unstable();
            common.dedup();
            *budget -= (senders.len() / 4 + common.len() + 2 * alike.len()) as i64;
            let sum = |sum: u128, concept: &Concept| sum.wrapping_add(concept.fingerprint().rotate_left(11));
            let base = common.iter().fold(0, sum);
            for link in alike {
                let height = self.waiting.len();
                let target =
                    self.context(link.fillers.iter().fold(base, sum), link.fillers.iter().chain(&common).copied());
                let context = &mut self.contexts[target as usize];
                (!context.has_failed).then_some(())?;
                if context.users.last() != Some(&id) {
                    context.users.push(id);
                }
                if !context.has_run {
                    self.waiting.extend((self.waiting.len() == height).then_some(target));
                    // This context goes on once all its new successors have run, and not after each.
                    if std::mem::take(&mut is_ready)
                        && !std::mem::replace(&mut self.contexts[id as usize].is_waiting, true)
                    {
                        self.waiting.insert(height, id);
                    }
                    continue;
                }
                let label = if target == id { &self.label } else { &context.label };
                for (count, &(most, role, filler)) in counts.iter_mut().zip(&maxima) {
                    if is_any_sub(rules, roles, role) && (filler == Concept::TOP || label.contains(&filler)) {
                        *count = count.checked_add(link.count).filter(|&count| count <= most)?;
                    }
                }
                self.hear(rules, id, target, roles)?;
            }
        }
        Some(is_ready)
    }

    #[inline(never)]
    fn hear(&mut self, rules: &Rules, id: u32, target: u32, roles: &[Role]) -> Option<()> {
        let label = &self.contexts[target as usize].label;
        let needed = match roles {
            _ if target == id => reply(rules, &self.label[..self.contexts[id as usize].done], roles)?,
            &[role] => {
                let known = self.replies.entry((target, role)).or_default();
                if known.0 != label.len() + 1 {
                    *known = (label.len() + 1, reply(rules, label, roles));
                }
                let is_new = |concept: &&Concept| self.marks.get(concept.index()) != Some(&self.run);
                known.1.as_ref()?.iter().filter(is_new).copied().collect()
            }
            _ => reply(rules, label, roles)?,
        };
        needed.into_iter().try_for_each(|concept| self.add(concept))
    }

    #[inline(never)]
    fn has_values(&self, rules: &mut Rules, budget: &mut i64) -> bool {
        let claims: Vec<_> = self.label.iter().filter_map(|&concept| rules.claim(concept)).collect();
        matches!(rules.data.check(&claims, budget), Consistency::Consistent(_))
    }
}

fn is_any_sub(rules: &Rules, roles: &[Role], sup: Role) -> bool {
    roles.iter().any(|&role| rules.roles.is_sub(role, sup))
}

#[inline(never)]
fn are_compatible(rules: &Rules, roles: &[Role]) -> bool {
    !roles.iter().any(|&a| rules.roles.excludes_any(a) && roles.iter().any(|&b| rules.roles.are_disjoint(a, b)))
}

/// What a label gives a neighbour by these roles.
fn sent(rules: &Rules, label: &[Concept], roles: &[Role]) -> Vec<Concept> {
    let steps = label.iter().flat_map(|&concept| &rules.of(concept).steps);
    steps.filter(|step| is_any_sub(rules, roles, step.0)).map(|step| step.1).collect()
}

/// What an element with this label needs of its predecessor by these roles.
///
/// A maximum that counts the predecessor has room for it, or else the predecessor stands in for all that it counts.
#[inline(never)]
fn reply(rules: &Rules, label: &[Concept], roles: &[Role]) -> Option<Vec<Concept>> {
    let back: Vec<Role> = roles.iter().map(|role| role.inverse()).collect();
    let mut needed = sent(rules, label, &back);
    for &concept in label {
        let Demand::AtMost(most, limited, _) = rules.of(concept).demand else { continue };
        if is_any_sub(rules, &back, limited) {
            let counted = label.iter().filter_map(|&concept| match rules.of(concept).demand {
                Demand::AtLeast(count, role, filler) if rules.roles.is_sub(role, limited) => {
                    Some((count, role, filler))
                }
                _ => None,
            });
            if counted.clone().map(|it| u64::from(it.0)).sum::<u64>() >= u64::from(most) {
                for (count, role, filler) in counted {
                    (count == 1 && is_any_sub(rules, &back, role)).then(|| needed.push(filler))?;
                }
            }
        }
    }
    Some(needed)
}
