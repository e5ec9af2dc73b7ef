//! Universal restrictions over properties that chains imply, after "The Even More Irresistible SROIQ" (Horrocks, Kutz and
//! Sattler, 2006). The states of a property's automaton are concepts, and each is made when a node first reaches it.

use crate::concepts::Concept;
use crate::roles::{Chain, Role};
use crate::rules::Rules;

impl Rules {
    /// What `∀role.filler` gives a node's neighbours: the first step of each path that makes the role.
    pub fn steps(&mut self, role: Role, filler: Concept) -> Vec<(Role, Concept)> {
        if self.roles.is_simple(role) {
            return vec![(role, filler)];
        }
        let roles = &self.roles;
        let (own, lower): (Vec<Chain>, Vec<Chain>) =
            roles.chains_below(role).cloned().partition(|chain| roles.is_same(chain.result, role));
        let is_transitive = own.iter().any(|chain| roles.inner(chain).is_empty());
        // Where it is transitive, a chain of properties below it makes no path that it lacks.
        let is_needed = |chain: &&Chain| !(is_transitive && chain.links.iter().all(|&link| roles.is_sub(link, role)));
        let (mut prefixes, mut wholes, mut suffixes) = (Vec::new(), Vec::new(), Vec::new());
        for chain in own.iter().filter(is_needed) {
            match roles.inner(chain) {
                inner if inner.len() == chain.links.len() => wholes.push(inner.to_vec()),
                inner if roles.is_same(chain.links[0], role) => suffixes.push(inner.to_vec()),
                inner => prefixes.push(inner.to_vec()),
            }
        }
        let mut below: Vec<Role> = lower.iter().filter(is_needed).map(|chain| chain.result).collect();
        below.sort_unstable();
        below.dedup();
        let covers = |b: Role, a: Role| b != a && below.binary_search(&b).is_ok() && (b < a || !roles.is_sub(b, a));
        let is_covered = |a: Role| roles.supers(a).iter().any(|&b| covers(b, a));
        wholes.extend(below.iter().filter(|&&sub| !is_covered(sub)).map(|&sub| vec![sub]));

        let goes_on = is_transitive || !suffixes.is_empty();
        let (start, end) = (self.concepts.all(role, filler), if goes_on { self.atom() } else { filler });
        let mut steps = vec![(role, end)];
        wholes.iter().for_each(|path| steps.extend(self.along(path, end)));
        prefixes.iter().for_each(|path| steps.extend(self.along(path, start)));
        steps.sort_unstable();
        steps.dedup();
        if goes_on {
            let mut further = if is_transitive { steps.clone() } else { Vec::new() };
            suffixes.iter().for_each(|path| further.extend(self.along(path, end)));
            let effects = self.edit(end);
            (effects.implies, effects.steps) = (vec![filler], further);
        }
        steps
    }

    /// The steps of `∀path[0].∀path[1]…filler`.
    pub fn along(&mut self, path: &[Role], filler: Concept) -> Vec<(Role, Concept)> {
        let whole = path.iter().rfold(filler, |rest, &role| self.concepts.all(role, rest));
        self.prepare(whole).steps.clone()
    }
}
