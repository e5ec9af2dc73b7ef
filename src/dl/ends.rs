//! Edges do not show where a role leads that chains imply. For a rule to match such a role, each named individual `b` at
//! which a path may end has `∀role⁻.M`, with a *marker* `M` of its own. The role leads from a node to `b` if it has `M`.

use crate::concepts::Concept;
use crate::roles::Role;
use crate::rules::Rules;
use elver_support::hash::{Map, Set};

#[derive(Default)]
pub struct Ends {
    roles: Set<Role>,
    /// Those roles, by the first steps on the way back along their paths.
    by_step: Map<Role, Vec<Role>>,
    /// By role and nominal.
    markers: Map<(Role, Concept), Concept>,
    /// The other way round.
    meanings: Map<Concept, (Role, Concept)>,
}

impl Ends {
    /// Notes that some rule has to match this role.
    pub fn watch(&mut self, rules: &mut Rules, role: Role) {
        if !rules.roles.is_simple(role) && self.roles.insert(role) {
            let filler = rules.atom();
            for (step, _) in rules.along(&[role.inverse()], filler) {
                self.by_step.entry(step).or_default().push(role);
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.roles.is_empty()
    }

    /// What an individual must send along an edge that it has by this role.
    pub fn senders(&mut self, rules: &mut Rules, nominal: Concept, edge: Role) -> Vec<Concept> {
        let Self { by_step, markers, meanings, .. } = self;
        let roles: Vec<Role> =
            rules.roles.supers(edge).iter().filter_map(|it| by_step.get(it)).flatten().copied().collect();
        let sender = |role: Role| {
            let marker = *markers.entry((role, nominal)).or_insert_with(|| rules.atom());
            meanings.insert(marker, (role, nominal));
            rules.concepts.all(role.inverse(), marker)
        };
        roles.into_iter().map(sender).collect()
    }

    /// Of a marker: the role, and the nominal to which that leads.
    pub fn meaning(&self, concept: Concept) -> Option<(Role, Concept)> {
        self.meanings.get(&concept).copied()
    }
}
