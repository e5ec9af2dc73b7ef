//! What holds of named individuals only: DL-safe rules, and keys, which are rules that conclude an equality.

use crate::concepts::Concept;
use crate::ends::Ends;
use crate::roles::Role;
use elver_datatypes::values::{Order, Rational, Value, ValueSet};
use elver_model::Term;

/// A number that arithmetic has made may have this many characters.
const MOST_DIGITS: usize = 1000;

/// What an atom says of its arguments.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Predicate {
    Class(Concept),
    Link(Role),
    Value(Term),
    Range(ValueSet),
    Same,
    Different,
    BuiltIn(BuiltIn),
    /// The variable stands for any named individual, this one, or this value.
    Named,
    Individual(Concept),
    Literal(Value),
}

/// Its arguments are variables, by their numbers. A constant is a variable that an atom of its own fixes.
#[derive(Clone)]
pub struct Atom {
    pub predicate: Predicate,
    pub arguments: Vec<usize>,
}

#[derive(Clone)]
pub struct Rule {
    /// In the order in which to match them.
    pub body: Vec<Atom>,
    pub head: Vec<Atom>,
    pub variables: usize,
    /// For each variable that stands for an individual: the order in which to match the body once that one is known.
    pub orders: Vec<(usize, Vec<usize>)>,
}

#[derive(Default)]
pub struct Program {
    pub rules: Vec<Rule>,
    /// The nominals of the named individuals, in order.
    pub named: Vec<Concept>,
    pub different: Vec<Vec<Concept>>,
    pub ends: Ends,
    /// The data properties of keys, whose values count although they are not stated.
    pub keyed: Vec<Term>,
}

/// The places of the atoms, in the order in which to match them. Their variables are then bound too.
fn order(atoms: &[Atom], is_bound: &mut [bool]) -> Option<Vec<usize>> {
    let (mut left, mut order): (Vec<usize>, _) = ((0..atoms.len()).collect(), Vec::new());
    while !left.is_empty() {
        let cost = |Atom { predicate, arguments }: &Atom| {
            let free = arguments.iter().filter(|&&it| !is_bound[it]).count();
            match predicate {
                _ if free == 0 => Some(0),
                Predicate::BuiltIn(it) if free == 1 && it.gives_first() && !is_bound[arguments[0]] => Some(1),
                Predicate::Individual(_) | Predicate::Literal(_) => Some(1),
                Predicate::Link(_) | Predicate::Value(_) => Some(if free < arguments.len() { 2 } else { 3 }),
                Predicate::Class(_) => Some(4),
                Predicate::Named => Some(5),
                _ => None,
            }
        };
        let (_, next) = left.iter().filter_map(|&at| Some((cost(&atoms[at])?, at))).min()?;
        atoms[next].arguments.iter().for_each(|&it| is_bound[it] = true);
        left.retain(|&at| at != next);
        order.push(next);
    }
    Some(order)
}

impl Atom {
    fn is_about_individual(&self, variable: usize) -> bool {
        match self.predicate {
            Predicate::Class(_) | Predicate::Link(_) | Predicate::Named | Predicate::Individual(_) => {
                self.arguments.contains(&variable)
            }
            Predicate::Value(_) => self.arguments[0] == variable,
            _ => false,
        }
    }
}

impl Rule {
    /// `None` where a variable of the head, or one that a built-in needs, gets no value from the body.
    pub fn new(atoms: Vec<Atom>, head: Vec<Atom>, variables: usize) -> Option<Self> {
        let mut is_bound = vec![false; variables];
        let body: Vec<Atom> = order(&atoms, &mut is_bound)?.into_iter().map(|at| atoms[at].clone()).collect();
        let individuals = (0..variables).filter(|&it| body.iter().any(|atom| atom.is_about_individual(it)));
        let order_from = |known: usize| {
            let mut is_bound: Vec<bool> = (0..variables).map(|it| it == known).collect();
            Some((known, order(&body, &mut is_bound)?))
        };
        let orders = individuals.map(order_from).collect::<Option<_>>()?;
        head.iter().flat_map(|atom| &atom.arguments).all(|&it| is_bound[it]).then_some(Self {
            body,
            head,
            variables,
            orders,
        })
    }
}

/// The built-ins of SWRL that compare and calculate. The first argument of a calculation is its result.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum BuiltIn {
    Equal,
    NotEqual,
    Compare(Order),
    Add,
    Subtract,
    Multiply,
    Divide,
    IntegerDivide,
    Mod,
    Pow,
    UnaryPlus,
    UnaryMinus,
    Abs,
    Ceiling,
    Floor,
    Round,
}

/// Elver cannot tell what the built-in gives for these values.
pub struct Unclear;

impl BuiltIn {
    /// With this many arguments.
    pub fn named(iri: &str, count: usize) -> Option<Self> {
        Some(match (iri.strip_prefix("http://www.w3.org/2003/11/swrlb#")?, count) {
            ("equal", 2) => Self::Equal,
            ("notEqual", 2) => Self::NotEqual,
            ("lessThan", 2) => Self::Compare(Order::Less),
            ("lessThanOrEqual", 2) => Self::Compare(Order::AtMost),
            ("greaterThan", 2) => Self::Compare(Order::Greater),
            ("greaterThanOrEqual", 2) => Self::Compare(Order::AtLeast),
            ("add", 2..) => Self::Add,
            ("subtract", 3) => Self::Subtract,
            ("multiply", 2..) => Self::Multiply,
            ("divide", 3) => Self::Divide,
            ("integerDivide", 3) => Self::IntegerDivide,
            ("mod", 3) => Self::Mod,
            ("pow", 3) => Self::Pow,
            ("unaryPlus", 2) => Self::UnaryPlus,
            ("unaryMinus", 2) => Self::UnaryMinus,
            ("abs", 2) => Self::Abs,
            ("ceiling", 2) => Self::Ceiling,
            ("floor", 2) => Self::Floor,
            ("round", 2) => Self::Round,
            _ => return None,
        })
    }

    pub fn gives_first(self) -> bool {
        !matches!(self, Self::NotEqual | Self::Compare(_))
    }

    /// Whether it holds of a first argument and the rest.
    pub fn holds(self, first: &Value, rest: &[&Value]) -> Result<bool, Unclear> {
        let is = |order: Order, other: &Value| {
            ValueSet::single(first.clone()).restrict(order, other).map(|it| !it.is_empty())
        };
        let equals = |other: &Value| match is(Order::AtMost, other).zip(is(Order::AtLeast, other)) {
            Some((at_most, at_least)) => Ok(at_most && at_least),
            // XPath would round an exact number to compare it with a double.
            None if first.is_numeric() && other.is_numeric() => Err(Unclear),
            None => Ok(first == other),
        };
        match self {
            Self::NotEqual => equals(rest[0]).map(|equal| !equal),
            Self::Compare(order) => is(order, rest[0]).ok_or(Unclear),
            _ => self.result(rest)?.map_or(Ok(false), |result| equals(&result)),
        }
    }

    /// The first argument that goes with the rest, if any does.
    pub fn result(self, rest: &[&Value]) -> Result<Option<Value>, Unclear> {
        if self == Self::Equal {
            return Ok(Some(rest[0].clone()));
        }
        let numbers: Vec<&Rational> =
            rest.iter().map(|value| value.as_number()).collect::<Option<_>>().ok_or(Unclear)?;
        let (a, b) = (numbers[0], numbers[numbers.len() - 1]);
        let whole = || {
            Some(a / b).map(|it| if it < Rational::ZERO { it.ceiling() } else { it.floor() }).unwrap_or(Rational::ZERO)
        };
        let result = match self {
            Self::Divide | Self::IntegerDivide | Self::Mod if b.is_zero() => return Ok(None),
            Self::Add => numbers.iter().fold(Rational::ZERO, |sum, it| &sum + it),
            Self::Subtract => a - b,
            Self::Multiply => numbers.iter().fold(Rational::ONE, |product, it| &product * it),
            Self::Divide => a / b,
            Self::IntegerDivide => whole(),
            Self::Mod => a - &(b * &whole()),
            Self::Pow => {
                (0..b.to_i64().filter(|it| (0..=100).contains(it)).ok_or(Unclear)?).fold(Rational::ONE, |it, _| &it * a)
            }
            Self::UnaryMinus => &Rational::ZERO - a,
            Self::Abs => (&Rational::ZERO - a).max(a.clone()),
            Self::Ceiling => a.ceiling(),
            Self::Floor => a.floor(),
            Self::Round => (a + &(&Rational::ONE / &Rational::from(2))).floor(),
            Self::UnaryPlus | Self::Equal | Self::NotEqual | Self::Compare(_) => a.clone(),
        };
        if result.to_string().len() > MOST_DIGITS { Err(Unclear) } else { Ok(Some(result.into())) }
    }
}
