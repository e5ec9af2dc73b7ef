//! The lists that a user is given: without obsolete terms, and never passing for whole where they are not.

use super::navigation::{Listed, Relation};
use super::parts::{Classified, Question};
use super::wording::describe;
use crate::decide::Obstacle;
use elver_model::vocabulary::is_vocabulary;
use elver_model::{Construct, Term};
use elver_support::diagnostic::{Diagnostic, Error};

/// What [`Reasoner::related`](crate::Reasoner::related) lists besides the classes that are strictly so related.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct RelatedOptions {
    /// The class itself, where it is a name, and its equivalents.
    pub with_self: bool,
    /// The obsolete terms that no logical axiom mentions.
    pub deprecated: bool,
}

/// A question whose answer is a list of names.
#[derive(Clone, Copy)]
pub enum Listing {
    Related(Relation, RelatedOptions),
    Instances { direct: bool },
    Types { direct: bool },
}

impl Classified {
    /// The ontology's own entities, unsorted.
    pub fn entities(&self, kind: Option<Construct>) -> Vec<Term> {
        let terms = &self.ontology.terms;
        let fits = |construct: Construct| kind.map_or(construct.is_entity(), |kind| kind == construct);
        let named = terms.all().filter(|&term| fits(terms.construct(term)) && !is_vocabulary(terms.text(term)));
        named.filter(|&entity| self.ontology.has(entity)).collect()
    }
}

impl Question<'_> {
    fn relatives_of(&mut self, class: Term, relation: Relation, options: RelatedOptions) -> Listed {
        let RelatedOptions { with_self, deprecated } = options;
        // What is equivalent to an empty class is empty too, and no list has those.
        let has_equals = (with_self || relation == Relation::Equivalents)
            && if self.is_class(class) {
                !self.classified.findings.is_empty(class)
            } else {
                self.holds(class, Term::NOTHING) != Some(true)
            };
        let mut related = Listed::default();
        if relation != Relation::Equivalents {
            related = self.related(class, relation);
            related.names.retain(|&other| deprecated || !self.classified.lookups.is_obsolete(&self.ontology, other));
        }
        if has_equals {
            let equals = self.related(class, Relation::Equivalents);
            related.names.extend(equals.names);
            related.names.extend((with_self && self.is_class(class)).then_some(class));
            related.gaps.extend(equals.gaps);
        }
        related
    }

    /// A list in which the properties `via` lead upwards too, unsorted.
    pub fn decided_via(
        &mut self,
        class: Term,
        relation: Relation,
        via: &[Term],
        options: RelatedOptions,
    ) -> Result<Vec<Term>, Error> {
        let mut names = Vec::new();
        if relation != Relation::Equivalents {
            names = self.related_via(class, relation, via)?;
            names.retain(|&other| options.deprecated || !self.classified.lookups.is_obsolete(&self.ontology, other));
        }
        if options.with_self || relation == Relation::Equivalents {
            names.extend(self.decided(class, Listing::Related(Relation::Equivalents, options))?);
        }
        Ok(names)
    }

    pub fn listed(&mut self, subject: Term, listing: Listing) -> Listed {
        let kind = self.ontology.terms.construct(subject);
        let is_property = matches!(kind, Construct::ObjectProperty | Construct::DataProperty);
        match listing {
            Listing::Related(relation, options) if is_property => self.related_properties(subject, relation, options),
            Listing::Related(..) if kind == Construct::NamedIndividual => self.equal_individuals(subject),
            Listing::Related(relation, options) => self.relatives_of(subject, relation, options),
            Listing::Instances { direct } => self.instances(subject, direct),
            Listing::Types { direct } => self.types(subject, direct),
        }
    }

    /// A result with gaps of its own must not pass for a whole one. Where the status says incomplete, none does.
    pub fn require_decided(&self, gaps: Vec<Obstacle>) -> Result<(), Error> {
        let gaps = if self.classified.findings.complete { describe(&self.ontology, &gaps) } else { Vec::new() };
        let Some(first) = gaps.first() else { return Ok(()) };
        let error = Diagnostic::error("undecided", format!("this list cannot be given in full: {}", first.message));
        let help = "ask about each class with `subsumes`, which tells `null` from `false`; for \"A except B\", `select` \
                    the constraint `<< A MINUS << B`";
        Err(Error::from(error.help(help)).with(gaps))
    }

    /// The names of a list that may be shown as it is, unsorted.
    pub fn decided(&mut self, subject: Term, listing: Listing) -> Result<Vec<Term>, Error> {
        let Listed { names, gaps } = self.listed(subject, listing);
        self.require_decided(gaps).map(|()| names)
    }
}
