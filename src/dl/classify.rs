//! The named classes above a class, an expression or an individual, after "A Novel Approach to Ontology Classification"
//! (Glimm, Horrocks, Motik, Shearer and Stoilos, 2012): one model names the candidates, and only those are tested.

use crate::concepts::Concept;
use crate::solver::{Answer, Label, Solver};
use elver_model::{Construct, Term, Terms};
use elver_support::hash::Set;

/// Once this many individuals have had candidates to test, those of all are screened together.
const MOST_TESTED_ALONE: usize = 2;

/// What was found beyond the subsumers that were given.
pub struct Subsumers {
    /// Whether it can have a member. Unless that is `Yes` or `No`, there may be more.
    pub answer: Answer,
    pub more: Vec<Term>,
    /// The part of the expression that is not understood.
    pub flaw: Option<Term>,
}

impl Solver {
    /// `known` are named classes that are proved to lie above it. The expression must [fit](Self::fits).
    pub fn subsumers(&mut self, terms: &Terms, class: Term, known: &[Term]) -> Subsumers {
        let (concepts, has_nominals, flaw) = self.pose(terms, &[class], &[]);
        let known: Vec<Concept> = known.iter().filter_map(|it| self.names.concepts.get(it)).copied().collect();
        let (answer, more) = self.place(concepts[0], has_nominals, known);
        if class == Term::THING && answer == Answer::No {
            // One element alone may be refuted where the search for a model of the individuals was cut short.
            self.consistency = Some(Answer::No);
        }
        if terms.construct(class) == Construct::Class && self.names.concepts.contains_key(&class) {
            // What is proved of a class spares its subclasses the search.
            let learnt = if answer == Answer::No { &[Concept::BOTTOM] } else { &more[..] };
            self.shared.rules.edit(concepts[0]).implies.extend(learnt.iter().filter(|&&it| it != concepts[0]));
        }
        // An expression may come down to a name, which is then among those above it.
        let names = more.into_iter().chain([concepts[0]]).filter_map(|it| self.names.class_named(it));
        let more = names.filter(|&name| name != class).collect();
        Subsumers { answer, more, flaw }
    }

    /// The classes in a model that needed no search.
    fn sketched(&mut self, concept: Concept) -> Option<Label> {
        self.metered(|solver| {
            let crate::tableau::Shared { rules, sketch, budget, .. } = &mut solver.shared;
            let label = sketch.as_mut()?.complete(
                rules,
                concept.fingerprint().rotate_left(11),
                [concept].into_iter(),
                budget,
            )?;
            Some(label.iter().filter(|&&it| rules.of(it).is_class).map(|&it| (it, false)).collect())
        })
    }

    /// The classes of an individual in the model of them all, as far as screening has left them.
    fn label_of_individual(&mut self, nominal: Concept, is_known: &Set<Concept>) -> Option<Label> {
        let mut label = self.label_in_model(nominal)?;
        if label.iter().all(|(class, is_certain)| *is_certain || is_known.contains(class)) {
            return Some(label);
        }
        self.tested += 1;
        if self.tested == MOST_TESTED_ALONE + 1 {
            let mut wishes = Vec::new();
            for (_, other) in self.names.individuals.clone() {
                let open = self.label_in_model(other).into_iter().flatten().filter(|it| !it.1);
                wishes.extend(open.map(|(class, _)| (other, !class)));
            }
            self.screened = self.screen(wishes);
        }
        label.retain_mut(|(class, is_certain)| {
            let can_lack = self.screened.get(&(nominal, !*class));
            *is_certain |= can_lack == Some(&false);
            can_lack != Some(&true)
        });
        Some(label)
    }

    fn place(&mut self, concept: Concept, has_nominals: bool, known: Vec<Concept>) -> (Answer, Vec<Concept>) {
        let mut is_known: Set<Concept> = known.iter().copied().chain([concept]).collect();
        let (mut given, mut more) = ([vec![concept], known].concat(), Vec::new());
        let ready = self.label_of_individual(concept, &is_known).or_else(|| {
            (self.unfolded.is_empty() && self.consistency() == Answer::Yes).then(|| self.sketched(concept))?
        });
        let is_settled = |label: &Label| label.iter().all(|(it, is_certain)| *is_certain || is_known.contains(it));
        let (mut answer, mut candidates) = match ready {
            Some(label) if has_nominals || is_settled(&label) => (Answer::Yes, label),
            ready => {
                let (answer, mut label) = self.test(&given, has_nominals);
                label.retain(|it| ready.as_ref().is_none_or(|ready| ready.contains(&(it.0, false))));
                (answer, label)
            }
        };
        // Most candidates are no subsumers, and one model may show that of them all.
        let mut tries_all = true;
        loop {
            for (class, _) in candidates.extract_if(.., |it| it.1 || is_known.contains(&it.0)).collect::<Vec<_>>() {
                if is_known.insert(class) {
                    more.push(class);
                    given.push(class);
                }
            }
            // A label has a class before those that it implies, which then need no test of their own.
            let Some(&(first, _)) = candidates.first() else { return (answer, more) };
            let denied = &candidates[..if std::mem::take(&mut tries_all) { candidates.len() } else { 1 }];
            let (count, question) =
                (denied.len(), given.iter().copied().chain(denied.iter().map(|it| !it.0)).collect::<Vec<_>>());
            match self.test(&question, has_nominals) {
                (Answer::Yes, label) => candidates.retain(|it| label.iter().any(|other| other.0 == it.0)),
                (Answer::No, _) if count == 1 => {
                    let implied = &self.shared.rules.of(first).implies;
                    candidates.iter_mut().for_each(|it| it.1 |= it.0 == first || implied.contains(&it.0));
                }
                (open, _) if count == 1 => (answer, _) = (open, candidates.remove(0)),
                _ => {}
            }
        }
    }
}
