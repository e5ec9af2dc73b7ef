//! How an input is read, reasoned with and searched.

use super::Kind;
use crate::decide::Budget;
use elver_io::ReadOptions;
use elver_model::Gap;
use elver_model::Numbers;

/// How an input is read and reasoned with. Start from the default, and set what differs.
///
/// ```
/// let mut options = elver::Options::default();
/// options.numbers = elver::Numbers::Natural;
/// let ages = "Infant EquivalentTo hasAge some [< 1]";
/// assert_eq!(elver::subsumes(ages, "hasAge value 0", "Infant", &options)?, Some(true));
/// # Ok::<(), elver::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The syntax of every document that does not name its own. By default it is detected.
    pub syntax: Option<String>,
    /// Prefixes and their namespaces: for questions, and for documents that lack them.
    pub prefixes: Vec<(String, String)>,
    /// For labels: language tags or SNOMED CT language refsets, best first.
    pub languages: Vec<String>,
    /// What a bare range such as `[< 6]` ranges over. The default leaves a snapshot its own.
    pub numbers: Numbers,
    /// By default, a question that uses a name the ontology lacks is an error.
    pub allow_unknown_names: bool,
    /// The budget for reasoning by cases; 0 keeps to the polynomial rules.
    pub case_limit: u32,
    /// Reasons as if these were absent. Their diagnostics stay, as remarks, and do not count against completeness.
    pub ignore: Vec<Gap>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            syntax: None,
            prefixes: Vec::new(),
            languages: Vec::new(),
            numbers: Numbers::default(),
            allow_unknown_names: false,
            case_limit: Budget::default().cases,
            ignore: Vec::new(),
        }
    }
}

impl Options {
    pub(crate) fn read_options(&self, only_hierarchy: bool) -> ReadOptions {
        let ignored = Gap::ALL.into_iter().filter(|gap| self.ignore.contains(gap)).collect();
        let (syntax, prefixes) = (self.syntax.clone(), self.prefixes.clone());
        let numbers = Some(self.numbers).filter(|&numbers| numbers != Numbers::default());
        ReadOptions { syntax, prefixes, numbers, ignored, only_hierarchy }
    }

    pub(crate) fn budget(&self) -> Budget {
        Budget { cases: self.case_limit }
    }
}

/// What [`Reasoner::search`](crate::Reasoner::search) keeps to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SearchOptions {
    /// The most matches to give. The default is 20.
    pub limit: usize,
    /// How many of the best to pass over.
    pub offset: usize,
    /// Only the concepts of this constraint.
    pub within: Option<String>,
    /// Only the SNOMED CT concepts with this semantic tag.
    pub semantic_tag: Option<String>,
    /// Forgives one typing error in each word of four letters or more. Such matches come last.
    pub fuzzy: bool,
    /// In place of [`Options::languages`].
    pub languages: Option<Vec<String>>,
    /// Only this class, those below it, and their instances.
    pub under: Option<String>,
    /// Only entities of this kind.
    pub kind: Option<Kind>,
    /// Whether to include deprecated entities.
    pub deprecated: bool,
}

impl Default for SearchOptions {
    fn default() -> Self {
        let (offset, within, semantic_tag, fuzzy, languages, under, kind, deprecated) = Default::default();
        Self { limit: 20, offset, within, semantic_tag, fuzzy, languages, under, kind, deprecated }
    }
}

/// How the concepts of a constraint are sorted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Bytewise.
    Iri,
    /// Whatever the case and the accents.
    Label,
}

/// Which concepts of a constraint [`Reasoner::select`](crate::Reasoner::select) lists. By default all, by IRI.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SelectOptions {
    /// Only those that a search for this text finds. Unless there is an `order`, the best comes first.
    pub filter: Option<String>,
    /// As in [`SearchOptions`].
    pub fuzzy: bool,
    /// How they are sorted.
    pub order: Option<Order>,
    /// How many to pass over.
    pub offset: usize,
    /// The most to list.
    pub limit: Option<usize>,
    /// In place of [`Options::languages`].
    pub languages: Option<Vec<String>>,
}
