//! Which context runs next, and in what order the rules are applied to it. Any order gives the same result.

use super::context::{Context, FOLLOWS, Message, NONE, State};
use super::{Saturation, Segment, summary};
use crate::index::{Concept, Definition, LinkKind, Role, flag};
use elver_support::strides;

impl Saturation {
    /// Saturates each class, and then hands it to `done`. Runs may take turns between a long chain and sets that have
    /// little in common with it, so the marks of several are kept. That is safe only here, where no flag changes.
    pub fn saturate_each(&mut self, classes: &[Concept], mut done: impl FnMut(&Self, Concept)) {
        self.run.spares = Some(Vec::new());
        strides::for_each(classes, |class| {
            self.saturate(class);
            done(self, class);
        });
        self.run.spares = None;
    }

    /// Closes a context, and all that it needs, under the rules.
    pub fn saturate(&mut self, concept: Concept) -> Segment {
        if self.context(concept).state != State::Run {
            self.stack.push(concept);
            self.settle();
        }
        self.subsumers(concept)
    }

    pub(crate) fn settle(&mut self) {
        while self.step() {}
        self.messages.clear();
        self.free_message = NONE;
    }

    /// One call for each context, because V8 only optimises a function that returns.
    #[inline(never)]
    fn step(&mut self) -> bool {
        let Some(concept) = self.stack.pop().or_else(|| self.woken.pop_front()) else { return false };
        let Context { state, inbox, .. } = self.context(concept);
        if state == State::Run {
            if inbox != NONE {
                self.resume(concept);
            }
            return true;
        }
        self.touch(concept).state = State::Waiting;
        let height = self.stack.len();
        self.stack.push(concept);
        self.gather(concept);
        // In a cycle of names, the first that was met runs first, and the others share its subsumers.
        let is_name = |concept: Concept| self.index.name(concept).is_some();
        let is_waiting = |it: &&Concept| self.context(**it).state == State::Waiting && is_name(**it) && **it != concept;
        if let Some(&first) = self.run.wanted.iter().find(is_waiting).filter(|_| is_name(concept)) {
            self.gather(first);
            self.start(first);
            return true;
        }
        for at in 0..self.run.wanted.len() {
            let wanted = self.run.wanted[at];
            if self.context(wanted).state == State::Unseen && self.has_context(wanted) {
                self.stack.push(wanted);
            }
        }
        if self.stack.len() == height + 1 {
            // It stays on the stack, below what its run asks for, to take in their results before others build on it.
            self.start(concept);
            if self.stack.len() == height + 1 {
                self.stack.pop();
            }
        }
        true
    }

    /// Whether it pays to saturate a concept on its own before one that needs it.
    #[inline]
    fn has_context(&self, concept: Concept) -> bool {
        self.index.has(concept, flag::NAMED)
            || self.run.target == Some(concept)
            || !matches!(self.index.definition(concept), Definition::Opaque | Definition::HasSelf(_))
    }

    /// Fills `wanted` with the contexts that a first run will include or follow, as far as that is known.
    fn gather(&mut self, root: Concept) {
        self.run.wanted.clear();
        self.run.target = None;
        match self.index.definition(root) {
            Definition::And { .. } => self.index.parts(root).iter().for_each(|&part| self.run.wanted.push(part)),
            Definition::Link { role, target, .. } => {
                self.run.target = Some(target);
                self.run.wanted.push(target);
                let set = self.subsumers(target);
                self.run.covered = self.stage(set).unwrap_or_default();
                if self.run.covered != Segment::EMPTY {
                    self.weaken_link(role, self.store.owner(self.run.covered));
                }
                self.compose_links(role, set, self.run.covered);
            }
            _ => self.index.told.row(root).iter().for_each(|&told| self.run.wanted.push(told)),
        }
        if root != Concept::TOP {
            self.run.wanted.push(Concept::TOP);
        }
        if self.store.has_had_large() {
            self.want_defined_parents(root);
        }
    }

    /// The first run, after [`Self::gather`]. It builds on the largest set that it includes.
    fn start(&mut self, root: Concept) {
        self.run.root = root;
        self.touch(root).state = State::Run;
        let definition = self.index.definition(root);
        let included = usize::from(self.run.target.is_some());
        let (mut base, mut largest) = (None, 0);
        for &wanted in &self.run.wanted[included..] {
            let size = self.store.size(self.subsumers(wanted));
            if size > largest {
                (base, largest) = (Some(wanted), size);
            }
        }
        let set = base.map_or(Segment::EMPTY, |base| self.subscribe(base, 0));
        self.load(set);
        if definition.is_recorded() {
            self.mark_new(root);
            if included > 0 {
                self.derive_told(root);
            }
        }
        let is_intersection = matches!(definition, Definition::And { .. });
        for at in included..self.run.wanted.len() {
            let wanted = self.run.wanted[at];
            if Some(wanted) == base {
                continue;
            }
            let shares = match self.index.definition(wanted) {
                Definition::And { .. } => is_intersection,
                _ => self.context(wanted).state == State::Run && !self.index.has(wanted, flag::MARKED),
            };
            if shares {
                self.include(wanted);
            } else {
                self.derive(wanted);
            }
        }
        match definition {
            Definition::Link { role, target, kind } => {
                // Chains go by this twin. The stated link may also be put together, and is then not worth following.
                if kind == LinkKind::Stated && self.index.roles.is_right_half(role) {
                    let twin = self.index.derived_link(role, target, LinkKind::Derived);
                    self.mark_new(twin);
                }
                let subsumers = self.subscribe(target, FOLLOWS);
                self.follow(role, subsumers, self.run.covered);
            }
            Definition::Data(atom) => self.match_ranges(atom),
            _ => {}
        }
        for at in 0..self.members.facts.len() {
            self.derive(self.members.facts[at]);
        }
        self.close(set, true);
    }

    #[inline(never)]
    fn resume(&mut self, root: Concept) {
        self.run.root = root;
        let own = self.subsumers(root);
        let base = if self.store.has_had_large() { self.larger_base(root) } else { None };
        let set = base.unwrap_or(own);
        self.load(set);
        if base.is_some() {
            self.merge(own, Segment::EMPTY);
        }
        while let Some(message) = self.receive(root) {
            match (message, self.index.definition(root)) {
                (Message::Merge(new, old), _) => self.merge(new, old),
                (Message::Follow(new, old), Definition::Link { role, .. }) => {
                    self.follow(role, new, old);
                    self.run.wanted.clear();
                    self.compose_links(role, new, old);
                    self.run.todo.append(&mut self.run.wanted);
                }
                (Message::Follow(..), _) => {}
                (Message::Include(other), _) => self.include(other),
                (Message::Derive(concept), _) => self.derive(concept),
            }
        }
        self.close(set, base.is_some());
    }

    /// Applies the rules until nothing is new, and stores the result on top of the loaded set. That is another
    /// context's where this is the `first` run on it.
    fn close(&mut self, loaded: Segment, first: bool) {
        self.run.watch_cost = self.store.watch_cost(loaded);
        let (mut joined, mut examined) = (0, 0);
        let mut loops_due = first && self.index.has_loops && self.store.has(loaded, summary::LOCAL);
        let mut values_due = self.run.root == Concept::TOP;
        loop {
            while let Some(concept) = self.run.todo.pop() {
                self.add(concept);
            }
            let end = self.run.fresh.len();
            if joined < end {
                self.compose_conjunctions(joined);
                joined = end;
                continue;
            }
            let is_local = |concept: &&Concept| self.index.has(**concept, flag::LOCAL);
            for &concept in self.run.fresh[examined..].iter().filter(is_local) {
                values_due |= self.index.atom(concept).is_some() || self.index.data.guards.is_guard(concept);
                loops_due |= matches!(self.index.definition(concept), Definition::HasSelf(_));
            }
            examined = end;
            if std::mem::take(&mut loops_due) {
                self.apply_self_restrictions();
            }
            if values_due {
                values_due = self.apply_values();
            }
            if self.run.todo.is_empty() && self.run.fresh.len() == end {
                break;
            }
        }
        let mut set = loaded;
        // An edit finds a link's target by its segment. A silent link is no target, and long runs of them add nothing.
        let is_silent =
            || matches!(self.index.definition(self.run.root), Definition::Link { kind: LinkKind::Silent, .. });
        if !self.run.fresh.is_empty() || first && !is_silent() {
            set = self.store.push(loaded, self.run.root, &self.run.fresh, &self.index.flags, self.run.watch_cost);
            self.run.path.push(set);
            self.run.fresh.clear();
        }
        if !self.run.merged.is_empty() {
            self.note_host(set);
        }
        self.publish(self.run.root, set, !first);
    }

    /// Takes in that the running link's target has grown from `old` to `new`.
    fn follow(&mut self, role: Role, new: Segment, old: Segment) {
        self.propagate_bottom(new);
        self.compose_existentials(role, new, old);
    }

    /// Takes in a concept that is to be taken apart, through its own context where that shares work.
    fn add(&mut self, concept: Concept) {
        if self.index.has(concept, flag::MARKED) {
            return;
        }
        let by_context = match self.index.definition(concept) {
            // A class that is inferred is mostly implied by better links than those of its own context.
            Definition::Class(_) => concept == Concept::TOP,
            Definition::And { .. } | Definition::Opaque | Definition::HasSelf(_) => false,
            Definition::Individual(_) | Definition::Link { .. } | Definition::Data(_) => true,
        };
        if by_context {
            self.include(concept);
        } else {
            self.mark_new(concept);
            self.derive_told(concept);
        }
    }

    /// A derived link's context is never a target, and needs no loop.
    #[inline(never)]
    fn apply_self_restrictions(&mut self) {
        if matches!(self.index.definition(self.run.root), Definition::Link { kind, .. } if kind != LinkKind::Stated) {
            return;
        }
        for concept in self.marked_locals() {
            if let Definition::HasSelf(role) = self.index.definition(concept) {
                self.decompose_self(role);
            }
        }
    }
}
