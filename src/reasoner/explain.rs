//! Explanations and root causes, as text and IRIs.

use super::{Axiom, Reasoner};
use crate::classified::{Question, describe, iris, sorted};
use crate::decide::{self, ModelKind, Verdict};
use crate::explain::{self, Explainer};
use elver_datatypes::units::show_value;
use elver_io::Writer;
use elver_model::{AxiomId, Construct, Ontology, Span, Term};
use elver_support::diagnostic::{Diagnostic, Error};
use serde::ser::{Serialize, SerializeStruct, Serializer};

const NO_MODEL: &str = "no counter-model is given, since its cases or its values could not be worked out";
const ABRIDGED: &str = "the model is large, so the links that sub-properties and chains imply are not listed";
const UNCHECKED: &str = "the model was not checked against the axioms, and the links that they imply are not listed";
const BLOCKED: &str = "the model is infinite: an element that repeats another has that one's links too, to new \
                       elements, and so on for ever; it was not checked against the axioms";

/// For [`Reasoner::explain_with`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ExplainOptions {
    /// How many justifications a yes has at most. The default is one.
    pub max: usize,
    /// Whether axioms in the readable syntax have labels in place of ids, where a label names just that entity.
    pub labels: bool,
}

impl Default for ExplainOptions {
    fn default() -> Self {
        Self { max: 1, labels: false }
    }
}

/// Why an axiom follows, why it does not, or why that is not decided.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Explanation {
    /// It follows.
    #[non_exhaustive]
    Proved {
        /// Stated axioms from which it follows, with none to spare, in the order in which they were stated.
        justification: Vec<Axiom>,
        /// A proof from just those. The last step is the axiom that was asked about.
        steps: Vec<Step>,
        /// Further justifications, where more than one is asked for.
        others: Vec<Vec<Axiom>>,
    },
    /// It does not follow.
    #[non_exhaustive]
    Refuted {
        /// Axioms, in the readable syntax, that do not follow and with which it would.
        missing: Vec<String>,
        /// Sentences on the likely cause.
        notes: Vec<String>,
        /// A model of the ontology, whose first element refutes the axiom.
        model: Vec<Element>,
    },
    /// It is not decided.
    #[non_exhaustive]
    Undecided {
        /// The axioms in the way.
        diagnostics: Vec<Diagnostic>,
    },
}

impl Serialize for Explanation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let fields = match self {
            Self::Proved { .. } | Self::Refuted { .. } => 4,
            Self::Undecided { .. } => 2,
        };
        let mut out = serializer.serialize_struct("Explanation", fields)?;
        out.serialize_field("answer", &self.answer())?;
        match self {
            Self::Proved { justification, steps, others } => {
                out.serialize_field("justification", justification)?;
                out.serialize_field("steps", steps)?;
                out.serialize_field("others", others)?;
            }
            Self::Refuted { missing, notes, model } => {
                out.serialize_field("missing", missing)?;
                out.serialize_field("notes", notes)?;
                out.serialize_field("model", model)?;
            }
            Self::Undecided { diagnostics } => out.serialize_field("diagnostics", diagnostics)?,
        }
        out.end()
    }
}

impl Explanation {
    /// The answer that it explains.
    pub fn answer(&self) -> super::Answer {
        match self {
            Self::Proved { .. } => Some(true),
            Self::Refuted { .. } => Some(false),
            Self::Undecided { .. } => None,
        }
    }
}

/// One step of a proof. Its conclusion follows from its premises and axioms alone.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Step {
    /// The name of the rule, such as `subclass` or `values`.
    pub rule: &'static str,
    /// An axiom in the readable syntax.
    pub conclusion: String,
    /// Indexes of earlier steps.
    pub premises: Vec<usize>,
    /// Indexes of axioms.
    pub axioms: Vec<usize>,
    /// The arithmetic, the cases, or the class that is taken to have a member.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub detail: Option<String>,
}

/// One thing in a counter-model, with all that is true of it.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Element {
    /// The named classes that it is in, sorted, without owl:Thing.
    pub classes: Vec<String>,
    /// The individuals that name it, sorted.
    pub individuals: Vec<String>,
    /// Its data values.
    pub values: Vec<ElementValue>,
    /// Its links to other elements.
    pub links: Vec<ElementLink>,
    /// In an infinite model: the index of the element whose links it has too, to new elements, and so on for ever.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repeats: Option<usize>,
}

/// A data value of an [`Element`].
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct ElementValue {
    /// The data property's IRI.
    pub property: String,
    /// The value in the readable syntax, with its property's unit.
    pub value: String,
}

/// A link from an [`Element`].
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct ElementLink {
    /// The object property's IRI.
    pub property: String,
    /// The index of the element at the other end.
    pub to: usize,
}

/// An unsatisfiable class, and where its fault lies.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct RootCause {
    /// The class.
    pub iri: String,
    /// Whether the fault is its own.
    pub root: bool,
    /// The roots that it follows from, sorted. None for a root.
    pub causes: Vec<String>,
}

const EXCEPT: &str = "`A and not B` holds only where B is ruled out, and not wherever B does not follow. For a list of \
                      \"A except B\", select the constraint `<< A MINUS << B`.";

/// Whether the axiom asks for `A and not B`, with two names.
fn is_exception(ontology: &Ontology, axiom: AxiomId) -> bool {
    let (terms, axiom) = (&ontology.terms, ontology.axiom(axiom));
    let is_name = |&part: &Term| terms.construct(part) == Construct::Class;
    let is_excluded = |&part: &Term| {
        terms.construct(part) == Construct::ObjectComplementOf && terms.operands(part).iter().all(is_name)
    };
    axiom.construct == Construct::SubClassOf
        && terms.construct(axiom.operands[1]) == Construct::ObjectIntersectionOf
        && {
            let parts = terms.operands(axiom.operands[1]);
            parts.iter().any(is_name) && parts.iter().any(is_excluded)
        }
}

impl Reasoner {
    /// Why the axiom follows, why it does not, or why that is not decided. An inconsistent ontology may be asked too:
    /// `owl:Thing SubClassOf owl:Nothing` shows why it is so.
    ///
    /// ```
    /// let axioms = "Elver SubClassOf Eel\nEel SubClassOf Fish\nCod SubClassOf Fish";
    /// let reasoner = elver::Reasoner::load(axioms, &Default::default())?;
    /// let elver::Explanation::Proved { justification, steps, .. } = reasoner.explain("Elver SubClassOf Fish")? else {
    ///     panic!("it follows");
    /// };
    /// assert_eq!(justification.iter().map(|axiom| axiom.position.line).collect::<Vec<_>>(), [Some(1), Some(2)]);
    /// assert_eq!(steps.last().unwrap().conclusion, "Elver SubClassOf Fish");
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn explain(&self, axiom: &str) -> Result<Explanation, Error> {
        self.explain_with(axiom, ExplainOptions::default())
    }

    /// [`Self::explain`], with several justifications or with labels.
    pub fn explain_with(&self, axiom: &str, options: ExplainOptions) -> Result<Explanation, Error> {
        self.explaining(options, &mut |question| {
            let mut axioms = question.read_question(axiom)?;
            let first = axioms[0];
            axioms.retain(|&id| question.ontology.axiom(id).construct.is_logical_axiom());
            match axioms.get(1) {
                None => Ok(axioms.pop().unwrap_or(first)),
                Some(&second) => {
                    let error =
                        Diagnostic::error("several-axioms", "an explanation is for one axiom, and this is a second");
                    Err(error.at(question.ontology.position(second)).help("ask about each in turn").into())
                }
            }
        })
    }

    /// [`Self::explain`] for [`Self::subsumes`]: each class may be in a syntax of its own.
    pub fn explain_subsumption(&self, general: &str, specific: &str) -> Result<Explanation, Error> {
        self.explain_subsumption_with(general, specific, ExplainOptions::default())
    }

    /// [`Self::explain_with`] for [`Self::subsumes`].
    pub fn explain_subsumption_with(
        &self,
        general: &str,
        specific: &str,
        options: ExplainOptions,
    ) -> Result<Explanation, Error> {
        self.explaining(options, &mut |question| {
            let operands = [question.read_class(specific)?, question.read_class(general)?];
            Ok(question.ontology.push_axiom(Construct::SubClassOf, &operands, &[], Span::default()))
        })
    }

    fn explaining(
        &self,
        options: ExplainOptions,
        read: &mut dyn FnMut(&mut Question) -> Result<AxiomId, Error>,
    ) -> Result<Explanation, Error> {
        let mut kept = self.triggers.lock().expect("an explanation panicked");
        let label = |name: Term| options.labels.then(|| self.classified.quoted_label(name)).flatten();
        self.classified.asking(|question| {
            kept.lend(question, |question, triggers| {
                let axiom = read(question)?;
                let (decider, ontology) = question.decider();
                Ok(match decider.entails(ontology, axiom) {
                    Verdict::Unknown(obstacles) => {
                        Explanation::Undecided { diagnostics: describe(ontology, &obstacles) }
                    }
                    Verdict::Yes => {
                        let mut explainer = Explainer::new(ontology, decider, axiom);
                        let (axioms, steps) = explainer.justify(triggers);
                        let others = explainer.others(triggers, &axioms, options.max.saturating_sub(1));
                        let writer = Writer::readable(ontology).naming(&label);
                        Explanation::Proved {
                            justification: self.stated_by(writer, &axioms),
                            steps: steps.into_iter().map(|it| step(ontology, writer, it, &axioms)).collect(),
                            others: others.iter().map(|axioms| self.stated_by(writer, axioms)).collect(),
                        }
                    }
                    Verdict::No => {
                        let refutation = Explainer::new(ontology, decider, axiom).refute(triggers);
                        let writer = Writer::readable(ontology).naming(&label);
                        let caveat = match refutation.kind {
                            _ if refutation.model.is_empty() => Some(NO_MODEL),
                            ModelKind::Blocked => Some(BLOCKED),
                            ModelKind::Unchecked => Some(UNCHECKED),
                            _ => (!refutation.has_implied_links).then_some(ABRIDGED),
                        };
                        Explanation::Refuted {
                            missing: refutation
                                .missing
                                .iter()
                                .map(|statement| writer.axiom(statement.axiom()))
                                .collect(),
                            notes: not_functional(writer, &refutation.not_functional)
                                .into_iter()
                                .chain(is_exception(ontology, axiom).then(|| EXCEPT.to_owned()))
                                .chain(refutation.mismatches)
                                .chain(caveat.map(String::from))
                                .collect(),
                            model: refutation.model.into_iter().map(|it| element(ontology, it)).collect(),
                        }
                    }
                })
            })
        })
    }

    /// The unsatisfiable classes: first the roots, whose fault is their own, then those that only follow from them.
    ///
    /// ```
    /// let axioms = "Eel DisjointWith Bird\nOddity SubClassOf Eel and Bird\nHunter SubClassOf eats some Oddity";
    /// let causes = elver::Reasoner::load(axioms, &Default::default())?.root_causes()?;
    /// assert_eq!((causes[0].iri.as_str(), causes[0].root), ("Oddity", true));
    /// assert_eq!((causes[1].iri.as_str(), &causes[1].causes[..]), ("Hunter", &["Oddity".to_owned()][..]));
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn root_causes(&self) -> Result<Vec<RootCause>, Error> {
        self.classified.require_consistent()?;
        let (mut question, terms) = (self.classified.question(), &self.classified.ontology.terms);
        let classes = sorted(terms, self.classified.findings.unsatisfiable.clone());
        if classes.is_empty() {
            return Ok(Vec::new());
        }
        let causes = question.decider().0.root_causes(&self.classified.ontology, &classes);
        let all = classes.iter().zip(causes).map(|(&class, causes)| RootCause {
            iri: terms.text(class).to_owned(),
            root: causes.is_empty(),
            causes: iris(terms, causes),
        });
        let (mut roots, others): (Vec<RootCause>, Vec<RootCause>) = all.partition(|class| class.root);
        roots.extend(others);
        Ok(roots)
    }
}

fn step(ontology: &Ontology, writer: Writer, step: explain::Step, justification: &[AxiomId]) -> Step {
    let assumption = step.assumes.map(|class| format!("if {} has a member", writer.term(class)));
    let arithmetic =
        step.arithmetic.map(|(holds, fails)| explain::describe(ontology, writer, &step.axioms, &holds, &fails));
    let details: Vec<String> = assumption.into_iter().chain(arithmetic).collect();
    Step {
        rule: step.rule,
        conclusion: writer.axiom(step.conclusion.axiom()),
        premises: step.premises,
        axioms: step.axioms.iter().filter_map(|axiom| justification.binary_search(axiom).ok()).collect(),
        detail: (!details.is_empty()).then(|| details.join(": ")),
    }
}

fn element(ontology: &Ontology, element: decide::Element) -> Element {
    let terms = &ontology.terms;
    let iri = |property: Term| terms.text(property).to_owned();
    let value = |(property, value): (Term, elver_datatypes::values::Value)| ElementValue {
        property: iri(property),
        value: show_value(&value, ontology.unit_of(property)),
    };
    Element {
        classes: iris(terms, element.classes),
        individuals: iris(terms, element.individuals),
        values: element.values.into_iter().map(value).collect(),
        links: element.links.into_iter().map(|(property, to)| ElementLink { property: iri(property), to }).collect(),
        repeats: element.repeats,
    }
}

fn not_functional(writer: Writer, properties: &[Term]) -> Option<String> {
    let names: Vec<String> = properties.iter().map(|&property| writer.term(property)).collect();
    let (is, it) = if names.len() == 1 { ("is", "it") } else { ("are", "each") };
    (!names.is_empty()).then(|| {
        format!(
            "this fails only because {} {is} not functional: one thing may have several values for {it}",
            names.join(" and ")
        )
    })
}
