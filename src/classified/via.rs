//! The hierarchy in which some properties lead upwards too, as `part_of` does when one browses an anatomy.
//!
//! ```text
//! C ⊑ D        C ⊑ ∃p.D        C → D   D → E
//! ─────        ────────        ─────────────
//! C → D         C → D              C → E
//! ```
//!
//! Each `∃p.D` gets a fresh name, and the ontology is classified again with those. So whichever procedure the ontology
//! needs finds all steps at once, and says whether it may have missed any.

use super::graph::{Graph, Steps};
use super::navigation::Relation;
use super::parts::{Question, SPOILT};
use crate::decide::Decider;
use elver_model::{AxiomId, Construct, Span, Term};
use elver_support::diagnostic::{Diagnostic, Error};
use std::sync::Arc;

/// For how many sets of properties the graph is kept.
const KEPT: usize = 4;

impl Question<'_> {
    /// A fresh class that is equivalent to the expression, and the axiom that says so.
    fn name(&mut self, expression: Term) -> (Term, AxiomId) {
        let name = self.ontology.terms.fresh(Construct::Class, &format!("via{}", self.ontology.axiom_count()));
        (name, self.ontology.push_axiom(Construct::EquivalentClasses, &[name, expression], &[], Span::default()))
    }

    /// The steps to these `targets`, by `only` some axioms or by all. `subject` is the one fresh class that it lists.
    fn steps(&mut self, via: &[Term], targets: &[Term], mut only: Option<Vec<AxiomId>>, subject: Term) -> Steps {
        let mut names = Vec::new();
        for &target in targets {
            for &property in via {
                let restriction = self.ontology.terms.some(property, target);
                let (name, axiom) = self.name(restriction);
                only.iter_mut().for_each(|axioms| axioms.push(axiom));
                names.push([name, target]);
            }
        }
        let budget = self.classified.budget;
        let decider = Decider::new(&self.ontology, only, budget, &mut |_, _| {});
        let (taxonomy, complete) = (decider.el.taxonomy(), decider.complete());
        drop(decider);
        let (own_terms, mut above, mut classes) = (self.classified.ontology.terms.count(), Vec::new(), Vec::new());
        for node in 0..taxonomy.len() as u32 {
            above.push(taxonomy.parents(node).to_vec());
            let own = taxonomy.members(node).iter().filter(|&&class| class.index() < own_terms || class == subject);
            classes.extend(own.map(|&class| (class, node)));
        }
        for pair in names {
            if let [Some(name), Some(target)] = pair.map(|class| taxonomy.node_of(class)) {
                above[name as usize].push(target);
            }
        }
        Steps { via: via.to_vec(), graph: Graph::new(&above, &classes), complete }
    }

    /// One class of each node but the top.
    fn targets(&mut self) -> Vec<Term> {
        let taxonomy = self.taxonomy();
        (1..taxonomy.len() as u32).map(|node| taxonomy.members(node)[0]).collect()
    }

    fn kept_steps(&mut self, via: &[Term]) -> Arc<Steps> {
        let kept = &self.classified.findings.steps;
        let known = kept.lock().expect(SPOILT).iter().find(|steps| steps.via == via).cloned();
        known.unwrap_or_else(|| {
            let targets = self.targets();
            let steps = Arc::new(self.steps(via, &targets, None, Term::THING));
            // A property that the ontology lacks is a term of this question alone.
            if via.iter().all(|property| property.index() < self.classified.ontology.terms.count()) {
                let mut kept = kept.lock().expect(SPOILT);
                kept.truncate(KEPT - 1);
                kept.insert(0, steps.clone());
            }
            steps
        })
    }

    /// For an expression that no class is equivalent to, under the name that it gets.
    fn own_steps(&mut self, via: &[Term], expression: Term, upwards: bool) -> (Term, Steps) {
        let (name, axiom) = self.name(expression);
        if !upwards {
            let targets = [self.targets(), vec![name]].concat();
            return (name, self.steps(via, &targets, None, name));
        }
        // All that it leads to is in its module.
        let (decider, ontology) = self.decider();
        let mut module = decider.module(ontology, &[expression]);
        let mut targets = decider.nearby(ontology, &[expression], Construct::Class);
        let terms = &ontology.terms;
        terms.walk(expression, &mut |term| targets.extend((terms.construct(term) == Construct::Class).then_some(term)));
        targets.push(name);
        module.push(axiom);
        (name, self.steps(via, &targets, Some(module), name))
    }

    /// As [`Self::related`], where the sorted properties `via` lead upwards too. Of classes that lead to each other and
    /// are not equivalent, each is a parent and a child of the others.
    pub(super) fn related_via(&mut self, class: Term, relation: Relation, via: &[Term]) -> Result<Vec<Term>, Error> {
        let upwards = matches!(relation, Relation::Parents | Relation::Ancestors);
        let equals = self.related(class, Relation::Equivalents);
        self.require_decided(equals.gaps)?;
        let is_named = self.is_class(class) && self.classified.ontology.terms.count() > class.index();
        let is_known = is_named && (class.is_built_in() || self.ontology.has(class));
        let (start, steps) = match is_known.then_some(class).or(equals.names.first().copied()) {
            Some(start) => (start, self.kept_steps(via)),
            None => {
                let (start, steps) = self.own_steps(via, class, upwards);
                (start, steps.into())
            }
        };
        if self.classified.findings.complete && !steps.complete {
            let message = "this list cannot be given in full: it is not decided where the properties of `via` lead";
            let help = "raise caseLimit, or ask about each class with `subsumes`, which tells `null` from `false`";
            return Err(Diagnostic::error("undecided", message).help(help).into());
        }
        let mut names = steps.graph.around(start, upwards, matches!(relation, Relation::Parents | Relation::Children));
        let mut same = [equals.names, vec![start, class]].concat();
        same.sort_unstable();
        names.retain(|name| same.binary_search(name).is_err());
        Ok(names)
    }
}
