//! The logical questions.

use super::{Answer, Comparison, Reasoner, Status};
use crate::classified::{Listing, RelatedOptions, Relation, iris};
use crate::decide::roll_up;
use crate::snomed::{NormalForm, normal_form};
use elver_model::{Construct, Term, Terms};
use elver_support::diagnostic::{Diagnostic, Error};

impl Reasoner {
    /// Whether the ontology is consistent, which classes are unsatisfiable, and whether anything was left out.
    pub fn status(&self) -> Status {
        let (ontology, findings) = (&self.classified.ontology, &self.classified.findings);
        let mut diagnostics = [&ontology.reports(), self.classified.question().diagnostics()].concat();
        #[cfg(feature = "formats")]
        elver_io::quote_axioms(ontology, &mut diagnostics);
        let scope = ontology.scope.as_ref().map(|scope| scope.constraint.clone());
        diagnostics.extend(scope.iter().map(|scope| {
            let message =
                format!("this is only the part of an ontology that `{scope}` needs, so lists may lack classes");
            Diagnostic::warning("limited-scope", message).help("`select` says of each set whether it is complete")
        }));
        Status {
            scope,
            consistent: findings.consistent,
            complete: self.classified.is_whole(),
            unsatisfiable: iris(&ontology.terms, findings.unsatisfiable.clone()),
            diagnostics,
            ignored: ontology.ignored.clone(),
        }
    }

    /// Whether the ontology has a model.
    pub fn is_consistent(&self) -> Answer {
        self.classified.findings.consistent
    }

    /// Whether the class can have a member.
    pub fn is_satisfiable(&self, class: &str) -> Result<Answer, Error> {
        self.classified.reasoning(|question| {
            let class = question.read_class(class)?;
            Ok(question.holds(class, Term::NOTHING).map(|empty| !empty))
        })
    }

    /// Whether every `specific` is a `general`.
    pub fn subsumes(&self, general: &str, specific: &str) -> Result<Answer, Error> {
        self.classified.reasoning(|question| {
            let (general, specific) = (question.read_current(general)?, question.read_current(specific)?);
            Ok(question.holds(specific, general))
        })
    }

    /// How `a` stands to `b`, or `None` where either direction is not decided.
    ///
    /// ```
    /// let reasoner = elver::Reasoner::load("Eel SubClassOf Fish", &Default::default())?;
    /// assert_eq!(reasoner.compare("Eel", "Fish")?, Some(elver::Comparison::SubsumedBy));
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn compare(&self, a: &str, b: &str) -> Result<Option<Comparison>, Error> {
        self.classified.reasoning(|question| {
            let (a, b) = (question.read_current(a)?, question.read_current(b)?);
            Ok(question.holds(b, a).zip(question.holds(a, b)).map(|directions| match directions {
                (true, true) => Comparison::Equivalent,
                (true, false) => Comparison::Subsumes,
                (false, true) => Comparison::SubsumedBy,
                (false, false) => Comparison::NotSubsumed,
            }))
        })
    }

    /// Whether the axiom follows. Of several axioms, whether all do.
    ///
    /// ```
    /// let reasoner = elver::Reasoner::load("Eel SubClassOf Fish\nrocky Type Eel", &Default::default())?;
    /// assert_eq!(reasoner.entails("ClassAssertion(Fish rocky)")?, Some(true));
    /// assert_eq!(reasoner.entails("Fish ⊑ Eel")?, Some(false));
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn entails(&self, axiom: &str) -> Result<Answer, Error> {
        self.classified.reasoning(|question| {
            let axioms = question.read_question(axiom)?;
            let (axioms, is_all) = roll_up(&mut question.ontology, axioms);
            let mut answer = is_all.then_some(true);
            for axiom in axioms {
                let (decider, ontology) = question.decider();
                match decider.entails(ontology, axiom).answer() {
                    Some(true) => {}
                    Some(false) => return Ok(Some(false)),
                    None => answer = None,
                }
            }
            Ok(answer)
        })
    }

    /// `deliver` runs while the question's own terms, which the list may have, still exist.
    pub(crate) fn list<T>(
        &self,
        text: &str,
        listing: Listing,
        deliver: fn(&Terms, Vec<Term>) -> T,
    ) -> Result<T, Error> {
        self.classified.reasoning(|question| {
            let subject = match listing {
                Listing::Types { .. } => question.read_name(text, Construct::NamedIndividual)?,
                Listing::Instances { .. } => question.read_class(text)?,
                Listing::Related(relation, _) => {
                    let kinds = [Construct::ObjectProperty, Construct::DataProperty, Construct::NamedIndividual];
                    let kinds = &kinds[..if relation == Relation::Equivalents { 3 } else { 2 }];
                    match question.read_class(text) {
                        Ok(class) if question.ontology.has(class) => class,
                        other => question.find(text, kinds).map_or(other, Ok)?,
                    }
                }
            };
            let names = question.decided(subject, listing)?;
            Ok(deliver(&question.ontology.terms, names))
        })
    }

    /// The named classes that stand so to the class, or the properties that stand so to a property. The five methods below are short forms of this one.
    ///
    /// ```
    /// let axioms = "Declaration(Class(Old)) AnnotationAssertion(owl:deprecated Old \"true\"^^xsd:boolean)";
    /// let reasoner = elver::Reasoner::load(axioms, &Default::default())?;
    /// let mut options = elver::RelatedOptions::default();
    /// options.deprecated = true;
    /// assert_eq!(reasoner.related("owl:Thing", elver::Relation::Children, options)?, ["Old"]);
    /// assert!(reasoner.children("owl:Thing")?.is_empty());
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn related(&self, class: &str, relation: Relation, options: RelatedOptions) -> Result<Vec<String>, Error> {
        self.list(class, Listing::Related(relation, options), iris)
    }

    /// As [`related`](Self::related), where the object properties `via` lead upwards too: D is above C where `C ⊑ D` or
    /// `C ⊑ ∃p.D` follows, or by a path of such steps. The first call for a set of properties classifies again.
    ///
    /// ```
    /// let axioms = "Fin SubClassOf partOf some Eel\nEel SubClassOf Fish";
    /// let reasoner = elver::Reasoner::load(axioms, &Default::default())?;
    /// let above = reasoner.related_via("Fin", elver::Relation::Parents, &["partOf"], Default::default())?;
    /// assert_eq!(above, ["Eel"]);
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn related_via(
        &self,
        class: &str,
        relation: Relation,
        via: &[&str],
        options: RelatedOptions,
    ) -> Result<Vec<String>, Error> {
        self.list_via(class, relation, via, options, iris)
    }

    pub(crate) fn list_via<T>(
        &self,
        class: &str,
        relation: Relation,
        via: &[&str],
        options: RelatedOptions,
        deliver: fn(&Terms, Vec<Term>) -> T,
    ) -> Result<T, Error> {
        if via.is_empty() {
            return self.list(class, Listing::Related(relation, options), deliver);
        }
        self.classified.reasoning(|question| {
            let (class, mut properties) = (question.read_class(class)?, Vec::new());
            for property in via {
                properties.push(question.read_name(property, Construct::ObjectProperty)?);
            }
            properties.sort_unstable();
            properties.dedup();
            let names = question.decided_via(class, relation, &properties, options)?;
            Ok(deliver(&question.ontology.terms, names))
        })
    }

    /// The sets of equivalent satisfiable classes that no axioms state to be so, which are most often mistakes. An
    /// axiom states it by naming both sides in an `EquivalentClasses`, and so does a chain of such axioms.
    ///
    /// ```
    /// let axioms = "Elver EquivalentTo Eel and Young\nFry EquivalentTo Eel and Young\nEel EquivalentTo Anguilla";
    /// let reasoner = elver::Reasoner::load(axioms, &Default::default())?;
    /// assert_eq!(reasoner.unstated_equivalences()?, [["Elver", "Fry"]]);
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn unstated_equivalences(&self) -> Result<Vec<Vec<String>>, Error> {
        self.classified.require_consistent()?;
        let (terms, sets) = (&self.classified.ontology.terms, self.classified.unstated_equivalences());
        let mut sets: Vec<Vec<String>> = sets.into_iter().map(|set| iris(terms, set.to_vec())).collect();
        sets.sort_unstable();
        Ok(sets)
    }

    fn relatives(&self, class: &str, relation: Relation, with_self: bool) -> Result<Vec<String>, Error> {
        self.related(class, relation, RelatedOptions { with_self, deprecated: false })
    }

    /// The most specific named classes strictly above the class; owl:Thing for a root.
    pub fn parents(&self, class: &str) -> Result<Vec<String>, Error> {
        self.relatives(class, Relation::Parents, false)
    }

    /// The most general satisfiable named classes strictly below the class.
    pub fn children(&self, class: &str) -> Result<Vec<String>, Error> {
        self.relatives(class, Relation::Children, false)
    }

    /// The other satisfiable named classes that are equivalent to the class. Of an individual, those that are the same.
    pub fn equivalents(&self, class: &str) -> Result<Vec<String>, Error> {
        self.relatives(class, Relation::Equivalents, false)
    }

    /// The named classes strictly above the class, owl:Thing included. `with_self` adds it and its equivalents.
    pub fn ancestors(&self, class: &str, with_self: bool) -> Result<Vec<String>, Error> {
        self.relatives(class, Relation::Ancestors, with_self)
    }

    /// The satisfiable named classes strictly below the class. `with_self` adds it and its equivalents.
    ///
    /// ```
    /// let axioms = "Eel SubClassOf livesIn some River\nElver SubClassOf Eel";
    /// let reasoner = elver::Reasoner::load(axioms, &Default::default())?;
    /// assert_eq!(reasoner.descendants("livesIn some River", false)?, ["Eel", "Elver"]);
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn descendants(&self, class: &str, with_self: bool) -> Result<Vec<String>, Error> {
        self.relatives(class, Relation::Descendants, with_self)
    }

    /// The named individuals in the class. With `direct`, only those that are in no named class strictly below it.
    pub fn instances(&self, class: &str, direct: bool) -> Result<Vec<String>, Error> {
        self.list(class, Listing::Instances { direct }, iris)
    }

    /// The named classes that the individual is in. With `direct`, only the most specific.
    pub fn types(&self, individual: &str, direct: bool) -> Result<Vec<String>, Error> {
        self.list(individual, Listing::Types { direct }, iris)
    }

    /// What the individual is proved to have for a property: the IRIs of named individuals, or literals in the readable syntax.
    ///
    /// ```
    /// let axioms = "hasChild InverseOf hasParent\nann hasChild bob";
    /// assert_eq!(elver::Reasoner::load(axioms, &Default::default())?.values("bob", "hasParent")?, ["ann"]);
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn values(&self, individual: &str, property: &str) -> Result<Vec<String>, Error> {
        self.classified.reasoning(|question| {
            let individual = question.read_name(individual, Construct::NamedIndividual)?;
            let known = question.find(property, &[Construct::ObjectProperty, Construct::DataProperty]);
            let property = known.map_or_else(|| question.read_name(property, Construct::ObjectProperty), Ok)?;
            question.values(individual, property)
        })
    }

    /// SNOMED CT's necessary normal form of a concept, an attribute or an expression: its direct parents, and its own and
    /// inherited attributes without those that are redundant. With `stated`, what its own axioms say, as they say it.
    ///
    /// ```
    /// let axioms = "Eel SubClassOf livesIn some Water\nElver SubClassOf Eel and livesIn some River\nRiver SubClassOf Water";
    /// let form = elver::Reasoner::load(axioms, &Default::default())?.normal_form("Elver", false)?;
    /// assert_eq!(form.parents, ["Eel"]);
    /// assert_eq!(form.ungrouped.len(), 1);
    /// assert_eq!(form.ungrouped[0].value, elver::AttributeValue::Name("River".into()));
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn normal_form(&self, concept: &str, stated: bool) -> Result<NormalForm, Error> {
        self.classified.reasoning(|question| normal_form(question, concept, stated))
    }
}
