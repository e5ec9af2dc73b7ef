//! Applies rules and keys to the nodes of the named individuals, once nothing else is left to do.

use super::graph::NodeId;
use super::keys::has_value;
use super::reasons::Reason;
use super::state::{Choice, Shared, Step, Stop, Tableau};
use crate::concepts::{Concept, Expression};
use crate::data::Claim;
use crate::program::{Atom, Predicate, Rule, Unclear};
use elver_datatypes::values::Value;
use elver_support::hash::{Map, Set};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Thing {
    Node(NodeId),
    Value(Value),
}

/// Things of which a predicate holds, and why. A predicate with one argument has it twice.
type Pair = ([Thing; 2], Reason);

struct Table {
    rows: Vec<Pair>,
    by_column: [Map<Thing, Vec<usize>>; 2],
}

impl Table {
    /// The rows that have the first of these things that is known.
    fn select(&self, things: [&Option<Thing>; 2]) -> Vec<&Pair> {
        match things.into_iter().zip(&self.by_column).find_map(|(thing, index)| Some(index.get(thing.as_ref()?))) {
            Some(places) => places.into_iter().flatten().map(|&at| &self.rows[at]).collect(),
            None => self.rows.iter().collect(),
        }
    }
}

/// The predicates that one pass over the rules has needed whole, as they stood then.
type Tables = Map<Predicate, Table>;

/// So many grown nodes are always worth starting from, however few the individuals are.
const FEW_STARTS: usize = 16;

/// What each variable stands for, and why the atoms so far hold.
type Match = (Vec<Option<Thing>>, Reason);

fn node(things: &[Option<Thing>], variable: usize) -> Option<NodeId> {
    if let Some(Thing::Node(node)) = things[variable] { Some(node) } else { None }
}

fn value(things: &[Option<Thing>], variable: usize) -> Option<&Value> {
    if let Some(Thing::Value(value)) = &things[variable] { Some(value) } else { None }
}

impl Tableau {
    /// Tells whether that changed anything.
    pub(super) fn apply_program(&mut self, shared: &mut Shared) -> Step<bool> {
        if shared.program.rules.is_empty()
            || shared.program.named.first().is_none_or(|&it| self.graph.home(it).is_none())
        {
            return Ok(false);
        }
        let grown = self.matched.map(|mark| self.grown_individuals(shared, mark));
        let (before, mut open_pair, mut tables) = (self.graph.mark(), None, Tables::default());
        for at in 0..if grown.as_ref().is_some_and(Vec::is_empty) { 0 } else { shared.program.rules.len() } {
            let rule @ Rule { body, head, .. } = &shared.program.rules[at].clone();
            let matches = self.matches(shared, &mut tables, rule, grown.as_deref())?;
            'matches: for (things, mut reason) in matches {
                // Two nodes are two things in the model, but only a choice makes that certain.
                for Atom { arguments, .. } in body.iter().filter(|atom| atom.predicate == Predicate::Different) {
                    let Some((a, b)) = node(&things, arguments[0]).zip(node(&things, arguments[1])) else {
                        continue 'matches;
                    };
                    let Some(why) = self.are_apart(a, b) else {
                        open_pair = Some((a, b));
                        continue 'matches;
                    };
                    reason = self.reasons.union(reason, why);
                }
                if head.is_empty() {
                    return Err(Stop::Clash(reason));
                }
                head.iter().try_for_each(|atom| self.conclude(shared, atom, &things, reason))?;
            }
        }
        if open_pair.is_none() {
            self.matched = Some(before);
        }
        if self.graph.mark() > before {
            return Ok(true);
        }
        if let Some((a, b)) = open_pair {
            let reason = self.choose(shared, Choice::Apart(a, b));
            return self.set_apart(a, b, reason).map(|()| true);
        }
        shared.program.keyed.clone().into_iter().try_for_each(|property| self.reveal(shared, property))?;
        Ok(self.graph.mark() > before)
    }

    /// The nodes of the named individuals, each with why it is one.
    pub(super) fn named_nodes(&mut self, shared: &mut Shared) -> Step<Vec<(NodeId, Reason)>> {
        let (mut named, mut seen) = (Vec::new(), Set::default());
        for at in 0..shared.program.named.len() {
            let (node, why) = self.node_of(shared, shared.program.named[at])?;
            named.extend(seen.insert(node).then_some((node, why)));
        }
        shared.budget -= named.len() as i64;
        Ok(named)
    }

    /// Why a node is that of a named individual, if it is.
    fn why_named(&self, shared: &Shared, node: NodeId) -> Option<Reason> {
        let node = Some(&self.graph[node]).filter(|node| node.parent.is_none())?;
        let is_name =
            |concept| shared.rules.is_nominal(concept) && shared.program.named.binary_search(&concept).is_ok();
        node.label.iter().find(|fact| is_name(fact.concept)).map(|fact| fact.reason)
    }

    /// Those of the named nodes of which a rule can tell more than at a mark.
    fn grown_individuals(&self, shared: &Shared, mark: usize) -> Vec<(NodeId, Reason)> {
        let grown = self.graph.grown_roots(mark).into_iter().filter(|it| self.why_named(shared, it.1).is_some());
        let mut grown: Vec<_> = grown.filter_map(|(node, _)| Some((node, self.why_named(shared, node)?))).collect();
        grown.dedup();
        grown
    }

    /// The matches of a rule's body: all, or at least those that have one of the `grown` nodes.
    fn matches(
        &mut self,
        shared: &mut Shared,
        tables: &mut Tables,
        rule: &Rule,
        grown: Option<&[(NodeId, Reason)]>,
    ) -> Step<Vec<Match>> {
        let (blank, most) = (vec![None; rule.variables], shared.program.named.len().max(FEW_STARTS));
        let Some(grown) = grown.filter(|grown| grown.len() * rule.orders.len() <= most) else {
            let start = vec![(blank, Reason::NONE)];
            return rule.body.iter().try_fold(start, |matches, atom| self.refine(shared, tables, atom, matches, false));
        };
        let mut all = Vec::new();
        for (variable, order) in &rule.orders {
            let start = grown.iter().map(|&(node, why)| {
                let mut things = blank.clone();
                things[*variable] = Some(Thing::Node(node));
                (things, why)
            });
            let refine = |matches, &at: &usize| self.refine(shared, tables, &rule.body[at], matches, true);
            all.extend(order.iter().try_fold(start.collect(), refine)?);
        }
        Ok(all)
    }

    fn table(&mut self, shared: &mut Shared, predicate: &Predicate) -> Step<Table> {
        let mut rows = Vec::new();
        match predicate {
            Predicate::Individual(nominal) => {
                let (node, why) = self.node_of(shared, *nominal)?;
                rows.push(([Thing::Node(node), Thing::Node(node)], why));
            }
            Predicate::Literal(value) => rows.push(([0, 1].map(|_| Thing::Value(value.clone())), Reason::NONE)),
            _ => {
                for (node, named) in self.named_nodes(shared)? {
                    for (other, why) in self.row(shared, predicate, node) {
                        rows.push(([Thing::Node(node), other], self.reasons.union(named, why)));
                    }
                }
            }
        }
        shared.budget -= 2 * rows.len() as i64;
        let mut by_column: [Map<Thing, Vec<usize>>; 2] = Default::default();
        for (at, (things, _)) in rows.iter().enumerate() {
            by_column
                .iter_mut()
                .zip(things)
                .for_each(|(index, thing)| index.entry(thing.clone()).or_default().push(at));
        }
        Ok(Table { rows, by_column })
    }

    /// The second arguments that go with a node as the first.
    fn row(&mut self, shared: &Shared, predicate: &Predicate, id: NodeId) -> Vec<(Thing, Reason)> {
        let (node, rules) = (&self.graph[id], &shared.rules);
        let ends: Vec<(NodeId, Reason)> = match *predicate {
            Predicate::Class(class) => return Vec::from_iter(node.has(class).map(|why| (Thing::Node(id), why))),
            Predicate::Value(property) => {
                let stated = |(number, holds): Claim| rules.data.value_of(number, property).filter(|_| holds)?;
                let values = self.claims(shared, id).into_iter().zip(&node.values);
                return values.filter_map(|(claim, fact)| Some((Thing::Value(stated(claim)?), fact.reason))).collect();
            }
            Predicate::Link(role) => match shared.program.paths.get(&role) {
                Some(paths) => {
                    let ends = node
                        .label
                        .iter()
                        .filter_map(|fact| Some((self.graph.home(*paths.get(&fact.concept)?)?, fact.reason)));
                    ends.collect()
                }
                None => node
                    .edges
                    .iter()
                    .filter(|it| rules.roles.is_sub(it.role, role))
                    .map(|it| (it.to, it.reason))
                    .collect(),
            },
            _ => return vec![(Thing::Node(id), Reason::NONE)],
        };
        let mut row = Vec::new();
        for (end, why) in ends {
            let (end, merged) = self.survivor(end);
            if let Some(named) = self.why_named(shared, end) {
                row.push((
                    Thing::Node(end),
                    [merged, named].into_iter().fold(why, |all, it| self.reasons.union(all, it)),
                ));
            }
        }
        row.sort_by_key(|it| if let Thing::Node(node) = it.0 { node.0 } else { 0 });
        row.dedup_by(|a, b| a.0 == b.0);
        row
    }

    /// The pairs of a predicate that go with a match, where one of its nodes leads to them without a table.
    fn pairs_near(&mut self, shared: &Shared, atom: &Atom, things: &[Option<Thing>]) -> Option<Vec<Pair>> {
        let [first, last] = [0, atom.arguments.len() - 1].map(|at| node(things, atom.arguments[at]));
        Some(match (&atom.predicate, first, last) {
            (Predicate::Individual(_), ..) => return None,
            (predicate, Some(from), _) => {
                let row = self.row(shared, predicate, from).into_iter();
                row.map(|(to, why)| ([Thing::Node(from), to], why)).collect()
            }
            (&Predicate::Link(role), _, Some(to)) if shared.rules.roles.is_simple(role) => {
                let row = self.row(shared, &Predicate::Link(role.inverse()), to).into_iter();
                row.map(|(from, why)| ([from, Thing::Node(to)], why)).collect()
            }
            _ => return None,
        })
    }

    /// The ways to go on from these matches with one more atom. `are_few` says that they are not worth a table.
    fn refine(
        &mut self,
        shared: &mut Shared,
        tables: &mut Tables,
        atom: &Atom,
        mut matches: Vec<Match>,
        are_few: bool,
    ) -> Step<Vec<Match>> {
        let (first, last) = (atom.arguments[0], atom.arguments[atom.arguments.len() - 1]);
        shared.budget -= matches.len() as i64;
        match &atom.predicate {
            Predicate::Same => matches.retain(|(things, _)| things[first] == things[last]),
            Predicate::Different => matches.retain(|(things, _)| things[first] != things[last]),
            Predicate::Range(set) => {
                matches.retain(|(things, _)| value(things, first).is_some_and(|it| set.contains(it)))
            }
            Predicate::BuiltIn(built_in) => matches.retain_mut(|(things, _)| {
                let Some(rest) = atom.arguments[1..].iter().map(|&it| value(things, it)).collect::<Option<Vec<_>>>()
                else {
                    return false;
                };
                let found = match &things[first] {
                    Some(Thing::Node(_)) => Ok(None),
                    Some(Thing::Value(own)) => built_in.holds(own, &rest).map(|holds| holds.then(|| own.clone())),
                    None => built_in.result(&rest),
                };
                shared.budget -= 10;
                self.is_doubtful |= matches!(found, Err(Unclear));
                things[first] = found.ok().flatten().map(Thing::Value);
                things[first].is_some()
            }),
            predicate => {
                let mut longer = Vec::new();
                for (things, reason) in matches {
                    let near = are_few.then(|| self.pairs_near(shared, atom, &things)).flatten();
                    if near.is_none() && !tables.contains_key(predicate) {
                        tables.insert(predicate.clone(), self.table(shared, predicate)?);
                    }
                    let pairs = match &near {
                        Some(near) => near.iter().collect(),
                        None => tables[predicate].select([&things[first], &things[last]]),
                    };
                    for (pair, why) in pairs {
                        let mut things = things.clone();
                        if [first, last]
                            .into_iter()
                            .zip(pair)
                            .all(|(it, thing)| things[it].get_or_insert(thing.clone()) == thing)
                        {
                            longer.push((things, self.reasons.union(reason, *why)));
                        }
                        shared.budget -= 8;
                    }
                    if shared.budget < 0 {
                        return Err(Stop::OutOfBudget);
                    }
                }
                return Ok(longer);
            }
        }
        Ok(matches)
    }

    fn conclude(&mut self, shared: &mut Shared, atom: &Atom, things: &[Option<Thing>], mut reason: Reason) -> Step {
        let (first, last) = (atom.arguments[0], atom.arguments[atom.arguments.len() - 1]);
        // An earlier conclusion may have merged them.
        let [a, b] = [first, last].map(|variable| {
            let (survivor, why) = self.survivor(node(things, variable)?);
            reason = self.reasons.union(reason, why);
            Some(survivor)
        });
        match (&atom.predicate, a, b, value(things, last)) {
            (&Predicate::Class(class), Some(a), ..) => self.add(shared, a, class, reason),
            (&Predicate::Link(role), Some(a), Some(b), _) => self.link(shared, a, role, b, reason),
            (&Predicate::Value(property), Some(a), _, Some(value)) => {
                let concept = has_value(shared, property, value.clone());
                self.add(shared, a, concept, reason)
            }
            (Predicate::Same, Some(a), Some(b), _) if a != b => self.merge(shared, a, b, reason),
            (Predicate::Different, Some(a), Some(b), _) if a == b || self.are_apart(a, b).is_none() => {
                self.set_apart(a, b, reason)
            }
            (Predicate::Range(set), _, _, Some(value)) if !set.contains(value) => Err(Stop::Clash(reason)),
            _ => Ok(()),
        }
    }

    pub fn claims(&self, shared: &Shared, node: NodeId) -> Vec<Claim> {
        let claim = |concept: Concept| match *shared.rules.concepts.expression(concept) {
            Expression::Data(number) => Some((number, !concept.is_negated())),
            _ => None,
        };
        self.graph[node].values.iter().filter_map(|fact| claim(fact.concept)).collect()
    }
}
