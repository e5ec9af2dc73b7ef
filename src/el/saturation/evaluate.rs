//! Reads a class expression off the model that the contexts and their links form. This answers a question about an
//! expression that has no rules, without adding any.

use super::Saturation;
use crate::index::{Concept, Definition, LinkKind, Role};
use elver_datatypes::data::{Condition, Restriction};
use elver_model::ClassExpression::*;
use elver_model::{Construct, Term, Terms, reachable};
use elver_support::hash::Map;

/// A role, and the context that it leads to.
type Link = (Role, Concept);

impl Saturation {
    /// The contexts that a member of `concept` has a successor in, by a role that is not universal.
    pub(crate) fn successors(&mut self, concept: Concept, wanted: Role) -> Vec<Concept> {
        let mut links = self.links(concept);
        if self.index.roles.is_composite(wanted) {
            links = reachable(&links, |link| self.longer_links(link)).into_iter().collect();
        }
        links.retain(|&(role, _)| self.index.roles.is_sub(role, wanted));
        links.iter().for_each(|&(_, target)| _ = self.saturate(target));
        let itself = self.index.roles.is_reflexive(wanted).then_some(concept);
        itself.into_iter().chain(links.into_iter().map(|(_, target)| target)).collect()
    }

    /// What chains make of a link and each link of its target.
    fn longer_links(&mut self, (role, target): Link) -> Vec<Link> {
        let mut longer = Vec::new();
        if self.index.roles.chains_from(role).next().is_some() {
            for (next, end) in self.links(target) {
                longer.extend(self.index.roles.compose(role, next).map(|chain| (chain.result, end)));
            }
        }
        longer
    }

    fn links(&mut self, concept: Concept) -> Vec<Link> {
        let set = self.saturate(concept);
        let link = |subsumer| match self.index.definition(subsumer) {
            // Its twin is there too, unless a better link implies it.
            Definition::Link { role, kind: LinkKind::Stated, .. } if self.index.roles.is_right_half(role) => None,
            Definition::Link { role, target, .. } => Some((role, target)),
            _ => None,
        };
        self.store.concepts(set).filter_map(link).collect()
    }
}

/// Evaluates expressions while the contexts do not change.
pub struct Evaluator<'a> {
    terms: &'a Terms,
    /// By context and term: whether it holds, or `None` where the model cannot tell.
    known: Map<(Concept, Term), Option<bool>>,
    /// Likewise by link, role and filler: whether the link, or one that chains make of it, has that role and that filler.
    leads: Map<(Link, Role, Term), Option<bool>>,
}

/// Three-valued "any", which stops at the first that holds.
fn any(answers: &mut dyn Iterator<Item = Option<bool>>) -> Option<bool> {
    let mut result = Some(false);
    for answer in answers {
        match answer {
            Some(true) => return answer,
            Some(false) => {}
            None => result = None,
        }
    }
    result
}

impl<'a> Evaluator<'a> {
    pub fn new(terms: &'a Terms) -> Self {
        Self { terms, known: Map::default(), leads: Map::default() }
    }

    /// True is proved. False is final if the context is not `OPEN` and its hypothesis, if it needs one, is made.
    pub fn holds(&mut self, saturation: &mut Saturation, concept: Concept, term: Term) -> Option<bool> {
        let set = saturation.saturate(concept);
        if let Some(concept) = saturation.index.recognised(self.terms, term) {
            return Some(saturation.store.contains(set, concept));
        }
        match self.terms.class_expression(term)? {
            Class => Some(false),
            ObjectIntersectionOf(parts) => {
                any(&mut parts.iter().map(|&part| self.holds(saturation, concept, part).map(|it| !it))).map(|it| !it)
            }
            ObjectUnionOf(parts) | ObjectOneOf(parts) => {
                any(&mut parts.iter().map(|&part| self.holds(saturation, concept, part)))
            }
            ObjectSomeValuesFrom(property, filler) | ObjectHasValue(property, filler) => {
                self.some(saturation, concept, property, filler)
            }
            DataHasValue(..) | DataSomeValuesFrom(..) => {
                let data = &saturation.index.data;
                let Restriction { universal: false, properties, condition: Condition::Set(range) } =
                    data.theory.restriction(self.terms, term).ok()?
                else {
                    return None;
                };
                let slots = saturation.slots_of(set);
                let slots = slots.iter().filter(|slot| slot.properties.contains(&properties[0]));
                let inside = any(&mut slots.map(|slot| {
                    if slot.values.is_subset(&range) {
                        Some(true)
                    } else {
                        (!slot.values.overlaps(&range)).then_some(false)
                    }
                }));
                inside.filter(|&inside| inside || !data.is_tangled(properties[0]))
            }
            _ => None,
        }
    }

    fn some(&mut self, saturation: &mut Saturation, concept: Concept, property: Term, filler: Term) -> Option<bool> {
        if self.terms.construct(property) != Construct::ObjectProperty {
            return None;
        }
        let Some(role) = saturation.index.roles.find(property) else { return Some(false) };
        if saturation.index.roles.is_universal(role) {
            return None;
        }
        if !saturation.index.roles.is_composite(role) {
            return any(&mut saturation
                .successors(concept, role)
                .into_iter()
                .map(|it| self.fills(saturation, it, filler)));
        }
        let links = saturation.links(concept);
        self.follow_chains(saturation, &links, role, filler);
        let itself = saturation.index.roles.is_reflexive(role).then(|| self.fills(saturation, concept, filler));
        any(&mut itself.into_iter().chain(links.into_iter().map(|link| self.leads[&(link, role, filler)])))
    }

    fn fills(&mut self, saturation: &mut Saturation, target: Concept, filler: Term) -> Option<bool> {
        self.known.get(&(target, filler)).copied().unwrap_or_else(|| {
            let answer = self.holds(saturation, target, filler);
            self.known.insert((target, filler), answer);
            answer
        })
    }

    /// Fills in `leads` for these links and all that chains make of them, so that no path is followed twice.
    fn follow_chains(&mut self, saturation: &mut Saturation, links: &[Link], role: Role, filler: Term) {
        let (mut todo, mut shorter) = (links.to_vec(), Map::<Link, Vec<Link>>::default());
        while let Some(link) = todo.pop() {
            if !self.leads.contains_key(&(link, role, filler)) {
                let fits = saturation.index.roles.is_sub(link.0, role);
                let answer = if fits { self.fills(saturation, link.1, filler) } else { Some(false) };
                self.leads.insert((link, role, filler), answer);
                for longer in if answer == Some(true) { Vec::new() } else { saturation.longer_links(link) } {
                    shorter.entry(longer).or_default().push(link);
                    todo.push(longer);
                }
            }
        }
        todo.extend(shorter.keys());
        while let Some(longer) = todo.pop() {
            for &link in shorter.get(&longer).into_iter().flatten() {
                let answers = [link, longer].map(|it| self.leads[&(it, role, filler)]);
                let answer = any(&mut answers.into_iter());
                if answer != answers[0] {
                    self.leads.insert((link, role, filler), answer);
                    todo.push(link);
                }
            }
        }
    }
}
