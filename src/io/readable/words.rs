//! The vocabulary of the readable syntax, and which constructs share a keyword.
//!
//! A word is a keyword only where one can stand, so `Range` and `Value` are still names for classes.

use super::kinds::Kinds;
use crate::common::names::is_within;
use elver_model::Construct::{self, *};
use elver_model::vocabulary::{OWL, RDF, RDFS, XSD};
use std::sync::LazyLock;

/// A family of axioms, known by its first member, and the kinds that its operands may have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Form(pub Construct, pub Kinds);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keyword {
    /// Makes an expression of this construct's family.
    Operator(Construct),
    /// Only in a document of frames.
    #[cfg_attr(not(feature = "formats"), allow(dead_code))]
    OnlySome,
    /// `∃` or `∀`.
    Quantifier(Construct),
    /// Stands between the sides of an axiom.
    Infix(Form),
    /// The same, with the sides swapped.
    Converse(Form),
    /// Stands before a list, which makes one axiom.
    List(Form),
    Characteristic(Form),
    Characteristics,
    Facts,
    Annotations,
    Declare(Kinds),
    Prefix,
    Ontology,
    Import,
}

const fn infix(family: Construct, kinds: Kinds) -> Keyword {
    Keyword::Infix(Form(family, kinds))
}

const fn list(family: Construct, kinds: Kinds) -> Keyword {
    Keyword::List(Form(family, kinds))
}

const fn characteristic(construct: Construct) -> Keyword {
    Keyword::Characteristic(Form(construct, Kinds::OBJECT))
}

pub const PROPERTY: Kinds = Kinds::OBJECT.or(Kinds::DATA);
pub const CLASS_OR_PROPERTY: Kinds = Kinds::CLASS.or(PROPERTY);
const EQUIVALENT: Kinds = CLASS_OR_PROPERTY.or(Kinds::DATATYPE);

pub const EQUALS: Form = Form(EquivalentClasses, EQUIVALENT.or(Kinds::INDIVIDUAL));
pub const TYPE: Form = Form(ClassAssertion, Kinds::CLASS);
pub const SAME: Form = Form(EquivalentClasses, Kinds::INDIVIDUAL);
pub const DIFFERENT: Form = Form(DisjointClasses, Kinds::INDIVIDUAL);
pub const FACT: Form = Form(ObjectPropertyAssertion, Kinds::ANY_PROPERTY);
pub const NEGATIVE_FACT: Form = Form(NegativeObjectPropertyAssertion, PROPERTY);
pub const RULE: Form = Form(DLSafeRule, Kinds::CLASS);
pub const UNIT: Form = Form(AnnotationAssertion, Kinds::DATA);
pub const ANNOTATION: Form = Form(ObjectPropertyAssertion, Kinds::ANNOTATION);

/// Each keyword's spellings. The first is the one that is written; then, where there is one, comes its symbol.
pub static KEYWORDS: &[(&str, Keyword)] = &[
    ("and ⊓ that ∧ ∩ &", Keyword::Operator(ObjectIntersectionOf)),
    ("or ⊔ ∨ ∪", Keyword::Operator(ObjectUnionOf)),
    ("not ¬", Keyword::Operator(ObjectComplementOf)),
    ("some", Keyword::Operator(ObjectSomeValuesFrom)),
    ("only", Keyword::Operator(ObjectAllValuesFrom)),
    ("value", Keyword::Operator(ObjectHasValue)),
    ("min", Keyword::Operator(ObjectMinCardinality)),
    ("max", Keyword::Operator(ObjectMaxCardinality)),
    ("exactly", Keyword::Operator(ObjectExactCardinality)),
    ("Self", Keyword::Operator(ObjectHasSelf)),
    ("inverse ⁻ ¯ ˉ", Keyword::Operator(ObjectInverseOf)),
    ("o ∘ ◦ ○", Keyword::Operator(ObjectPropertyChain)),
    ("exists ∃", Keyword::Quantifier(ObjectSomeValuesFrom)),
    ("forall ∀", Keyword::Quantifier(ObjectAllValuesFrom)),
    ("SubClassOf", infix(SubClassOf, Kinds::CLASS)),
    ("SubPropertyOf", infix(SubClassOf, Kinds::ANY_PROPERTY)),
    ("⊑ ⊆", infix(SubClassOf, Kinds::CLASS.or(Kinds::ANY_PROPERTY))),
    ("SuperClassOf", Keyword::Converse(Form(SubClassOf, Kinds::CLASS))),
    ("SuperPropertyOf SubPropertyChain", Keyword::Converse(Form(SubClassOf, Kinds::ANY_PROPERTY))),
    ("⊒ ⊇", Keyword::Converse(Form(SubClassOf, Kinds::CLASS.or(Kinds::ANY_PROPERTY)))),
    ("EquivalentTo ≡ ≐ ≔ ≜ ≝ EquivalentClass EquivalentProperty", infix(EquivalentClasses, EQUIVALENT)),
    ("DisjointWith DisjointFrom", infix(DisjointClasses, CLASS_OR_PROPERTY)),
    ("DisjointUnionOf", infix(DisjointUnion, Kinds::CLASS)),
    ("InverseOf", infix(InverseObjectProperties, Kinds::OBJECT)),
    ("Domain", infix(ObjectPropertyDomain, Kinds::ANY_PROPERTY)),
    ("Range", infix(ObjectPropertyRange, Kinds::ANY_PROPERTY)),
    ("HasKey", infix(HasKey, Kinds::CLASS)),
    ("Type ∈ Types InstanceOf", Keyword::Infix(TYPE)),
    ("SameAs ≈", Keyword::Infix(SAME)),
    ("DifferentFrom ≉", Keyword::Infix(DIFFERENT)),
    ("EquivalentClasses", list(EquivalentClasses, Kinds::CLASS)),
    ("EquivalentProperties", list(EquivalentClasses, PROPERTY)),
    ("DisjointClasses", list(DisjointClasses, Kinds::CLASS)),
    ("DisjointProperties", list(DisjointClasses, PROPERTY)),
    ("Disjoint", list(DisjointClasses, CLASS_OR_PROPERTY)),
    ("SameIndividual SameIndividuals", Keyword::List(SAME)),
    ("DifferentIndividuals AllDifferent", Keyword::List(DIFFERENT)),
    ("Functional Func", Keyword::Characteristic(Form(FunctionalObjectProperty, PROPERTY))),
    ("InverseFunctional", characteristic(InverseFunctionalObjectProperty)),
    ("Reflexive", characteristic(ReflexiveObjectProperty)),
    ("Irreflexive", characteristic(IrreflexiveObjectProperty)),
    ("Symmetric", characteristic(SymmetricObjectProperty)),
    ("Asymmetric", characteristic(AsymmetricObjectProperty)),
    ("Transitive Trans", characteristic(TransitiveObjectProperty)),
    ("Characteristics", Keyword::Characteristics),
    ("Facts", Keyword::Facts),
    ("Annotations", Keyword::Annotations),
    ("Class", Keyword::Declare(Kinds::CLASS)),
    ("ObjectProperty", Keyword::Declare(Kinds::OBJECT)),
    ("DataProperty", Keyword::Declare(Kinds::DATA)),
    ("AnnotationProperty", Keyword::Declare(Kinds::ANNOTATION)),
    ("Individual NamedIndividual", Keyword::Declare(Kinds::INDIVIDUAL)),
    ("Datatype", Keyword::Declare(Kinds::DATATYPE)),
    ("Prefix @prefix", Keyword::Prefix),
    ("Ontology", Keyword::Ontology),
    ("Import", Keyword::Import),
];

/// The spellings in lower case and in order, since every word of a text is looked up.
static SORTED: LazyLock<Vec<(String, Keyword)>> = LazyLock::new(|| {
    let mut sorted: Vec<(String, Keyword)> = Vec::new();
    for &(spellings, keyword) in KEYWORDS {
        for spelling in spellings.split(' ').map(str::to_ascii_lowercase) {
            sorted.insert(sorted.partition_point(|(other, _)| *other < spelling), (spelling, keyword));
        }
    }
    sorted
});

/// The keyword, in any letter case, with or without `_` and `-` between its words, or as RDF spells it.
pub fn keyword(word: &str) -> Option<Keyword> {
    let local = ["rdf:", "rdfs:", "owl:"].iter().find_map(|prefix| word.strip_prefix(prefix));
    let word = local.unwrap_or(word);
    if word.bytes().any(|byte| byte.is_ascii_digit() || byte == b':') {
        return None;
    }
    let joined = word.len() > 6 && !word.starts_with('_') && !word.ends_with(['_', '-']);
    let letters = || word.bytes().filter(|byte| !joined || !b"_-".contains(byte)).map(|byte| byte.to_ascii_lowercase());
    let found = SORTED.binary_search_by(|(spelling, _)| spelling.bytes().cmp(letters())).ok()?;
    Some(SORTED[found].1).filter(|keyword| local.is_none() || matches!(keyword, Keyword::Infix(_)))
}

/// Whether a word may stand before a bracket here, as in `Transitive(r)`.
pub fn is_leading(word: &str) -> bool {
    matches!(keyword(word), Some(Keyword::List(_) | Keyword::Characteristic(_) | Keyword::Operator(_)))
}

/// Whether a word stands between the sides of an axiom here, and bare in no other syntax.
pub fn is_relation(word: &str) -> bool {
    !word.contains(':') && keyword(word).is_some_and(|keyword| keyword.is_relation() && keyword.is_reserved())
}

impl Keyword {
    /// Whether it may follow the first side of an axiom.
    pub fn is_relation(self) -> bool {
        matches!(self, Self::Infix(_) | Self::Converse(_) | Self::Characteristics | Self::Facts | Self::Annotations)
    }

    /// Whether it is never a name, so that a missing operand is noticed where it is missing.
    pub fn is_reserved(self) -> bool {
        matches!(
            self,
            Self::Operator(ObjectIntersectionOf | ObjectUnionOf | ObjectSomeValuesFrom | ObjectAllValuesFrom)
                | Self::Infix(Form(SubClassOf, _))
                | Self::Infix(Form(EquivalentClasses, EQUIVALENT))
                | Self::Infix(Form(DisjointClasses, CLASS_OR_PROPERTY))
        )
    }
}

/// The word for each keyword that passes the test.
pub fn spellings(accept: fn(Keyword) -> bool) -> impl Iterator<Item = &'static str> {
    let words = KEYWORDS.iter().filter(move |&&(_, keyword)| accept(keyword));
    words.map(|(spellings, _)| first_word(spellings).0).filter(|word| word.is_ascii())
}

/// The word that states a family of axioms.
pub fn spelling_of(form: Form) -> &'static str {
    let states =
        |keyword| matches!(keyword, Keyword::Infix(other) | Keyword::Characteristic(other) if other.0 == form.0);
    KEYWORDS.iter().find(|row| states(row.1)).map_or("", |row| first_word(row.0).0)
}

/// The first of a row's spellings, and the rest.
pub fn first_word(row: &str) -> (&str, &str) {
    row.bytes().position(|byte| byte == b' ').map_or((row, ""), |end| (&row[..end], &row[end + 1..]))
}

/// Whether a word could mean an inclusion as well as a class assertion.
pub fn is_doubtful(word: &str) -> bool {
    ["is", "are", "a", "isa", "is_a", "is-a"].iter().any(|other| word.eq_ignore_ascii_case(other))
}

/// The relation that a word is so close to that it is unlikely to be a property.
pub fn misspelt_relation(word: &str) -> Option<&'static str> {
    static RELATIONS: LazyLock<Vec<&str>> = LazyLock::new(|| spellings(Keyword::is_relation).collect());
    RELATIONS.iter().copied().find(|relation| is_within(word, relation, (relation.len() / 4).min(3)))
}

/// A construct for classes or object properties, then its counterpart for another kind.
static FAMILIES: &[(Construct, Kinds, Construct)] = &[
    (ObjectIntersectionOf, Kinds::DATA, DataIntersectionOf),
    (ObjectUnionOf, Kinds::DATA, DataUnionOf),
    (ObjectComplementOf, Kinds::DATA, DataComplementOf),
    (ObjectOneOf, Kinds::DATA, DataOneOf),
    (ObjectSomeValuesFrom, Kinds::DATA, DataSomeValuesFrom),
    (ObjectAllValuesFrom, Kinds::DATA, DataAllValuesFrom),
    (ObjectHasValue, Kinds::DATA, DataHasValue),
    (ObjectMinCardinality, Kinds::DATA, DataMinCardinality),
    (ObjectMaxCardinality, Kinds::DATA, DataMaxCardinality),
    (ObjectExactCardinality, Kinds::DATA, DataExactCardinality),
    (SubClassOf, Kinds::OBJECT, SubObjectPropertyOf),
    (SubClassOf, Kinds::DATA, SubDataPropertyOf),
    (SubClassOf, Kinds::ANNOTATION, SubAnnotationPropertyOf),
    (EquivalentClasses, Kinds::OBJECT, EquivalentObjectProperties),
    (EquivalentClasses, Kinds::DATA, EquivalentDataProperties),
    (EquivalentClasses, Kinds::DATATYPE, DatatypeDefinition),
    (EquivalentClasses, Kinds::DATATYPE, DataComparisonDefinition),
    (EquivalentClasses, Kinds::INDIVIDUAL, SameIndividual),
    (DisjointClasses, Kinds::OBJECT, DisjointObjectProperties),
    (DisjointClasses, Kinds::DATA, DisjointDataProperties),
    (DisjointClasses, Kinds::INDIVIDUAL, DifferentIndividuals),
    (ObjectPropertyDomain, Kinds::DATA, DataPropertyDomain),
    (ObjectPropertyDomain, Kinds::ANNOTATION, AnnotationPropertyDomain),
    (ObjectPropertyRange, Kinds::DATA, DataPropertyRange),
    (ObjectPropertyRange, Kinds::ANNOTATION, AnnotationPropertyRange),
    (FunctionalObjectProperty, Kinds::DATA, FunctionalDataProperty),
    (ObjectPropertyAssertion, Kinds::DATA, DataPropertyAssertion),
    (ObjectPropertyAssertion, Kinds::ANNOTATION, AnnotationAssertion),
    (NegativeObjectPropertyAssertion, Kinds::DATA, NegativeDataPropertyAssertion),
    (ClassAtom, Kinds::DATA, DataRangeAtom),
    (ObjectPropertyAtom, Kinds::DATA, DataPropertyAtom),
];

pub fn member(family: Construct, kind: Kinds) -> Construct {
    FAMILIES.iter().find(|row| (row.0, row.1) == (family, kind)).map_or(family, |row| row.2)
}

/// The inverse of [`member`]; the kind is `None` for a family's first member.
pub fn family(construct: Construct) -> (Construct, Option<Kinds>) {
    FAMILIES.iter().find(|row| row.2 == construct).map_or((construct, None), |row| (row.0, Some(row.1)))
}

/// Each relation between numbers: its facet, if it has one, and its spellings, ASCII first.
pub static COMPARISONS: &[(Construct, &str, &[&str])] = &[
    (Leq, "maxInclusive", &["<=", "≤", "=<", "⩽", "≦"]),
    (Geq, "minInclusive", &[">=", "≥", "⩾", "≧"]),
    (Neq, "", &["!=", "≠", "<>"]),
    (Eq, "", &["=", "=", "=="]),
    (Lt, "maxExclusive", &["<", "<"]),
    (Gt, "minExclusive", &[">", ">"]),
];

/// The built-in names that need no prefix, where the ontology has no such name of its own.
static BUILT_IN: &[(Kinds, &str, &str)] = &[
    (Kinds::CLASS, OWL, "Thing Nothing"),
    (Kinds::OBJECT, OWL, "topObjectProperty bottomObjectProperty"),
    (Kinds::DATA, OWL, "topDataProperty bottomDataProperty"),
    (Kinds::ANNOTATION, RDFS, "label comment seeAlso isDefinedBy"),
    (Kinds::ANNOTATION, OWL, "deprecated versionInfo"),
    (Kinds::DATATYPE, OWL, "real rational"),
    (Kinds::DATATYPE, RDFS, "Literal"),
    (Kinds::DATATYPE, RDF, "PlainLiteral XMLLiteral langString"),
    (
        Kinds::DATATYPE,
        XSD,
        "integer decimal float double string boolean dateTime dateTimeStamp date anyURI nonNegativeInteger \
         positiveInteger nonPositiveInteger negativeInteger int long short byte unsignedInt unsignedLong \
         unsignedShort unsignedByte hexBinary base64Binary normalizedString",
    ),
    (Kinds::NONE, RDF, "langRange"),
    (
        Kinds::NONE,
        XSD,
        "length minLength maxLength pattern totalDigits fractionDigits minInclusive maxInclusive minExclusive \
         maxExclusive",
    ),
];

/// A built-in name. A facet has no kind.
#[derive(Clone, Copy)]
pub struct BuiltIn {
    pub kind: Kinds,
    pub namespace: &'static str,
    pub local: &'static str,
}

static ALL_BUILT_IN: LazyLock<Vec<BuiltIn>> = LazyLock::new(|| BuiltIn::all().collect());

impl BuiltIn {
    pub fn all() -> impl Iterator<Item = BuiltIn> {
        BUILT_IN
            .iter()
            .flat_map(|&(kind, namespace, all)| all.split(' ').map(move |local| BuiltIn { kind, namespace, local }))
    }

    pub fn called(word: &str) -> Option<BuiltIn> {
        ALL_BUILT_IN.iter().find(|built_in| built_in.local == word).copied()
    }

    /// For a place where nothing but a built-in name of this kind is likely.
    pub fn in_any_case(word: &str, kind: Kinds) -> Option<BuiltIn> {
        ALL_BUILT_IN.iter().find(|built_in| built_in.kind == kind && built_in.local.eq_ignore_ascii_case(word)).copied()
    }

    pub fn iri(self) -> String {
        [self.namespace, self.local].concat()
    }
}

/// The symbols that stand for built-in names.
pub static CONSTANTS: &[(&str, &str)] = &[
    ("⊤", "Thing"),
    ("⊥", "Nothing"),
    ("⟂", "Nothing"),
    ("∅", "Nothing"),
    ("ℕ", "nonNegativeInteger"),
    ("ℤ", "integer"),
    ("ℚ", "rational"),
    ("ℝ", "real"),
];
