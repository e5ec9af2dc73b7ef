//! Attributes, groups and cardinalities, and the two ways of following an attribute to its values.

use super::evaluator::Evaluator;
use super::found::{Found, require_whole};
use super::graph::main_entity;
use super::patterns::Matcher;
use super::rows::{Row, Rows};
use elver_datatypes::data::value_of;
use elver_io::ecl::{Attribute, Cardinality, Comparison, Constraint, Operand, Refinement};
use elver_model::terminology::ConceptId;
use elver_model::{Construct, Terms};
use elver_support::Bits;
use elver_support::diagnostic::{Diagnostic, Error};
use elver_support::hash::Map;

/// The values that an attribute is to have.
enum Values<'c> {
    Any,
    /// Those in the set, or else those outside it.
    Concepts(Bits, bool),
    /// With the answer for each literal so far.
    Concrete(&'c Attribute, Map<u32, bool>),
}

/// A refinement whose sets have been worked out.
enum Test<'c> {
    All(Vec<Test<'c>>),
    Any(Vec<Test<'c>>),
    Group(Cardinality, Box<Test<'c>>),
    /// Where is-a is among the attributes: for each leader, how many of its set are among the values.
    Attribute(Cardinality, Bits, Option<Map<u32, u32>>, Values<'c>),
    Among(Bits),
}

/// Whether a term is a literal that compares with the operand as the attribute asks.
fn compares(terms: &Terms, index: usize, Attribute { comparison, value, .. }: &Attribute) -> bool {
    let Some(literal) = Some(terms.at(index)).filter(|&it| terms.construct(it) == Construct::Literal) else {
        return false;
    };
    let (text, is_wanted) = (terms.text(literal), *comparison == Comparison::Equal);
    match value {
        Operand::Number(wanted) => {
            value_of(terms, literal).is_ok_and(|it| it.as_number().is_some_and(|it| comparison.holds(it.cmp(wanted))))
        }
        Operand::Flag(wanted) => {
            terms.text(terms.literal_type(literal)).ends_with("#boolean")
                && (matches!(text.trim(), "true" | "1") == *wanted) == is_wanted
        }
        Operand::Patterns(patterns) => {
            let is_text =
                terms.literal_type(literal) == elver_model::Term::XSD_STRING || terms.language(literal).is_some();
            is_text && Matcher::new(patterns).matches(text, terms.language(literal).unwrap_or("")) == is_wanted
        }
        _ => false,
    }
}

impl Values<'_> {
    #[inline]
    fn admit(&mut self, terms: &Terms, row: Row) -> bool {
        match (self, row.term()) {
            (Values::Any, _) => true,
            (Values::Concepts(set, is_inside), None) => set.contains(row.value) == *is_inside,
            (Values::Concrete(attribute, known), Some(term)) => {
                *known.entry(row.value).or_insert_with(|| compares(terms, term, attribute))
            }
            _ => false,
        }
    }

    fn admit_parent(&mut self, terms: &Terms, parent: u32) -> u32 {
        u32::from(parent != 0 && self.admit(terms, Row { attribute: 0, value: parent }))
    }
}

impl Test<'_> {
    /// Of a node with these groups, or of just one of them. `parents` are its is-a rows.
    fn holds(&mut self, terms: &Terms, node: u32, layer: &Rows, groups: &[u32], parents: &[u32]) -> bool {
        match self {
            Test::All(parts) => parts.iter_mut().all(|part| part.holds(terms, node, layer, groups, parents)),
            Test::Any(parts) => parts.iter_mut().any(|part| part.holds(terms, node, layer, groups, parents)),
            Test::Among(set) => set.contains(node),
            Test::Group(cardinality, inner) => {
                let numbered = groups.iter().filter(|&&group| layer.numbered[group as usize]);
                cardinality
                    .allows(numbered.filter(|&&group| inner.holds(terms, node, layer, &[group], &[])).count() as u32)
            }
            Test::Attribute(cardinality, attributes, is_a, values) => {
                let mut count = 0;
                if let Some(sets) = is_a {
                    let admitted = |&it: &u32| sets.get(&it).copied().unwrap_or_else(|| values.admit_parent(terms, it));
                    count += parents.iter().map(admitted).sum::<u32>();
                }
                for &group in groups {
                    for &row in layer.groups.get(group) {
                        count += u32::from(attributes.contains(row.attribute) && values.admit(terms, row));
                    }
                }
                cardinality.allows(count)
            }
        }
    }
}

impl Evaluator<'_, '_> {
    fn has_is_a(&self, attributes: &Bits) -> bool {
        self.graph.node_of_id(self.ontology, ConceptId::IS_A).is_some_and(|node| attributes.contains(node))
    }

    /// Whether there are some, and all are data properties.
    fn are_concrete(&self, attributes: &Bits) -> bool {
        let is_concrete = |node: u32| {
            let entity = self.graph.iris.get(node as usize).and_then(|&iri| main_entity(self.ontology, iri));
            entity.is_some_and(|it| self.ontology.terms.construct(it) == Construct::DataProperty)
        };
        !attributes.is_empty() && attributes.iter().all(is_concrete)
    }

    fn lacks_rows(&self) -> bool {
        self.is_incomplete() || self.rows.has_gaps
    }

    /// Calls `visit` with each concept of the set, and each concept that it has as a value of one of the attributes.
    fn each_link(
        &mut self,
        sources: &mut Bits,
        attributes: &Bits,
        mut visit: impl FnMut(u32, u32),
    ) -> Result<(), Error> {
        sources.keep_below(self.graph.count());
        self.spend(sources.count())?;
        let (has_is_a, rows, count) = (self.has_is_a(attributes), self.rows, self.graph.count() as u32);
        sources.retain(&mut |source| {
            let parents = if has_is_a { self.graph.parents.get(source) } else { &[] };
            let parents = parents.iter().flat_map(|parent| self.graph.equals_of(parent));
            parents.filter(|&&parent| parent != 0).for_each(|&parent| visit(source, parent));
            for &group in rows.groups_of.get(source) {
                for row in rows.groups.get(group) {
                    if attributes.contains(row.attribute) && (1..count).contains(&row.value) {
                        visit(source, row.value);
                    }
                }
            }
            true
        });
        Ok(())
    }

    /// One step of a dotted constraint.
    pub(super) fn follow(&mut self, mut sources: Found, attribute: &Constraint) -> Result<Found, Error> {
        let (attributes, mut members) = (self.evaluate(attribute)?, self.nothing()?);
        if self.are_concrete(&attributes.members) {
            let error = Diagnostic::error("unsupported-constraint", "the values after this dot are no concepts");
            let at = if let Constraint::Concept(_, at) | Constraint::Operator(.., at) = attribute {
                *at
            } else {
                Default::default()
            };
            return Err(at.locate(error.help("select the concepts, and read their values from `normalForm`")));
        }
        self.each_link(&mut sources.members, &attributes.members, |_, value| members.insert(value))?;
        Ok(Found {
            members,
            lacking: !sources.is_complete() || attributes.lacking || self.lacks_rows(),
            beyond: sources.beyond,
        })
    }

    /// The nodes that as many of the sources point at as the cardinality allows.
    fn pointed_at(&mut self, mut sources: Bits, attributes: &Bits, cardinality: Cardinality) -> Result<Bits, Error> {
        // For each value: how many sources it has, and the last of them.
        let mut counts = Map::<u32, [u32; 2]>::default();
        let (mut reached, is_counted) = (self.nothing()?, cardinality != Cardinality::SOME);
        self.each_link(&mut sources, attributes, |source, value| match is_counted {
            false => reached.insert(value),
            true => {
                let [count, last] = counts.entry(value).or_default();
                *count += u32::from(std::mem::replace(last, source + 1) != source + 1);
            }
        })?;
        if cardinality.min == 0 {
            reached = Bits::full(self.size());
        }
        for (value, [count, _]) in counts {
            if cardinality.allows(count) { reached.insert(value) } else { reached.remove(value) }
        }
        Ok(reached)
    }

    /// With whether a node may pass that the test lets fail. `tests` counts the attributes.
    fn prepare<'c>(&mut self, refinement: &'c Refinement, tests: &mut usize) -> Result<(Test<'c>, bool), Error> {
        let attribute = match refinement {
            Refinement::All(parts) | Refinement::Any(parts) => {
                let (mut all, mut lacking) = (Vec::new(), false);
                for part in parts {
                    let (test, is_unsure) = self.prepare(part, tests)?;
                    all.push(test);
                    lacking |= is_unsure;
                }
                return Ok((
                    if matches!(refinement, Refinement::All(_)) { Test::All(all) } else { Test::Any(all) },
                    lacking,
                ));
            }
            Refinement::Group(cardinality, inner, at) => {
                let (inner, lacking) = self.prepare(inner, tests)?;
                require_whole(!lacking || cardinality.max == u32::MAX, *at, "a maximum")?;
                return Ok((Test::Group(*cardinality, inner.into()), lacking));
            }
            Refinement::Attribute(attribute) => attribute,
        };
        *tests += 1;
        // Its sets are held until the whole refinement is done.
        self.spend(self.size() / 8)?;
        let Attribute { cardinality, is_reversed, comparison, at, .. } = **attribute;
        let (names, is_equal) = (self.evaluate(&attribute.name)?, comparison == Comparison::Equal);
        let set = if let Operand::Concepts(values) = &attribute.value { Some(self.evaluate(values)?) } else { None };
        let mut lacking = names.lacking || self.lacks_rows() || set.as_ref().is_some_and(|set| set.lacking);
        require_whole(!lacking || is_equal || set.is_none(), at, "`!=`")?;
        lacking |= is_reversed
            && set.as_ref().is_some_and(|set| if is_equal { set.beyond } else { self.ontology.scope.is_some() });
        require_whole(!lacking || cardinality.max == u32::MAX, at, "a maximum")?;
        let is_any = is_equal && attribute.value == Operand::Concepts(Constraint::Any);
        let mut values = match set {
            Some(Found { members: mut sources, .. }) if is_reversed => {
                if !is_equal {
                    let inside = std::mem::replace(&mut sources, Bits::full(self.size()));
                    sources.subtract(&inside);
                }
                return Ok((Test::Among(self.pointed_at(sources, &names.members, cardinality)?), lacking));
            }
            // `*` is any concept. For attributes that never have one, it can only mean any value.
            Some(_) if is_any && self.are_concrete(&names.members) => Values::Any,
            Some(mut set) if is_any => {
                set.members.insert(0);
                Values::Concepts(set.members, true)
            }
            Some(set) => Values::Concepts(set.members, is_equal),
            None => Values::Concrete(attribute, Map::default()),
        };
        let terms = &self.question.ontology.terms;
        let admitted = |all: &Vec<u32>| (all[0], all.iter().map(|&it| values.admit_parent(terms, it)).sum());
        let is_a = self.has_is_a(&names.members).then(|| self.graph.equals.iter().map(admitted).collect());
        Ok((Test::Attribute(cardinality, names.members, is_a, values), lacking))
    }

    pub(super) fn refine(&mut self, mut focus: Found, refinement: &Refinement) -> Result<Found, Error> {
        let mut tests = 0;
        let (mut test, lacking) = self.prepare(refinement, &mut tests)?;
        self.spend(focus.members.count().saturating_mul(tests))?;
        focus.members.retain(&mut |node| {
            let (layer, groups) = self.groups(node);
            test.holds(&self.question.ontology.terms, node, layer, groups, self.parents(node))
        });
        Ok(Found { lacking: focus.lacking || lacking, ..focus })
    }
}
