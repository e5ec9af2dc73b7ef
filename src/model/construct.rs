//! The one table of OWL constructs, which readers, writers and profiles share.

/// What may stand in an operand's place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// A class expression.
    Class,
    /// An object property or its inverse.
    ObjectProperty,
    /// An object property expression or an `ObjectPropertyChain`.
    SubObjectProperty,
    DataProperty,
    AnnotationProperty,
    /// A named or anonymous individual.
    Individual,
    /// A named datatype.
    Datatype,
    DataRange,
    Literal,
    /// A named entity of any kind, as a `Declaration` holds it.
    Entity,
    Iri,
    /// An IRI or an anonymous individual.
    AnnotationSubject,
    /// An IRI, an anonymous individual or a literal.
    AnnotationValue,
    Annotation,
    Facet,
    Number,
    Variable,
    Arguments,
    /// One of `gt`, `lt`, `geq`, `leq`, `eq` and `neq`.
    Relation,
    /// A `Variable`, `Number`, `times` or `plus`.
    Linear,
    ObjectKeys,
    DataKeys,
    Language,
    /// The two sides of a SWRL rule.
    Body,
    Head,
    Atom,
    /// A rule's variable, which may stand for an individual or for a value.
    RuleVariable,
    /// An individual or a rule's variable.
    IndividualArgument,
    /// A literal or a rule's variable.
    DataArgument,
    /// An axiom with a meaning in the direct semantics.
    LogicalAxiom,
    /// A declaration, or an axiom about annotations.
    OtherAxiom,
}

impl Sort {
    /// Whether a term of this construct may stand here.
    #[inline]
    pub fn admits(self, construct: Construct) -> bool {
        let own = construct.shape().sort;
        own == self
            || match self {
                Sort::SubObjectProperty => own == Sort::ObjectProperty,
                Sort::DataRange => own == Sort::Datatype,
                Sort::Entity => construct.is_entity(),
                Sort::AnnotationSubject => own == Sort::Iri || construct == Construct::AnonymousIndividual,
                Sort::AnnotationValue => own == Sort::Literal || Sort::AnnotationSubject.admits(construct),
                Sort::Linear => matches!(own, Sort::Variable | Sort::Number),
                Sort::IndividualArgument => matches!(own, Sort::Individual | Sort::RuleVariable),
                Sort::DataArgument => matches!(own, Sort::Literal | Sort::RuleVariable),
                _ => false,
            }
    }
}

/// How a construct's operands go on after the fixed ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rest {
    None,
    /// One more, or none.
    Optional(Sort),
    /// At least this many more, whose order matters.
    List(Sort, u8),
    /// At least this many more, whose order does not matter.
    Set(Sort, u8),
    /// One or more data properties, then one data range.
    PropertiesThenRange,
    /// It has a text or a name, and no operands.
    Leaf,
}

/// One row of the table.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// As functional syntax spells it; empty where that has no keyword for it.
    pub keyword: &'static str,
    /// What the construct is.
    pub sort: Sort,
    pub fixed: &'static [Sort],
    pub rest: Rest,
}

macro_rules! constructs {
    (@keyword $name:ident) => { stringify!($name) };
    (@keyword $name:ident $keyword:literal) => { $keyword };
    ($($(#[$doc:meta])* $name:ident $($keyword:literal)?: $sort:ident [$($fixed:ident)*] $rest:expr;)*) => {
        /// A kind of name, expression or axiom, called as the OWL 2 specification calls it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Construct { $($(#[$doc])* $name),* }

        impl Construct {
            pub const ALL: &[Construct] = &[$(Construct::$name),*];
            /// In the same order. Snapshots store these, so none may change.
            pub const NAMES: &str = concat!($(stringify!($name), " "),*);
        }

        static SHAPES: &[Shape] = {
            use {Rest::*, Sort::*};
            &[$(Shape { keyword: constructs!(@keyword $name $($keyword)?), sort: $sort, fixed: &[$($fixed),*], rest: $rest }),*]
        };
    };
}

constructs! {
    Iri "": Iri [] Leaf;
    /// The text is the node's label with its `_:`, unique in the ontology.
    AnonymousIndividual "": Individual [] Leaf;
    Literal "": Literal [] Leaf;
    /// A language tag, in lower case.
    Language "": Language [] Leaf;
    /// A cardinality, or a coefficient written as `-3`, `0.5` or `1/3`.
    Number "": Number [] Leaf;
    Variable "": Variable [] Leaf;

    Class: Class [] Leaf;
    ObjectProperty: ObjectProperty [] Leaf;
    DataProperty: DataProperty [] Leaf;
    AnnotationProperty: AnnotationProperty [] Leaf;
    NamedIndividual: Individual [] Leaf;
    Datatype: Datatype [] Leaf;

    ObjectInverseOf: ObjectProperty [ObjectProperty] None;
    ObjectPropertyChain: SubObjectProperty [] List(ObjectProperty, 2);

    ObjectIntersectionOf: Class [] Set(Class, 2);
    ObjectUnionOf: Class [] Set(Class, 2);
    ObjectComplementOf: Class [Class] None;
    ObjectOneOf: Class [] Set(Individual, 1);
    ObjectSomeValuesFrom: Class [ObjectProperty Class] None;
    ObjectAllValuesFrom: Class [ObjectProperty Class] None;
    ObjectHasValue: Class [ObjectProperty Individual] None;
    ObjectHasSelf: Class [ObjectProperty] None;
    ObjectMinCardinality: Class [Number ObjectProperty] Optional(Class);
    ObjectMaxCardinality: Class [Number ObjectProperty] Optional(Class);
    ObjectExactCardinality: Class [Number ObjectProperty] Optional(Class);
    DataSomeValuesFrom: Class [] PropertiesThenRange;
    DataAllValuesFrom: Class [] PropertiesThenRange;
    DataHasValue: Class [DataProperty Literal] None;
    DataMinCardinality: Class [Number DataProperty] Optional(DataRange);
    DataMaxCardinality: Class [Number DataProperty] Optional(DataRange);
    DataExactCardinality: Class [Number DataProperty] Optional(DataRange);

    DataIntersectionOf: DataRange [] Set(DataRange, 2);
    DataUnionOf: DataRange [] Set(DataRange, 2);
    DataComplementOf: DataRange [DataRange] None;
    DataOneOf: DataRange [] Set(Literal, 1);
    DatatypeRestriction: DataRange [Datatype] Set(Facet, 1);
    Facet "": Facet [Iri Literal] None;
    DataComparison: DataRange [Arguments Relation] None;
    Arguments: Arguments [] List(Variable, 1);
    Gt "gt": Relation [Linear Linear] None;
    Lt "lt": Relation [Linear Linear] None;
    Geq "geq": Relation [Linear Linear] None;
    Leq "leq": Relation [Linear Linear] None;
    Eq "eq": Relation [Linear Linear] None;
    Neq "neq": Relation [Linear Linear] None;
    /// With more than one variable it is a product, which only Elver's own syntaxes hold.
    Times "times": Linear [Number Variable] List(Variable, 0);
    Plus "plus": Linear [] List(Linear, 1);

    RuleVariable "Variable": RuleVariable [Iri] None;
    ClassAtom: Atom [Class IndividualArgument] None;
    DataRangeAtom: Atom [DataRange DataArgument] None;
    ObjectPropertyAtom: Atom [ObjectProperty IndividualArgument IndividualArgument] None;
    DataPropertyAtom: Atom [DataProperty IndividualArgument DataArgument] None;
    BuiltInAtom: Atom [Iri] List(DataArgument, 0);
    SameIndividualAtom: Atom [IndividualArgument IndividualArgument] None;
    DifferentIndividualsAtom: Atom [IndividualArgument IndividualArgument] None;
    Body: Body [] List(Atom, 0);
    Head: Head [] List(Atom, 0);

    ObjectKeys "": ObjectKeys [] Set(ObjectProperty, 0);
    DataKeys "": DataKeys [] Set(DataProperty, 0);
    /// The annotation's own annotations come last.
    Annotation: Annotation [AnnotationProperty AnnotationValue] Set(Annotation, 0);

    SubClassOf: LogicalAxiom [Class Class] None;
    EquivalentClasses: LogicalAxiom [] Set(Class, 2);
    DisjointClasses: LogicalAxiom [] Set(Class, 2);
    DisjointUnion: LogicalAxiom [Class] Set(Class, 2);
    SubObjectPropertyOf: LogicalAxiom [SubObjectProperty ObjectProperty] None;
    EquivalentObjectProperties: LogicalAxiom [] Set(ObjectProperty, 2);
    DisjointObjectProperties: LogicalAxiom [] Set(ObjectProperty, 2);
    InverseObjectProperties: LogicalAxiom [] Set(ObjectProperty, 2);
    ObjectPropertyDomain: LogicalAxiom [ObjectProperty Class] None;
    ObjectPropertyRange: LogicalAxiom [ObjectProperty Class] None;
    FunctionalObjectProperty: LogicalAxiom [ObjectProperty] None;
    InverseFunctionalObjectProperty: LogicalAxiom [ObjectProperty] None;
    ReflexiveObjectProperty: LogicalAxiom [ObjectProperty] None;
    IrreflexiveObjectProperty: LogicalAxiom [ObjectProperty] None;
    SymmetricObjectProperty: LogicalAxiom [ObjectProperty] None;
    AsymmetricObjectProperty: LogicalAxiom [ObjectProperty] None;
    TransitiveObjectProperty: LogicalAxiom [ObjectProperty] None;
    SubDataPropertyOf: LogicalAxiom [DataProperty DataProperty] None;
    EquivalentDataProperties: LogicalAxiom [] Set(DataProperty, 2);
    DisjointDataProperties: LogicalAxiom [] Set(DataProperty, 2);
    DataPropertyDomain: LogicalAxiom [DataProperty Class] None;
    DataPropertyRange: LogicalAxiom [DataProperty DataRange] None;
    FunctionalDataProperty: LogicalAxiom [DataProperty] None;
    DatatypeDefinition: LogicalAxiom [Datatype DataRange] None;
    DataComparisonDefinition: LogicalAxiom [Datatype DataRange] None;
    HasKey: LogicalAxiom [Class ObjectKeys DataKeys] None;
    DLSafeRule: LogicalAxiom [Body Head] None;
    SameIndividual: LogicalAxiom [] Set(Individual, 2);
    DifferentIndividuals: LogicalAxiom [] Set(Individual, 2);
    ClassAssertion: LogicalAxiom [Class Individual] None;
    ObjectPropertyAssertion: LogicalAxiom [ObjectProperty Individual Individual] None;
    NegativeObjectPropertyAssertion: LogicalAxiom [ObjectProperty Individual Individual] None;
    DataPropertyAssertion: LogicalAxiom [DataProperty Individual Literal] None;
    NegativeDataPropertyAssertion: LogicalAxiom [DataProperty Individual Literal] None;

    Declaration: OtherAxiom [Entity] None;
    AnnotationAssertion: OtherAxiom [AnnotationProperty AnnotationSubject AnnotationValue] None;
    SubAnnotationPropertyOf: OtherAxiom [AnnotationProperty AnnotationProperty] None;
    AnnotationPropertyDomain: OtherAxiom [AnnotationProperty Iri] None;
    AnnotationPropertyRange: OtherAxiom [AnnotationProperty Iri] None;
}

impl Construct {
    #[inline]
    pub fn shape(self) -> &'static Shape {
        &SHAPES[self as usize]
    }

    #[inline]
    pub fn keyword(self) -> &'static str {
        self.shape().keyword
    }

    /// Whether it is one of the six kinds of named entity.
    #[inline]
    pub fn is_entity(self) -> bool {
        (Self::Class..=Self::Datatype).contains(&self)
    }

    /// Whether it has a text or a name in place of operands.
    #[inline]
    pub fn is_leaf(self) -> bool {
        self <= Self::Datatype
    }

    /// Whether it is a logical axiom about individuals.
    pub fn is_assertion(self) -> bool {
        (Self::SameIndividual..=Self::NegativeDataPropertyAssertion).contains(&self)
    }

    #[inline]
    pub fn is_logical_axiom(self) -> bool {
        self.shape().sort == Sort::LogicalAxiom
    }

    #[inline]
    pub fn is_axiom(self) -> bool {
        matches!(self.shape().sort, Sort::LogicalAxiom | Sort::OtherAxiom)
    }

    /// Whether the model may hold it with `count` operands. A set may be smaller than OWL demands, but not empty.
    #[inline]
    pub fn takes_as_many_as(self, count: usize) -> bool {
        let shape = self.shape();
        count.checked_sub(shape.fixed.len()).is_some_and(|more| match shape.rest {
            Rest::None => more == 0,
            Rest::Optional(_) => more <= 1,
            Rest::List(_, least) | Rest::Set(_, least) => more >= usize::from(least.min(1)),
            Rest::PropertiesThenRange => more >= 2,
            Rest::Leaf => false,
        })
    }

    /// What the operand at `index` must be, where there are `count` in all.
    #[inline]
    pub fn sort_at(self, index: usize, count: usize) -> Option<Sort> {
        let shape = self.shape();
        shape.fixed.get(index).copied().or(match shape.rest {
            Rest::Optional(sort) | Rest::List(sort, _) | Rest::Set(sort, _) => Some(sort),
            Rest::PropertiesThenRange => Some(if index + 1 < count { Sort::DataProperty } else { Sort::DataRange }),
            Rest::None | Rest::Leaf => None,
        })
    }

    /// Whether OWL's grammar asks for more than `count` operands.
    pub fn lacks_operands(self, count: usize) -> bool {
        let shape = self.shape();
        matches!(shape.rest, Rest::Set(_, least) if count < shape.fixed.len() + usize::from(least))
    }

    /// How many of its `count` operands come first in an order that matters.
    #[inline]
    pub fn ordered(self, count: usize) -> usize {
        let shape = self.shape();
        if matches!(shape.rest, Rest::Set(..)) { shape.fixed.len().min(count) } else { count }
    }
}
