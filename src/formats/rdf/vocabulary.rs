//! The words of OWL's mapping to RDF, and the tables that tie them to constructs in both directions.

use crate::model::Construct::{self, *};
use crate::model::vocabulary::{OWL, RDF, RDFS};

pub const SWRL: &str = "http://www.w3.org/2003/11/swrl#";
pub const XML_LITERAL: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral";

macro_rules! words {
    ($($namespace:ident { $($word:ident $local:literal),* $(,)? })*) => {
        /// An IRI that the mapping gives a meaning.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Word { $($($word,)*)* }

        /// In the order of the variants.
        pub static WORDS: &[(Word, &str, &str)] = &[$($((Word::$word, $namespace, $local),)*)*];
    };
}

words! {
    RDF { Type "type", First "first", Rest "rest", Nil "nil", List "List", Property "Property", Value "value" }
    RDFS {
        SubClassOf "subClassOf", SubPropertyOf "subPropertyOf", Domain "domain", Range "range",
        RdfsClass "Class", Datatype "Datatype",
    }
    OWL {
        Ontology "Ontology", Imports "imports", VersionIri "versionIRI",
        Class "Class", ObjectProperty "ObjectProperty", DatatypeProperty "DatatypeProperty",
        AnnotationProperty "AnnotationProperty", OntologyProperty "OntologyProperty", NamedIndividual "NamedIndividual",
        DeprecatedClass "DeprecatedClass", DeprecatedProperty "DeprecatedProperty",
        Restriction "Restriction", DataRange "DataRange", DataComparison "DataComparison", DataComparsion "DataComparsion",
        FunctionalProperty "FunctionalProperty", InverseFunctionalProperty "InverseFunctionalProperty",
        ReflexiveProperty "ReflexiveProperty", IrreflexiveProperty "IrreflexiveProperty",
        SymmetricProperty "SymmetricProperty", AsymmetricProperty "AsymmetricProperty", TransitiveProperty "TransitiveProperty",
        EquivalentClass "equivalentClass", DisjointWith "disjointWith", DisjointUnionOf "disjointUnionOf", HasKey "hasKey",
        EquivalentProperty "equivalentProperty", PropertyDisjointWith "propertyDisjointWith", InverseOf "inverseOf",
        PropertyChainAxiom "propertyChainAxiom", SameAs "sameAs", DifferentFrom "differentFrom",
        IntersectionOf "intersectionOf", UnionOf "unionOf", ComplementOf "complementOf", OneOf "oneOf",
        DatatypeComplementOf "datatypeComplementOf", OnDatatype "onDatatype", WithRestrictions "withRestrictions",
        OnProperty "onProperty", OnProperties "onProperties", OnClass "onClass", OnDataRange "onDataRange",
        SomeValuesFrom "someValuesFrom", AllValuesFrom "allValuesFrom", HasValue "hasValue", HasSelf "hasSelf",
        MinCardinality "minCardinality", MaxCardinality "maxCardinality", Cardinality "cardinality",
        MinQualified "minQualifiedCardinality", MaxQualified "maxQualifiedCardinality", Qualified "qualifiedCardinality",
        AllDisjointClasses "AllDisjointClasses", AllDisjointProperties "AllDisjointProperties", AllDifferent "AllDifferent",
        Members "members", DistinctMembers "distinctMembers",
        NegativeAssertion "NegativePropertyAssertion", SourceIndividual "sourceIndividual",
        AssertionProperty "assertionProperty", TargetIndividual "targetIndividual", TargetValue "targetValue",
        Axiom "Axiom", Annotation "Annotation",
        AnnotatedSource "annotatedSource", AnnotatedProperty "annotatedProperty", AnnotatedTarget "annotatedTarget",
    }
    SWRL { Imp "Imp", Variable "Variable" }
}

impl Word {
    pub fn iri(self) -> String {
        let (_, namespace, local) = WORDS[self as usize];
        [namespace, local].concat()
    }

    /// Whether, as a predicate, it is a part of an expression or a list.
    pub fn is_part(self) -> bool {
        (Word::IntersectionOf as u8..=Word::Qualified as u8).contains(&(self as u8))
            || matches!(self, Word::First | Word::Rest)
    }

    /// Whether, as a predicate, it is a part of an axiom that has a node of its own.
    pub fn names_axiom_part(self) -> bool {
        use Word::*;
        matches!(
            self,
            Members
                | DistinctMembers
                | SourceIndividual
                | AssertionProperty
                | TargetIndividual
                | TargetValue
                | AnnotatedSource
                | AnnotatedProperty
                | AnnotatedTarget
        )
    }

    /// Whether, as a type, it says only what the node's parts say too.
    pub fn is_expression_type(self) -> bool {
        use Word::*;
        matches!(
            self,
            Class
                | RdfsClass
                | Restriction
                | Datatype
                | DataRange
                | DataComparison
                | DataComparsion
                | List
                | ObjectProperty
        )
    }
}

/// Where a word has several rows a reader tries them in order, and where a construct has a writer takes the first.
pub type Table = [(Word, Construct)];

pub fn constructs(table: &'static Table, word: Word) -> impl Iterator<Item = Construct> {
    table.iter().filter(move |row| row.0 == word).map(|row| row.1)
}

pub fn word(table: &Table, construct: Construct) -> Option<Word> {
    table.iter().find(|row| row.1 == construct).map(|row| row.0)
}

/// `entity rdf:type word`.
pub static DECLARATIONS: &Table = &[
    (Word::Class, Class),
    (Word::RdfsClass, Class),
    (Word::ObjectProperty, ObjectProperty),
    (Word::DatatypeProperty, DataProperty),
    (Word::AnnotationProperty, AnnotationProperty),
    (Word::OntologyProperty, AnnotationProperty),
    (Word::NamedIndividual, NamedIndividual),
    (Word::Datatype, Datatype),
];

/// `property rdf:type word`.
pub static CHARACTERISTICS: &Table = &[
    (Word::FunctionalProperty, FunctionalObjectProperty),
    (Word::FunctionalProperty, FunctionalDataProperty),
    (Word::InverseFunctionalProperty, InverseFunctionalObjectProperty),
    (Word::ReflexiveProperty, ReflexiveObjectProperty),
    (Word::IrreflexiveProperty, IrreflexiveObjectProperty),
    (Word::SymmetricProperty, SymmetricObjectProperty),
    (Word::AsymmetricProperty, AsymmetricObjectProperty),
    (Word::TransitiveProperty, TransitiveObjectProperty),
];

/// `first word second`.
pub static PAIRS: &Table = &[
    (Word::SubClassOf, SubClassOf),
    (Word::EquivalentClass, EquivalentClasses),
    (Word::EquivalentClass, DatatypeDefinition),
    (Word::EquivalentClass, DataComparisonDefinition),
    (Word::DisjointWith, DisjointClasses),
    (Word::SubPropertyOf, SubObjectPropertyOf),
    (Word::SubPropertyOf, SubDataPropertyOf),
    (Word::SubPropertyOf, SubAnnotationPropertyOf),
    (Word::EquivalentProperty, EquivalentObjectProperties),
    (Word::EquivalentProperty, EquivalentDataProperties),
    (Word::PropertyDisjointWith, DisjointObjectProperties),
    (Word::PropertyDisjointWith, DisjointDataProperties),
    (Word::InverseOf, InverseObjectProperties),
    (Word::Domain, ObjectPropertyDomain),
    (Word::Domain, DataPropertyDomain),
    (Word::Domain, AnnotationPropertyDomain),
    (Word::Range, ObjectPropertyRange),
    (Word::Range, DataPropertyRange),
    (Word::Range, AnnotationPropertyRange),
    (Word::SameAs, SameIndividual),
    (Word::DifferentFrom, DifferentIndividuals),
];

/// `[ rdf:type word ; owl:members ( … ) ]`.
pub static GROUPS: &Table = &[
    (Word::AllDisjointClasses, DisjointClasses),
    (Word::AllDisjointProperties, DisjointObjectProperties),
    (Word::AllDisjointProperties, DisjointDataProperties),
    (Word::AllDifferent, DifferentIndividuals),
];

/// `[ word operand ]`, or `[ word ( … ) ]` where the construct takes a set.
pub static CONNECTIVES: &Table = &[
    (Word::IntersectionOf, ObjectIntersectionOf),
    (Word::IntersectionOf, DataIntersectionOf),
    (Word::UnionOf, ObjectUnionOf),
    (Word::UnionOf, DataUnionOf),
    (Word::ComplementOf, ObjectComplementOf),
    (Word::DatatypeComplementOf, DataComplementOf),
    (Word::OneOf, ObjectOneOf),
    (Word::OneOf, DataOneOf),
    (Word::InverseOf, ObjectInverseOf),
];

/// `[ owl:onProperty property ; word value ]`.
pub static RESTRICTIONS: &Table = &[
    (Word::SomeValuesFrom, ObjectSomeValuesFrom),
    (Word::SomeValuesFrom, DataSomeValuesFrom),
    (Word::AllValuesFrom, ObjectAllValuesFrom),
    (Word::AllValuesFrom, DataAllValuesFrom),
    (Word::HasValue, ObjectHasValue),
    (Word::HasValue, DataHasValue),
    (Word::HasSelf, ObjectHasSelf),
    (Word::MinCardinality, ObjectMinCardinality),
    (Word::MinCardinality, DataMinCardinality),
    (Word::MaxCardinality, ObjectMaxCardinality),
    (Word::MaxCardinality, DataMaxCardinality),
    (Word::Cardinality, ObjectExactCardinality),
    (Word::Cardinality, DataExactCardinality),
];

/// Each cardinality's word, and the one that replaces it where there is a filler.
pub const QUALIFIED: [(Word, Word); 3] = [
    (Word::MinCardinality, Word::MinQualified),
    (Word::MaxCardinality, Word::MaxQualified),
    (Word::Cardinality, Word::Qualified),
];

/// Whether the mapping would take the IRI, as a predicate or a type, for a part of itself or of a rule.
pub fn is_word(iri: &str) -> bool {
    iri.starts_with(SWRL)
        || WORDS
            .iter()
            .any(|&(word, namespace, local)| word != Word::Value && iri.strip_prefix(namespace) == Some(local))
}
