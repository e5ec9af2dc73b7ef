//! An OWL 2 DL reasoner that understands numbers.
//!
//! [`validate`], [`classify`] and [`subsumes`] each do one job on an input. A [`Reasoner`] classifies once, and then
//! answers any number of questions and takes edits.
//!
//! ```
//! let axioms = "
//! Child EquivalentTo Patient and hasAge some integer[< 6]
//! Toddler SubClassOf Patient and hasAge some integer[>= 1, <= 3]
//! ";
//! assert_eq!(elver::subsumes(axioms, "Child", "Toddler", &Default::default())?, Some(true));
//! # Ok::<(), elver::Error>(())
//! ```
//!
//! An [`Answer`] of `Some(true)` is always proved. `Some(false)` is given only where the procedure is complete for the
//! question; otherwise the answer is `None`, and [`Reasoner::status`] names what is in the way.
//!
//! Functional syntax, the readable syntax and SNOMED CT's compositional grammar are always read. The feature `rf2` adds
//! SNOMED CT releases, and `formats` adds those and RDF/XML, OWL/XML, Turtle, N-Triples, JSON-LD, Manchester, OBO and
//! OBO Graphs.

#![warn(missing_docs)]

mod classified;
mod decide;
mod explain;
mod query;
mod reasoner;
mod snapshot;
mod snomed;
#[cfg(any(test, all(target_arch = "wasm32", feature = "bindings")))]
mod textbook;
#[cfg(all(target_arch = "wasm32", feature = "bindings"))]
mod wasm;

pub use classified::{RelatedOptions, Relation};
pub use decide::Outcome;
pub use elver_model::Gap;
pub use elver_model::Numbers;
pub use elver_profile::{Polarity, Profile, Range, Safety, Violations};
pub use elver_support::diagnostic::{Diagnostic, Error, Position, Severity};
pub use reasoner::{
    Annotation, Answer, Axiom, ByProfile, Change, Comparison, Element, ElementLink, ElementValue, Entity,
    ExplainOptions, Explanation, Hierarchy, Input, Kind, Match, Node, Options, Parent, Reasoner, Replacement, Report,
    RootCause, SearchOptions, Selection, Size, Source, Status, Step, WriteOptions,
};
pub use reasoner::{Bounds, Check, Interval};
#[cfg(feature = "formats")]
pub use reasoner::{Conversion, convert, convert_with_report};
pub use reasoner::{Description, Member, Order, Release, SelectOptions, Selected};
pub use reasoner::{Diff, Header, Shift};
pub use snomed::{Attribute, AttributeValue, NormalForm};

/// Whether the input reads, and which profiles it is in. Bad text is reported too, so this cannot fail.
///
/// ```
/// use elver::Profile;
///
/// let report = elver::validate("Eel SubClassOf Fresh or Salt", Some(Profile::El), &Default::default());
/// assert!(!report.valid && !report.profiles[Profile::Rl]);
/// assert_eq!(report.diagnostics[0].position.column, Some(16));
/// ```
pub fn validate<'a>(input: impl Into<Input<'a>>, profile: Option<Profile>, options: &Options) -> Report {
    reasoner::report(reasoner::read(input.into(), options), profile)
}

#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct Manual;

/// The inferred class hierarchy.
///
/// ```
/// let hierarchy = elver::classify("Elver EquivalentTo Eel and Young", &Default::default())?;
/// let elver = hierarchy.nodes.iter().find(|node| node.iri == "Elver").unwrap();
/// assert_eq!(elver.parents, ["Eel", "Young"]);
/// # Ok::<(), elver::Error>(())
/// ```
pub fn classify<'a>(input: impl Into<Input<'a>>, options: &Options) -> Result<Hierarchy, Error> {
    Ok(Reasoner::for_hierarchy(input.into(), options)?.hierarchy())
}

/// How one release differs from another, by their inferred hierarchies. Only one is in memory at a time.
///
/// ```
/// let diff = elver::diff("Eel SubClassOf Fish", "Eel SubClassOf Fish and Long", &Default::default())?;
/// assert_eq!(diff.parents[0].gained, ["Long"]);
/// # Ok::<(), elver::Error>(())
/// ```
pub fn diff<'a>(before: impl Into<Input<'a>>, after: impl Into<Input<'a>>, options: &Options) -> Result<Diff, Error> {
    let before = Reasoner::for_hierarchy(before.into(), options)?.classified.outline()?;
    Ok(Diff::new(&before, &Reasoner::for_hierarchy(after.into(), options)?.classified.outline()?))
}

/// Whether every `specific` is a `general`. Each is a name or any class expression.
///
/// ```
/// let axioms = "Eel SubClassOf livesIn some River\nRiver SubClassOf Water";
/// assert_eq!(elver::subsumes(axioms, "livesIn some Water", "Eel", &Default::default())?, Some(true));
/// # Ok::<(), elver::Error>(())
/// ```
pub fn subsumes<'a>(
    input: impl Into<Input<'a>>,
    general: &str,
    specific: &str,
    options: &Options,
) -> Result<Answer, Error> {
    Reasoner::for_hierarchy(input.into(), options)?.subsumes(general, specific)
}
