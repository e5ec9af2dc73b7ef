//! Sets of concepts, by the Expression Constraint Language and by words.

use super::{Answer, Kind, Match, Order, Reasoner, SearchOptions, SelectOptions, Selected};
use crate::classified::{Languages, short_form};
use crate::query::{self, Graph};
use crate::snomed::semantic_tag;
use elver_model::Term;
use elver_support::diagnostic::{Diagnostic, Error};
use std::sync::Arc;

/// The concepts of a constraint, and the graph that they are nodes of.
struct Within<'a>(Arc<query::Selected>, &'a Graph);

impl Within<'_> {
    #[inline]
    fn has(&self, iri: Term) -> bool {
        self.1.node(iri).is_some_and(|node| self.0.found.members.contains(node))
    }
}

impl Reasoner {
    fn within(&self, constraint: &str) -> Result<Within<'_>, Error> {
        self.classified.reasoning(|question| {
            Ok(Within(query::select(question, &self.index, constraint)?, self.index.graph(question)))
        })
    }

    /// Runs a job with the languages of one call, or else with the reasoner's.
    pub(super) fn in_languages<T>(&self, wanted: Option<&[String]>, job: impl FnOnce(&Languages) -> T) -> T {
        job(wanted.map(Languages::new).as_ref().unwrap_or(&self.classified.languages))
    }

    fn by_label(&self, Within(selected, graph): &Within, wanted: &Option<Vec<String>>) -> Arc<Vec<Term>> {
        selected.by_label(wanted, || {
            let iris = graph.page(&self.classified.ontology, &selected.found.members, 0, usize::MAX);
            self.in_languages(wanted.as_deref(), |languages| self.classified.by_label(&iris, languages))
        })
    }

    /// The total, the page's `Iri`s, and whether the set is complete.
    pub(crate) fn page(&self, constraint: &str, options: &SelectOptions) -> Result<(usize, Vec<Term>, bool), Error> {
        let (classified, within) = (&self.classified, self.within(constraint)?);
        let SelectOptions { filter, fuzzy, order, offset, limit, languages } = options;
        let (Within(selected, graph), limit) = (&within, limit.unwrap_or(usize::MAX));
        let complete = selected.found.is_complete();
        let hits = self.in_languages(languages.as_deref(), |languages| {
            classified.search(filter.as_deref()?, *fuzzy, languages, &|iri| within.has(iri))
        });
        let total = hits.as_ref().map_or_else(|| selected.found.members.count(), |hits| hits.total());
        let cut = |iris: &mut dyn Iterator<Item = Term>| iris.skip(*offset).take(limit).collect();
        let iris = match (hits, order) {
            _ if limit == 0 => Vec::new(),
            (None, None | Some(Order::Iri)) => {
                graph.page(&classified.ontology, &selected.found.members, *offset, limit)
            }
            (None, Some(Order::Label)) => cut(&mut self.by_label(&within, languages).iter().copied()),
            (Some(mut hits), order) => {
                let mut best = std::iter::from_fn(|| hits.pop(classified)).map(|(iri, _)| iri);
                match order.map(|order| {
                    (order, crate::classified::sorted(&classified.ontology.terms, best.by_ref().collect()))
                }) {
                    None => cut(&mut best),
                    Some((Order::Iri, iris)) => cut(&mut iris.into_iter()),
                    Some((_, iris)) => cut(&mut self
                        .in_languages(languages.as_deref(), |it| classified.by_label(&iris, it))
                        .into_iter()),
                }
            }
        };
        Ok((total, iris, complete))
    }

    /// The concepts of a constraint in the Expression Constraint Language 2.2. Every one is certain. Where what is
    /// subtracted or counted may be incomplete, it fails with `undecided`.
    ///
    /// ```
    /// let axioms = "Elver SubClassOf Eel and livesIn some River\nSilverEel SubClassOf Eel\nRiver SubClassOf Water";
    /// let reasoner = elver::Reasoner::load(axioms, &Default::default())?;
    /// assert_eq!(reasoner.select("< Eel : livesIn = << Water", &Default::default())?.iris, ["Elver"]);
    /// assert_eq!(reasoner.select("<< Eel MINUS Elver", &Default::default())?.total, 2);
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn select(&self, constraint: &str, options: &SelectOptions) -> Result<Selected, Error> {
        let (total, iris, complete) = self.page(constraint, options)?;
        let iris = iris.into_iter().map(|iri| self.classified.ontology.terms.text(iri).to_owned()).collect();
        Ok(Selected { total, iris, complete })
    }

    /// Whether each name or class expression meets the constraint. `None` is for one that the ontology lacks or that does
    /// not read, and for what is not decided.
    ///
    /// ```
    /// let reasoner = elver::Reasoner::load("Eel SubClassOf Fish\nYoung SubClassOf Thing", &Default::default())?;
    /// let answers = reasoner.matches("< Fish", &["Eel and Young", "Young", "Whale"])?;
    /// assert_eq!(answers, [Some(true), Some(false), None]);
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn matches(&self, constraint: &str, names: &[&str]) -> Result<Vec<Answer>, Error> {
        self.classified.reasoning(|question| query::matches(question, &self.index, constraint, names))
    }

    /// What an expression in compositional grammar breaks of the release's concept model, or why it does not read. It is
    /// valid where no diagnostic is an error.
    pub fn validate_expression(&self, expression: &str) -> Result<Vec<Diagnostic>, Error> {
        self.classified.reasoning(|question| query::check_expression(question, &self.index, expression))
    }

    /// The entities with a label, synonym, cross-reference or id in which each word of `text` begins a word, whatever
    /// their order, case and accents. The best match comes first. With no word, those `within` a constraint, by label.
    ///
    /// ```
    /// let axioms = r#"
    /// Declaration(Class(D1))
    /// AnnotationAssertion(rdfs:label D1 "Ménière's disease")
    /// "#;
    /// let reasoner = elver::Reasoner::load(axioms, &Default::default())?;
    /// assert_eq!(reasoner.search("dis menier", &Default::default())?[0].iri, "D1");
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn search(&self, text: &str, options: &SearchOptions) -> Result<Vec<Match>, Error> {
        let (classified, ontology) = (&self.classified, &*self.classified.ontology);
        let under = options.under.as_deref().map(|class| classified.under(class)).transpose()?;
        let within = options.within.as_deref().map(|constraint| self.within(constraint)).transpose()?;
        let is_inside = |iri: Term| {
            under.as_ref().is_none_or(|it| it.contains(iri.index() as u32))
                && within.as_ref().is_none_or(|it| it.has(iri))
        };
        self.in_languages(options.languages.as_deref(), |languages| {
            let mut hits = classified.search(text, options.fuzzy, languages, &is_inside);
            let listed = within.as_ref().filter(|_| hits.is_none()).map(|it| self.by_label(it, &options.languages));
            let mut listed = listed.iter().flat_map(|iris| iris.iter().copied()).filter(|&iri| is_inside(iri));
            let mut next = || match &mut hits {
                Some(hits) => hits.pop(classified),
                None => listed.next().map(|iri| (iri, languages.best_label(ontology, iri))),
            };
            let tag = |iri| semantic_tag(ontology, languages, iri);
            let is_wanted = |&(iri, _): &(Term, _)| {
                let has_tag = |wanted: &String| tag(iri).is_some_and(|tag| tag.eq_ignore_ascii_case(wanted));
                classified.is_wanted(iri, options.kind.map(Kind::construct), options.deprecated)
                    && options.semantic_tag.as_ref().is_none_or(has_tag)
            };
            let found: Vec<_> =
                std::iter::from_fn(&mut next).filter(is_wanted).skip(options.offset).take(options.limit).collect();
            let matches = found.into_iter().map(|(iri, literal)| {
                let full = ontology.terms.text(iri);
                let matched =
                    literal.map_or_else(|| short_form(full), |it| ontology.terms.text(it).into()).into_owned();
                Match {
                    iri: full.to_owned(),
                    label: languages.label(ontology, iri),
                    semantic_tag: tag(iri),
                    deprecated: classified.lookups.retired(ontology).is_deprecated(ontology, iri),
                    places: hits.as_ref().map_or_else(Vec::new, |hits| hits.query.places(&matched, literal.is_none())),
                    matched,
                }
            });
            Ok(matches.collect())
        })
    }
}
