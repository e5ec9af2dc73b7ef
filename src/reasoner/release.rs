//! What a SNOMED CT release holds beside its axioms: its edition, and the rows of its reference sets.

use super::Reasoner;
use crate::query::{matching_members, parse};
use crate::snomed::{Column, no_column};
use elver_io::Writer;
use elver_io::ecl::Constraint;
use elver_io::snomed::{identifier_of, unknown_concept};
use elver_model::refsets::{Member as Row, NO_UUID, Refset};
use elver_model::terminology::{ConceptId, UNPUBLISHED, date_text};
use elver_model::{Construct, last_segment};
use elver_support::diagnostic::{Diagnostic, Error};
use serde::{Serialize, Serializer};

/// Which edition of SNOMED CT a release is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Release {
    /// The identifier of the module that depends on the most others.
    pub module: String,
    /// The newest date of its files and rows, as YYYYMMDD; empty where it has none.
    pub effective_time: String,
}

/// A row of a reference set: each column's name, as RF2 has it, with its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Member(pub Vec<(String, String)>);

impl Member {
    /// The text in this column.
    pub fn get(&self, column: &str) -> Option<&str> {
        self.0.iter().find(|(name, _)| name == column).map(|(_, text)| &**text)
    }

    /// With the columns in `fields`, or with all where that is empty. A row that is made up has no module and no id.
    fn of(refset: &Refset, at: usize, fields: &[String]) -> Self {
        let is_made_up = { refset.members[at].module }.0 == 0;
        let columns = Column::all(refset).filter(|&(name, column)| {
            (fields.is_empty() || fields.iter().any(|it| it.eq_ignore_ascii_case(name)))
                && !(is_made_up && matches!(column, Column::Id | Column::Module | Column::EffectiveTime))
        });
        Self(columns.map(|(name, column)| (name.to_owned(), column.cell(refset, at).into_owned())).collect())
    }
}

impl Serialize for Member {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, text)| (name, text)))
    }
}

fn incomplete() -> Error {
    let error = Diagnostic::error("undecided", "these rows cannot be given in full: some of the release is missing");
    error.help("the ontology's status says what").into()
}

impl Reasoner {
    /// The edition, where the input is a SNOMED CT release or a snapshot of one.
    pub fn release(&self) -> Option<Release> {
        let (ConceptId(module), time) = self.classified.ontology.terminology.edition?;
        Some(Release { module: module.to_string(), effective_time: date_text(time) })
    }

    /// A language reference set or that of the axioms, made up from what became of its rows.
    fn made_up(&self, id: ConceptId, only: Option<u64>) -> Option<Refset> {
        let (ontology, tables) = (&*self.classified.ontology, &*self.classified.ontology.terminology);
        let row = |component| Row {
            id: [NO_UUID, 0],
            component,
            module: ConceptId(0),
            effective_time: UNPUBLISHED,
            end: 0,
            active: true,
        };
        let is_wanted = |component| only.is_none_or(|only| only == component);
        if id == ConceptId::OWL_AXIOMS {
            let (mut refset, writer) = (Refset::new(id, vec!["owlExpression".into()]), Writer::functional(ontology));
            for &(axiom, iri) in tables.subjects.iter().filter(|it| (it.0 as usize) < ontology.axiom_count()) {
                let (axiom, component) =
                    (ontology.axiom_at(axiom as usize), last_segment(ontology.terms.text(iri)).parse());
                if let Some(component) = component.ok().filter(|&it| is_wanted(it) && !ontology.is_removed(axiom)) {
                    refset
                        .push(row(component), &format!("\t{}", writer.axiom(ontology.axiom(axiom)).replace('\t', " ")));
                }
            }
            return Some(refset);
        }
        tables.acceptabilities.iter().find(|it| it.refset == id)?;
        let mut refset = Refset::new(id, vec!["acceptabilityId".into()]);
        for description in tables.descriptions.iter().filter(|it| is_wanted(it.id)) {
            for it in tables
                .acceptability(tables.usages[description.usage as usize].acceptability)
                .filter(|it| it.refset == id)
            {
                let ConceptId(acceptability) = if it.preferred { ConceptId::PREFERRED } else { ConceptId::ACCEPTABLE };
                refset.push(row(description.id), &format!("\t{acceptability}"));
            }
        }
        Some(refset)
    }

    /// The identifier that a name stands for, and whether the ontology has the name.
    fn identifier(&self, name: &str) -> Result<(u64, bool), Error> {
        let iri = self.classified.asking(|question| {
            question.read_name(name, Construct::Iri).map(|it| question.ontology.terms.text(it).to_owned())
        });
        let id = identifier_of(iri.as_deref().unwrap_or(name.trim())).and_then(|id| id.parse().ok());
        match (id, iri) {
            (Some(id), iri) => Ok((id, iri.is_ok())),
            (None, iri) => iri.map(|_| (0, true)),
        }
    }

    /// The active rows of a reference set, by component, that have these texts in these columns. A condition on `active`
    /// replaces the default. The reference set may also be a constraint of the form `^ [fields] SET {{ M … }}`.
    pub fn members(&self, refset: &str, conditions: &[(&str, &str)]) -> Result<Vec<Member>, Error> {
        let (tables, mut rows) = (&*self.classified.ontology.terminology, Vec::new());
        let value_of = |column: &str| conditions.iter().find(|it| it.0.eq_ignore_ascii_case(column)).map(|it| it.1);
        let mut take = |refset: &Refset, members: &mut dyn Iterator<Item = usize>, fields: &[String]| {
            let column =
                |&(name, text)| Column::named(refset, name).map(|it| (it, text)).ok_or_else(|| no_column(refset, name));
            let conditions: Vec<(Column, &str)> = conditions.iter().map(column).collect::<Result<_, _>>()?;
            let passing =
                members.filter(|&at| conditions.iter().all(|(column, text)| column.cell(refset, at) == *text));
            rows.extend(passing.map(|at| Member::of(refset, at, fields)));
            Ok::<(), Error>(())
        };
        let start = refset.trim_start();
        if start.starts_with(['^', '<', '(']) && !start.ends_with('>')
            || start.get(..8).is_some_and(|it| it.eq_ignore_ascii_case("memberOf"))
        {
            let (constraint, (passing, is_whole)) = self.classified.reasoning(|question| {
                let constraint = parse(question, refset)?;
                matching_members(question, &self.index, &constraint).map(|found| (constraint, found))
            })?;
            let fields = if let Constraint::MemberOf(members) = &constraint { members.fields.as_deref() } else { None };
            for (table, members) in passing {
                take(&tables.refsets[table], &mut members.iter().map(|at| at as usize), fields.unwrap_or_default())?;
            }
            return if is_whole || !self.classified.findings.complete { Ok(rows) } else { Err(incomplete()) };
        }
        let (id, is_known) = self.identifier(refset)?;
        let (own, only) = (
            &tables.refsets[tables.tables_of(ConceptId(id))],
            value_of("referencedComponentId").and_then(|it| it.parse().ok()),
        );
        let made_up = self.made_up(ConceptId(id), only).filter(|_| tables.is_release());
        match (own, &made_up) {
            _ if tables.lacks_members => return Err(incomplete()),
            ([], None) if !is_known => return Err(unknown_concept(&id.to_string()).into()),
            _ if !tables.is_release() => {
                let error = Diagnostic::error("wrong-kind", "only a SNOMED CT release has reference sets with rows");
                return Err(error.help("for an OBO subset, select `^` and its name").into());
            }
            _ => {}
        }
        for (table, only) in own.iter().map(|table| (table, only)).chain(made_up.iter().map(|table| (table, None))) {
            let members = only.map_or(0..table.members.len(), |component| table.about(component));
            take(table, &mut members.filter(|&at| table.members[at].active || value_of("active").is_some()), &[])?;
        }
        Ok(rows)
    }

    /// The active rows that refer to a concept or a description, in all but the language and OWL reference sets.
    pub fn memberships(&self, name: &str) -> Result<Vec<Member>, Error> {
        let (tables, (id, is_known)) = (&*self.classified.ontology.terminology, self.identifier(name)?);
        let mut rows = Vec::new();
        for refset in tables.refsets.iter() {
            rows.extend(refset.about(id).filter(|&at| refset.members[at].active).map(|at| Member::of(refset, at, &[])));
        }
        match tables.lacks_members {
            true => Err(incomplete()),
            false if is_known || !rows.is_empty() || tables.descriptions.iter().any(|it| it.id == id) => Ok(rows),
            false => Err(unknown_concept(&id.to_string()).into()),
        }
    }
}
