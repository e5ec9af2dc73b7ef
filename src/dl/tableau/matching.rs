//! Finds the matches of a rule's body among the nodes of the named individuals.

use super::graph::{Fact, NodeId};
use super::reasons::Reason;
use super::state::{Shared, Step, Stop, Tableau};
use crate::concepts::Concept;
use crate::data::Claim;
use crate::program::{Atom, Predicate, Rule, Unclear};
use elver_datatypes::values::Value;
use elver_support::hash::{Map, Set};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Thing {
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

/// Nodes, each with why it is that of a named individual, or in a class.
type Nodes = Vec<(NodeId, Reason)>;

/// What one pass over the rules has needed whole, as it stood then.
#[derive(Default)]
pub(super) struct Tables {
    named: Option<Nodes>,
    /// For the classes and properties in the bodies of rules: at least the named nodes that can be their first argument.
    subjects: Option<Map<Predicate, Nodes>>,
    pairs: Map<Predicate, Table>,
}

/// So many grown nodes are always worth starting from, and so is an atom about one in this many of the individuals.
const FEW_STARTS: usize = 16;

/// What each variable stands for, and why the atoms so far hold.
type Match = (Vec<Option<Thing>>, Reason);

pub(super) fn node(things: &[Option<Thing>], variable: usize) -> Option<NodeId> {
    if let Some(Thing::Node(node)) = things[variable] { Some(node) } else { None }
}

pub(super) fn value(things: &[Option<Thing>], variable: usize) -> Option<&Value> {
    if let Some(Thing::Value(value)) = &things[variable] { Some(value) } else { None }
}

impl Tableau {
    /// The nodes of the named individuals.
    pub(super) fn named_nodes(&mut self, shared: &mut Shared) -> Step<Nodes> {
        let (mut named, mut seen) = (Vec::new(), Set::default());
        for at in 0..shared.program.named.len() {
            let (node, why) = self.node_of(shared, shared.program.named[at])?;
            named.extend(seen.insert(node).then_some((node, why)));
        }
        Ok(named)
    }

    /// The nominal by which a node is that of a named individual, if it is.
    pub(super) fn name_of(&self, shared: &Shared, node: NodeId) -> Option<Fact> {
        let node = Some(&self.graph[node]).filter(|node| node.parent.is_none())?;
        let is_name =
            |concept| shared.rules.is_nominal(concept) && shared.program.named.binary_search(&concept).is_ok();
        node.label.iter().find(|fact| is_name(fact.concept)).copied()
    }

    fn why_named(&self, shared: &Shared, node: NodeId) -> Option<Reason> {
        self.name_of(shared, node).map(|fact| fact.reason)
    }

    /// Those of the named nodes of which a rule can tell more than at a mark.
    pub(super) fn grown_individuals(&self, shared: &Shared, mark: usize) -> Nodes {
        let grown = self.graph.grown_roots(mark).into_iter().filter(|it| self.why_named(shared, it.1).is_some());
        let mut grown: Vec<_> = grown.filter_map(|(node, _)| Some((node, self.why_named(shared, node)?))).collect();
        grown.dedup();
        grown
    }

    /// The matches of a rule's body: all, or at least those that have one of the `grown` nodes.
    pub(super) fn matches(
        &mut self,
        shared: &mut Shared,
        tables: &mut Tables,
        rule: &Rule,
        grown: Option<&[(NodeId, Reason)]>,
    ) -> Step<Vec<Match>> {
        let (blank, most) = (vec![None; rule.variables], shared.program.named.len().max(FEW_STARTS));
        let grown = grown.filter(|grown| grown.len() * rule.orders.len() <= most);
        // Listing the subjects takes a pass over all individuals, which a few grown ones are not worth.
        let are_many = grown.is_none_or(|grown| grown.len() * shared.program.rules.len() > most);
        let rarest = if are_many { self.rarest_atom(shared, tables, rule)? } else { None };
        let (starts, only) = match (rarest, grown) {
            (Some((variable, subjects)), _) if subjects.len() <= grown.map_or(most / FEW_STARTS, <[_]>::len) => {
                (subjects.clone(), Some(variable))
            }
            (_, Some(grown)) => (grown.to_vec(), None),
            _ => {
                let refine = |matches, atom| self.refine(shared, tables, atom, matches, false);
                return rule.body.iter().try_fold(vec![(blank, Reason::NONE)], refine);
            }
        };
        let mut all = Vec::new();
        for (variable, order) in rule.orders.iter().filter(|it| only.is_none_or(|only| only == it.0)) {
            let start = starts.iter().map(|&(node, why)| {
                let mut things = blank.clone();
                things[*variable] = Some(Thing::Node(node));
                (things, why)
            });
            let refine = |matches, &at: &usize| self.refine(shared, tables, &rule.body[at], matches, true);
            all.extend(order.iter().try_fold(start.collect(), refine)?);
        }
        Ok(all)
    }

    /// Of the atoms in a rule's body, the one with the fewest subjects: its first variable, and those subjects.
    fn rarest_atom<'a>(
        &mut self,
        shared: &mut Shared,
        tables: &'a mut Tables,
        rule: &Rule,
    ) -> Step<Option<(usize, &'a Nodes)>> {
        if tables.subjects.is_none() {
            let named = self.named_once(shared, tables)?;
            tables.subjects = Some(self.subjects(shared, named));
        }
        let subjects = |atom: &Atom| Some((atom.arguments[0], tables.subjects.as_ref()?.get(&atom.predicate)?));
        Ok(rule.body.iter().filter_map(subjects).min_by_key(|it| it.1.len()))
    }

    /// One pass over the named nodes serves all rules.
    fn subjects(&self, shared: &Shared, named: Nodes) -> Map<Predicate, Nodes> {
        let Shared { rules, program, .. } = shared;
        let is_listed = |predicate: &&Predicate| match predicate {
            Predicate::Class(class) => *class != Concept::TOP,
            other => matches!(other, Predicate::Link(_) | Predicate::Value(_)),
        };
        let predicates = program.rules.iter().flat_map(|rule| &rule.body).map(|atom| &atom.predicate).filter(is_listed);
        let mut subjects: Map<Predicate, Nodes> = predicates.map(|it| (it.clone(), Vec::new())).collect();
        for (id, why) in named {
            let classes = self.graph[id].label.iter().map(|fact| Predicate::Class(fact.concept));
            let roles = self.graph[id].edges.iter().flat_map(|edge| rules.roles.supers(edge.role));
            let marked = self.graph[id].label.iter().filter_map(|fact| Some(program.ends.meaning(fact.concept)?.0));
            let claims = self.claims(shared, id).into_iter().filter(|claim| claim.1);
            let values = claims.flat_map(|claim| rules.data.properties_with_values(claim.0)).map(Predicate::Value);
            for predicate in classes.chain(roles.copied().chain(marked).map(Predicate::Link)).chain(values) {
                if let Some(nodes) = subjects.get_mut(&predicate).filter(|it| it.last() != Some(&(id, why))) {
                    nodes.push((id, why));
                }
            }
        }
        subjects
    }

    fn named_once(&mut self, shared: &mut Shared, tables: &mut Tables) -> Step<Nodes> {
        let named = tables.named.take().map_or_else(|| self.named_nodes(shared), Ok)?;
        shared.budget -= named.len() as i64;
        Ok(tables.named.insert(named).clone())
    }

    #[inline(never)]
    fn table(&mut self, shared: &mut Shared, tables: &mut Tables, predicate: &Predicate) -> Step<Table> {
        let mut rows = Vec::new();
        match predicate {
            Predicate::Individual(nominal) => {
                let (node, why) = self.node_of(shared, *nominal)?;
                rows.push(([Thing::Node(node), Thing::Node(node)], why));
            }
            Predicate::Literal(value) => rows.push(([0, 1].map(|_| Thing::Value(value.clone())), Reason::NONE)),
            _ => {
                let subjects = tables.subjects.as_ref().and_then(|subjects| subjects.get(predicate)).cloned();
                for (node, named) in subjects.map_or_else(|| self.named_once(shared, tables), Ok)? {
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
    #[inline(never)]
    fn row(&mut self, shared: &Shared, predicate: &Predicate, id: NodeId) -> Vec<(Thing, Reason)> {
        let (node, rules) = (&self.graph[id], &shared.rules);
        let ends: Vec<(NodeId, Reason)> = match *predicate {
            Predicate::Class(class) => return Vec::from_iter(node.has(class).map(|why| (Thing::Node(id), why))),
            Predicate::Value(property) => {
                let stated = |(number, holds): Claim| rules.data.value_of(number, property).filter(|_| holds)?;
                let values = self.claims(shared, id).into_iter().zip(&node.values);
                return values.filter_map(|(claim, fact)| Some((Thing::Value(stated(claim)?), fact.reason))).collect();
            }
            Predicate::Link(role) if !rules.roles.is_simple(role) => {
                let end = |fact: &Fact| {
                    let (_, nominal) = shared.program.ends.meaning(fact.concept).filter(|it| it.0 == role)?;
                    Some((self.graph.home(nominal)?, fact.reason))
                };
                node.label.iter().filter_map(end).collect()
            }
            Predicate::Link(role) => {
                node.edges.iter().filter(|it| rules.roles.is_sub(it.role, role)).map(|it| (it.to, it.reason)).collect()
            }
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
    #[inline(never)]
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
    #[inline(never)]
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
                    if near.is_none() && !tables.pairs.contains_key(predicate) {
                        let table = self.table(shared, tables, predicate)?;
                        tables.pairs.insert(predicate.clone(), table);
                    }
                    let pairs = match &near {
                        Some(near) => near.iter().collect(),
                        None => tables.pairs[predicate].select([&things[first], &things[last]]),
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

    pub fn claims(&self, shared: &Shared, node: NodeId) -> Vec<Claim> {
        claims(shared, &self.graph[node].values)
    }
}

#[inline(never)]
pub(super) fn claims(shared: &Shared, facts: &[Fact]) -> Vec<Claim> {
    facts.iter().filter_map(|fact| shared.rules.claim(fact.concept)).collect()
}
