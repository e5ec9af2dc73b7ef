//! Making an index from all axioms, and bringing it up to date after an edit.

use super::axioms::is_property_axiom;
use super::compiler::Compiler;
use super::compiler::Polarity::Negative;
use super::{Concept, DataIndex, Definition, Flaw, Index, LinkKind, Trigger, flag};
use elver_datatypes::data::Theory;
use elver_model::{AxiomId, Construct, Ontology, Term};
use elver_support::strides;

impl Index {
    /// Compiles these axioms. A question may be posed next; then [`Index::finish`] makes it usable.
    pub fn new(ontology: &Ontology, axioms: &[AxiomId]) -> Self {
        Self::apart(ontology, axioms, &[])
    }

    /// As [`Self::new`], but the axioms of each of `classes` apply to it alone. Where one would be derived, its *shadow*
    /// is: a second concept with the same name, and no rules. Such an index is neither renumbered nor edited.
    pub fn apart(ontology: &Ontology, axioms: &[AxiomId], classes: &[Term]) -> Self {
        let terms = &ontology.terms;
        let (mut property_axioms, mut others) = (Vec::new(), Vec::with_capacity(axioms.len()));
        strides::for_each(axioms, |id| match ontology.axiom(id) {
            axiom if is_property_axiom(terms, axiom) => property_axioms.push(id),
            axiom if axiom.construct.is_logical_axiom() || axiom.construct == Construct::Declaration => others.push(id),
            _ => {}
        });
        let theory = Theory::new(ontology, &property_axioms);
        let mut index = Self {
            flaws: theory.unused().iter().map(|&(id, term)| Flaw { axiom: Some(id), term: Some(term) }).collect(),
            data: DataIndex::new(theory),
            definitions: vec![Definition::Class(Term::THING), Definition::Class(Term::NOTHING), Definition::Opaque],
            flags: vec![flag::NAMED, flag::NAMED, 0],
            told: Default::default(),
            conjunctions: Default::default(),
            existentials: Default::default(),
            roles: Default::default(),
            keys: Vec::new(),
            self_restrictions: Vec::new(),
            has_loops: false,
            classes: Vec::new(),
            individuals: Vec::new(),
            uses_top_property: false,
            property_axioms: property_axioms.clone(),
            anonymous: Vec::new(),
            parts: Vec::new(),
            derived_links: Default::default(),
            by_term: Default::default(),
            compiler: Default::default(),
        };
        index.by_term.insert(Term::THING, Concept::TOP.0);
        index.by_term.insert(Term::NOTHING, Concept::BOTTOM.0);
        for &class in classes {
            let shadow = index.push(Definition::Class(class));
            index.flags[shadow.index()] = flag::NAMED;
            index.compiler.shadows.insert(class, shadow);
        }
        let mut reflexive = Vec::new();
        for &id in &property_axioms {
            index.noting_flaws(id, |index| index.role_axiom(terms, ontology.axiom(id), &mut reflexive));
        }
        index.roles.close(&reflexive);
        index.uses_top_property = index.roles.chains_use_universal();
        // Assertions need the ranges.
        for axioms in [property_axioms, others] {
            strides::for_each(&axioms, |id| index.add(ontology, id));
        }
        index
    }

    /// Builds the tables of a new index.
    pub fn finish(mut self) -> Self {
        self.add_implied_rules();
        self.flush(false);
        self
    }

    /// As [`Self::finish`], with `classes` in the best order to saturate them. It may give all concepts new ids.
    pub fn finish_in_order(mut self) -> Self {
        self.add_implied_rules();
        self.define_links();
        let is_renumbered = self.arrange();
        self.flush(is_renumbered);
        self
    }

    #[inline(never)]
    fn add_implied_rules(&mut self) {
        if let Some(bottom) = self.roles.find(Term::BOTTOM_OBJECT_PROPERTY) {
            let some = self.existential(bottom, Concept::TOP, Negative);
            self.add_rule(&[some], Concept::BOTTOM);
        }
        for role in self.roles.all().filter(|&role| self.roles.is_reflexive(role)).collect::<Vec<_>>() {
            for range in self.compiler.ranges.get(&role).cloned().unwrap_or_default() {
                self.add_rule(&[Concept::TOP], range);
            }
        }
        // {a} ⊓ ∃r.{a} ⊑ ∃r.Self
        for (role, restriction) in self.self_restrictions.clone() {
            for individual in self.individuals.clone() {
                let back = self.existential(role, individual, Negative);
                self.add_rule(&[individual, back], restriction);
            }
        }
    }

    fn define_links(&mut self) {
        self.compiler.afresh |= self.roles.find_needed_chains();
        let Compiler { untargeted, asserted, .. } = &mut self.compiler;
        for (links, has_ranges) in [(std::mem::take(untargeted), false), (std::mem::take(asserted), true)] {
            strides::for_each(&links, |(link, role, filler)| {
                let target = if has_ranges { filler } else { self.target(role, filler) };
                self.define_link(link, role, target, LinkKind::Stated);
                self.compiler.note(|| Trigger::Has(vec![link]));
            });
        }
    }

    fn flush(&mut self, is_renumbered: bool) {
        self.define_links();
        self.told.flush(self.flags.len());
        self.flush_atoms();
        let commonness = if is_renumbered { self.commonness() } else { Vec::new() };
        self.conjunctions.flush(&mut self.flags, &self.told, &commonness, &mut self.compiler);
        self.existentials.flush(self.flags.len());
    }

    /// Applies an edit, and tells which contexts it reaches. `None`: the index is spoilt, and must be made afresh.
    pub fn edit(&mut self, ontology: &Ontology, added: &[AxiomId], removed: &[AxiomId]) -> Option<Vec<Trigger>> {
        let is_global = |&id: &AxiomId| {
            let axiom = ontology.axiom(id);
            is_property_axiom(&ontology.terms, axiom) || axiom.construct == Construct::HasKey
        };
        if added.iter().chain(removed).any(is_global) {
            return None;
        }
        let had_bottom = self.roles.find(Term::BOTTOM_OBJECT_PROPERTY);
        self.compiler.afresh = false;
        self.compiler.triggers = Some(Vec::new());
        self.compiler.removing = true;
        removed.iter().for_each(|&id| self.add(ontology, id));
        self.compiler.removing = false;
        self.flaws.retain(|flaw| flaw.axiom.is_some_and(|id| !ontology.is_removed(id)));
        added.iter().for_each(|&id| self.add(ontology, id));
        self.flush(false);
        let spoilt = self.compiler.afresh || had_bottom != self.roles.find(Term::BOTTOM_OBJECT_PROPERTY);
        self.compiler.triggers.take().filter(|_| !spoilt)
    }
}
