//! How growth reaches the contexts that were run too early to see it.

use super::context::{Edge, FOLLOWS, Message, NONE, State};
use super::{Saturation, Segment};
use crate::index::Concept;
use elver_support::strides::cold;

impl Saturation {
    /// Makes the running context a dependent of `source`, and gives the subsumers that it has so far.
    #[inline]
    pub(crate) fn subscribe(&mut self, source: Concept, follows: u32) -> Segment {
        let edge = self.edges.len() as u32;
        let context = self.touch(source);
        let (next, subsumers, state) = (context.dependents, context.subsumers, context.state);
        context.dependents = edge;
        self.edges.push(Edge { dependent: self.run.root.0 | follows, next });
        if state == State::Unseen {
            self.stack.push(source);
        }
        subsumers
    }

    /// The dependent of an edge, unless it has been reset since.
    #[inline]
    fn dependent(&self, edge: u32) -> Option<Concept> {
        let dependent = Concept(self.edges[edge as usize].dependent & !FOLLOWS);
        (self.first_edges.is_empty() || cold(|| self.first_edges.get(&dependent).is_none_or(|&first| first <= edge)))
            .then_some(dependent)
    }

    /// Its dependents as its edges have them, with `FOLLOWS`.
    pub(super) fn edges_from(&self, source: Concept) -> impl Iterator<Item = u32> {
        let listed = |edge: u32| (edge != NONE).then_some(edge);
        let edges = std::iter::successors(listed(self.context(source).dependents), move |&edge| {
            listed(self.edges[edge as usize].next)
        });
        edges.filter(|&edge| self.dependent(edge).is_some()).map(|edge| self.edges[edge as usize].dependent)
    }

    pub(crate) fn dependents(&self, source: Concept) -> impl Iterator<Item = Concept> {
        self.edges_from(source).map(|dependent| Concept(dependent & !FOLLOWS))
    }

    /// Records a context's new subsumers, and tells its dependents. `is_on_top` says that their chain has the old ones.
    pub(crate) fn publish(&mut self, concept: Concept, new: Segment, is_on_top: bool) {
        let context = self.touch(concept);
        let (old, mut at) = (std::mem::replace(&mut context.subsumers, new), context.dependents);
        if new == old {
            return;
        }
        let old = if is_on_top { old } else { Segment::EMPTY };
        if context.inhabited {
            self.members.unvisited.push(concept);
        }
        while let Some(&Edge { dependent, next }) = self.edges.get(at as usize) {
            let message = if dependent & FOLLOWS == 0 { Message::Merge(new, old) } else { Message::Follow(new, old) };
            self.dependent(at).into_iter().for_each(|dependent| self.send(dependent, message));
            at = next;
        }
    }

    /// The context must have been run.
    pub(crate) fn send(&mut self, to: Concept, message: Message) {
        let slot = match self.messages.get(self.free_message as usize) {
            Some(&(_, next)) => std::mem::replace(&mut self.free_message, next),
            None => {
                self.messages.push((message, NONE));
                self.messages.len() as u32 - 1
            }
        };
        let next = std::mem::replace(&mut self.touch(to).inbox, slot);
        self.messages[slot as usize] = (message, next);
        if next == NONE {
            self.woken.push_back(to);
        }
    }

    pub(crate) fn receive(&mut self, concept: Concept) -> Option<Message> {
        let slot = self.context(concept).inbox;
        let (message, next) = *self.messages.get(slot as usize)?;
        self.touch(concept).inbox = next;
        self.messages[slot as usize].1 = std::mem::replace(&mut self.free_message, slot);
        Some(message)
    }
}
