//! Applies rules and keys to the nodes of the named individuals, once nothing else is left to do.

use super::keys::has_value;
use super::matching::{Tables, Thing, node, value};
use super::reasons::Reason;
use super::state::{Choice, Shared, Step, Stop, Tableau};
use crate::program::{Atom, Predicate, Rule};
use crate::roles::Role;
use elver_support::hash::Set;

impl Tableau {
    /// Tells whether that changed anything.
    #[inline(never)]
    pub(super) fn apply_program(&mut self, shared: &mut Shared) -> Step<bool> {
        if shared.program.rules.is_empty()
            || shared.program.named.first().is_none_or(|&it| self.graph.home(it).is_none())
        {
            return Ok(false);
        }
        if self.mark_ends(shared)? {
            return Ok(true);
        }
        let grown = self.matched.map(|mark| self.grown_individuals(shared, mark));
        let (before, mut open_pairs, mut tables) = (self.graph.mark(), Vec::new(), Tables::default());
        for at in 0..if grown.as_ref().is_some_and(Vec::is_empty) { 0 } else { shared.program.rules.len() } {
            let rule @ Rule { body, head, .. } = &shared.program.rules[at].clone();
            let matches = self.matches(shared, &mut tables, rule, grown.as_deref())?;
            'matches: for (things, mut reason) in matches {
                // Two nodes are two things in the model, but only a choice makes that certain.
                for Atom { arguments, .. } in body.iter().filter(|atom| atom.predicate == Predicate::Different) {
                    let Some((a, b)) = node(&things, arguments[0]).zip(node(&things, arguments[1])) else {
                        continue 'matches;
                    };
                    let Some(why) = self.are_apart(a, b) else {
                        open_pairs.push([a, b]);
                        continue 'matches;
                    };
                    reason = self.reasons.union(reason, why);
                }
                if head.is_empty() {
                    return Err(Stop::Clash(reason));
                }
                head.iter().try_for_each(|atom| self.conclude(shared, atom, &things, reason))?;
            }
        }
        if open_pairs.is_empty() {
            self.matched = Some(before);
        }
        if self.graph.mark() > before {
            return Ok(true);
        }
        // Pairs that share no node are chosen together, which spares a pass for each.
        let mut chosen = Set::default();
        for [a, b] in open_pairs {
            if !chosen.contains(&a) && !chosen.contains(&b) {
                chosen.extend([a, b]);
                let reason = self.choose(shared, Choice::Apart(a, b));
                self.set_apart(a, b, reason)?;
            }
        }
        if !chosen.is_empty() {
            return Ok(true);
        }
        shared.program.keyed.clone().into_iter().try_for_each(|property| self.reveal(shared, property))?;
        Ok(self.graph.mark() > before)
    }

    /// Has the named nodes that have grown send their [markers](crate::ends), and tells whether any had yet to.
    #[inline(never)]
    pub(super) fn mark_ends(&mut self, shared: &mut Shared) -> Step<bool> {
        if shared.program.ends.is_empty() {
            return Ok(false);
        }
        let (before, mut grown) = (self.graph.mark(), self.graph.grown_roots(self.ends_marked));
        self.ends_marked = before;
        grown.dedup_by_key(|it| it.0);
        for (node, _) in grown {
            let Some(name) = self.name_of(shared, node) else { continue };
            let roles: Set<Role> = self.graph.edges(node).map(|edge| edge.role).collect();
            shared.budget -= self.graph[node].edges.len() as i64 / 4;
            for role in roles {
                for sender in shared.program.ends.senders(&mut shared.rules, name.concept, role) {
                    self.add(shared, node, sender, name.reason)?;
                }
            }
        }
        Ok(self.graph.mark() > before)
    }

    #[inline(never)]
    fn conclude(&mut self, shared: &mut Shared, atom: &Atom, things: &[Option<Thing>], mut reason: Reason) -> Step {
        let (first, last) = (atom.arguments[0], atom.arguments[atom.arguments.len() - 1]);
        // An earlier conclusion may have merged them.
        let [a, b] = [first, last].map(|variable| {
            let (survivor, why) = self.survivor(node(things, variable)?);
            reason = self.reasons.union(reason, why);
            Some(survivor)
        });
        match (&atom.predicate, a, b, value(things, last)) {
            (&Predicate::Class(class), Some(a), ..) => self.add(shared, a, class, reason),
            (&Predicate::Link(role), Some(a), Some(b), _) => self.link(shared, a, role, b, reason),
            (&Predicate::Value(property), Some(a), _, Some(value)) => {
                let concept = has_value(shared, property, value.clone());
                self.add(shared, a, concept, reason)
            }
            (Predicate::Same, Some(a), Some(b), _) if a != b => self.merge(shared, a, b, reason),
            (Predicate::Different, Some(a), Some(b), _) if a == b || self.are_apart(a, b).is_none() => {
                self.set_apart(a, b, reason)
            }
            (Predicate::Range(set), _, _, Some(value)) if !set.contains(value) => Err(Stop::Clash(reason)),
            _ => Ok(()),
        }
    }
}
