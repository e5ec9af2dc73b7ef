//! Existentials, chains and self restrictions. A rule that takes `new` and `old` is for the subsumers that `D` has
//! gained between those two sets.

use crate::index::{Concept, Definition, Existential, LinkKind, Role, flag};
use crate::saturation::{Saturation, Segment, summary};

impl Saturation {
    /// ```text
    /// C ⊑ ∃R.D   D ⊑ ⊥
    /// ────────────────
    ///      C ⊑ ⊥
    /// ```
    /// The marker `OPEN` travels in the same way.
    pub(crate) fn propagate_bottom(&mut self, subsumers_of_d: Segment) {
        for (bit, marker) in [(summary::BOTTOM, Concept::BOTTOM), (summary::OPEN, Concept::OPEN)] {
            if self.store.has(subsumers_of_d, bit) {
                self.derive_composed(marker);
            }
        }
    }

    /// ```text
    /// C ⊑ ∃R.D   D ⊑ E
    /// ────────────────  where R ⊑ S, and ∃S.E occurs negatively
    ///     C ⊑ ∃S.E
    /// ```
    pub(crate) fn compose_existentials(&mut self, r: Role, new: Segment, old: Segment) {
        if self.store.exporting(new) <= old {
            return;
        }
        self.stamp_supers(r);
        let Saturation { index, store, run, .. } = self;
        store.each_exported(new, old, &index.flags, flag::FILLER, |e| {
            for &Existential { role: s, whole } in index.existentials.row(e) {
                if run.is_stamped(s) {
                    run.found.push(whole);
                }
            }
        });
        self.derive_found();
    }

    /// ```text
    /// C ⊑ ∃R₁.D   D ⊑ ∃R₂.E
    /// ─────────────────────  where R₁ ⊑ S₁, R₂ ⊑ S₂ and S₁ ∘ S₂ ⊑ S
    ///       C ⊑ ∃S.E
    /// ```
    /// The conclusions go to `wanted`.
    pub(crate) fn compose_links(&mut self, r1: Role, new: Segment, old: Segment) {
        let Saturation { index, store, run, .. } = self;
        if !index.roles.chains_from(r1).any(|chain| chain.needed) {
            return;
        }
        store.each_exported(new, old, &index.flags, flag::COMPOSABLE, |link| {
            if let Definition::Link { role: r2, target: e, .. } = index.definition(link) {
                for &chain in index.roles.compose(r1, r2).filter(|chain| chain.needed) {
                    run.composed.push((chain, e));
                }
            }
        });
        for &(chain, e) in &run.composed {
            let kind = if chain.silent { LinkKind::Silent } else { LinkKind::Derived };
            run.wanted.push(index.derived_link(chain.result, e, kind));
        }
        run.composed.clear();
    }

    /// ```text
    /// C ⊑ ∃R.D   D ⊑ E
    /// ────────────────
    ///     C ⊑ ∃R.E
    /// ```
    /// The other rules do not need it, but the context of `∃R.E` shares what follows among all links to below `E`.
    /// The conclusion goes to `wanted`.
    pub(crate) fn weaken_link(&mut self, r: Role, e: Concept) {
        self.run.wanted.push(self.index.derived_link(r, e, LinkKind::Silent));
    }

    /// ```text
    ///        C ⊑ ∃R.Self
    /// ───────────────────────────────  where R ⊑ S, and E is a range of R
    /// C ⊑ ∃R.C   C ⊑ ∃S.Self   C ⊑ E
    /// ```
    /// A subclass needs a loop of its own, so each context does this for all its self restrictions.
    pub(crate) fn decompose_self(&mut self, r: Role) {
        let link = self.index.derived_link(r, self.run.root, LinkKind::Loop);
        self.derive(link);
        self.index.ranges(r).into_iter().for_each(|e| self.derive(e));
        let implied = self.index.self_restrictions.iter().filter(|&&(s, _)| self.index.roles.is_sub(r, s));
        self.run.found.extend(implied.map(|&(_, restriction)| restriction));
        self.derive_found();
    }
}
