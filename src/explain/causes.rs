//! Which unsatisfiable classes are at fault themselves, and which only inherit the fault.
//!
//! Each is saturated without the axioms of the others. One that still clashes is a root. The rest lean on the
//! unsatisfiable subsumers and fillers that they met; where some lean only on one another, they are roots together.

use super::by_term::ByTerm;
use super::prover::Prover;
use super::triggers::Triggers;
use crate::engine::Goal;
use crate::model::{Ontology, Term};

type Edges = ByTerm<Vec<Term>>;

/// For each of these unsatisfiable classes, the roots that it follows from. A root has none.
pub fn root_causes(ontology: &mut Ontology, triggers: &Triggers, classes: &[Term]) -> Vec<Vec<Term>> {
    let none = Triggers::default();
    let mut prover = Prover::new(ontology, [triggers, &none], Goal { specific: Term::THING, general: Term::NOTHING });
    prover.saturate_apart(classes);
    let (mut leans_on, mut supports) = (Edges::default(), Edges::default());
    for (subject, other) in prover.dependencies() {
        leans_on.entry(subject).push(other);
        supports.entry(other).push(subject);
    }
    let (mut roots, mut explained) = (ByTerm::default(), ByTerm::default());
    for &class in classes.iter().filter(|&&class| prover.known(class, Term::NOTHING).is_some()) {
        roots.insert(class);
        spread(&supports, class, &mut |term| explained.insert(term));
    }
    // Of the classes from which a sweep had to start afresh, the later never lean on the earlier. So the last one that
    // nothing explains yet lies in a cycle that leans on nothing else.
    let mut swept = ByTerm::default();
    let mut starts = classes.to_vec();
    starts.retain(|&class| !explained.contains(class) && spread(&supports, class, &mut |term| swept.insert(term)));
    for &start in starts.iter().rev() {
        if !explained.contains(start) {
            let mut cycle = ByTerm::default();
            spread(&leans_on, start, &mut |term| cycle.insert(term));
            cycle
                .entries()
                .iter()
                .filter(|(term, ())| prover.is_opaque(*term))
                .for_each(|&(c, ())| _ = roots.insert(c));
            spread(&supports, start, &mut |term| explained.insert(term));
        }
    }
    let mut causes = Edges::default();
    for root in roots.terms() {
        spread(&supports, root, &mut |term| {
            let new = causes.entry(term).last() != Some(&root) && (term == root || !roots.contains(term));
            causes.entry(term).extend(new.then_some(root));
            new
        });
    }
    let of = |&class: &Term| if roots.contains(class) { Vec::new() } else { std::mem::take(causes.entry(class)) };
    classes.iter().map(of).collect()
}

/// Follows the edges from `start` through the terms that `enter` accepts. Whether it accepted `start`.
fn spread(edges: &Edges, start: Term, enter: &mut dyn FnMut(Term) -> bool) -> bool {
    let entered = enter(start);
    let mut pending = if entered { vec![start] } else { Vec::new() };
    while let Some(term) = pending.pop() {
        pending.extend(edges.get(term).into_iter().flatten().filter(|&&next| enter(next)));
    }
    entered
}
