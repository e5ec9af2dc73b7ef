//! Sets of subsumers, shared between contexts.
//!
//! A set is a chain of immutable *segments*: some concepts on top of a parent segment, which is usually the set of a
//! told superclass. No concept stands twice in a chain. A parent lies before its children in the one arena, so
//! truncating the arena undoes the latest work.

use crate::index::{Concept, flag};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Segment(u32);

impl Segment {
    /// The empty set, at the bottom of every chain.
    pub const EMPTY: Segment = Segment(0);
}

/// The words of a segment's header. Its concepts follow, the named classes first.
#[derive(Clone, Copy)]
enum Field {
    Parent,
    Owner,
    Len,
    /// The next three count the whole chain.
    Size,
    Named,
    WatchCost,
    /// The nearest segment below with a concept that links pass on.
    Exporting,
    /// The depth, and below it the `summary` bits.
    DepthAndSummary,
}
const HEADER: usize = 8;

/// A set of more concepts than this is worth shortcuts. Real ontologies have no such set.
const LARGE: u32 = if cfg!(feature = "testing") { 3 } else { 1024 };

pub mod summary {
    pub const BOTTOM: u32 = 1;
    pub const OPEN: u32 = 2;
    /// Some concept of the set is `LOCAL`.
    pub const LOCAL: u32 = 4;
    /// Of this segment alone: some concept is a `FILLER` or `COMPOSABLE`.
    pub(super) const EXPORTS: u32 = 8;
    /// During a survey: some concept of the set is `MARKED`.
    pub(super) const HIT: u32 = 16;
    pub(super) const BITS: u32 = 5;
}

pub struct Store {
    words: Vec<Concept>,
    /// The summaries of all sets that were ever made.
    seen: u32,
    /// The size of the largest of them.
    largest: u32,
}

/// The concepts of a set, from the top. A stack of adaptors would cost a call each in the build for size.
pub struct Concepts<'a> {
    store: &'a Store,
    own: &'a [Concept],
    below: Segment,
    named_only: bool,
}

impl Iterator for Concepts<'_> {
    type Item = Concept;

    fn next(&mut self) -> Option<Concept> {
        loop {
            if let [first, rest @ ..] = self.own {
                self.own = rest;
                return Some(*first);
            }
            let (store, segment) = (self.store, self.below);
            if segment == Segment::EMPTY {
                return None;
            }
            self.own = if self.named_only { store.own_named(segment) } else { store.own(segment) };
            self.below = store.parent(segment);
        }
    }
}

impl Store {
    /// Memory that is reserved and not used costs nothing, and moving the arena would.
    pub fn for_contexts(count: usize) -> Self {
        let mut words = Vec::with_capacity(count.min(1 << 20) * 3 * HEADER);
        words.resize(HEADER, Concept(0));
        Self { words, seen: 0, largest: 0 }
    }

    /// If not, no set has ⊥.
    pub fn has_had_bottom(&self) -> bool {
        self.seen & summary::BOTTOM != 0
    }

    /// If not, no set is `OPEN`.
    pub fn has_had_open(&self) -> bool {
        self.seen & summary::OPEN != 0
    }

    #[inline(always)]
    pub fn has_had_large(&self) -> bool {
        self.largest > LARGE
    }

    #[inline(always)]
    pub fn is_large(&self, set: Segment) -> bool {
        self.has_had_large() && self.size(set) > LARGE
    }

    #[inline(always)]
    fn get(&self, segment: Segment, field: Field) -> u32 {
        self.words[segment.0 as usize + field as usize].0
    }

    #[inline(always)]
    pub fn parent(&self, segment: Segment) -> Segment {
        Segment(self.get(segment, Field::Parent))
    }

    /// The context that made it.
    #[inline(always)]
    pub fn owner(&self, segment: Segment) -> Concept {
        Concept(self.get(segment, Field::Owner))
    }

    /// The number of segments in the chain.
    #[inline(always)]
    pub fn depth(&self, segment: Segment) -> usize {
        (self.get(segment, Field::DepthAndSummary) >> summary::BITS) as usize
    }

    #[inline(always)]
    pub fn has(&self, set: Segment, summary: u32) -> bool {
        self.get(set, Field::DepthAndSummary) & summary != 0
    }

    #[inline(always)]
    pub fn size(&self, set: Segment) -> u32 {
        self.get(set, Field::Size)
    }

    /// The number of named classes in the set.
    #[inline(always)]
    pub fn named_count(&self, set: Segment) -> u32 {
        self.get(set, Field::Named)
    }

    /// The total length of the set's `watched` rows, when it was made.
    #[inline(always)]
    pub fn watch_cost(&self, set: Segment) -> usize {
        self.get(set, Field::WatchCost) as usize
    }

    /// The concepts of this one segment.
    #[inline(always)]
    pub fn own(&self, segment: Segment) -> &[Concept] {
        &self.words[segment.0 as usize + HEADER..][..self.get(segment, Field::Len) as usize]
    }

    #[inline(always)]
    pub fn own_named(&self, segment: Segment) -> &[Concept] {
        &self.own(segment)[..(self.named_count(segment) - self.named_count(self.parent(segment))) as usize]
    }

    #[inline]
    pub fn chain(&self, set: Segment) -> impl Iterator<Item = Segment> {
        std::iter::successors(Some(set), |&segment| Some(self.parent(segment))).take_while(|&at| at != Segment::EMPTY)
    }

    /// The same set, without the empty segments at its top.
    pub fn trimmed(&self, set: Segment) -> Segment {
        self.chain(set).find(|&segment| !self.own(segment).is_empty()).unwrap_or_default()
    }

    #[inline]
    pub fn concepts(&self, set: Segment) -> Concepts<'_> {
        Concepts { store: self, own: &[], below: set, named_only: false }
    }

    #[inline]
    pub fn named(&self, set: Segment) -> Concepts<'_> {
        Concepts { named_only: true, ..self.concepts(set) }
    }

    /// Those that are `LOCAL`.
    pub fn locals(&self, mut set: Segment, flags: &[u8]) -> Vec<Concept> {
        let mut locals = Vec::new();
        while self.has(set, summary::LOCAL) {
            for &concept in self.own(set) {
                if flags[concept.index()] & flag::LOCAL != 0 {
                    locals.push(concept);
                }
            }
            set = self.parent(set);
        }
        locals
    }

    pub fn contains(&self, set: Segment, concept: Concept) -> bool {
        self.chain(set).any(|segment| self.own(segment).contains(&concept))
    }

    /// The segment itself if it has a concept that links pass on, else the nearest below it that has.
    #[inline(always)]
    pub fn exporting(&self, segment: Segment) -> Segment {
        if self.has(segment, summary::EXPORTS) { segment } else { self.exporting_below(segment) }
    }

    /// Calls `visit` with each concept that has the flag, `FILLER` or `COMPOSABLE`, and is in `new` but not in `old`.
    #[inline]
    pub fn each_exported(&self, new: Segment, old: Segment, flags: &[u8], flag: u8, mut visit: impl FnMut(Concept)) {
        let mut segment = self.exporting(new);
        while segment > old {
            for &concept in self.own(segment) {
                if flags[concept.index()] & flag != 0 {
                    visit(concept);
                }
            }
            segment = self.exporting_below(segment);
        }
    }

    #[inline(always)]
    fn exporting_below(&self, segment: Segment) -> Segment {
        Segment(self.get(segment, Field::Exporting))
    }

    /// The set of `parent` and `concepts`, which it must not have yet.
    pub fn push(
        &mut self,
        parent: Segment,
        owner: Concept,
        concepts: &[Concept],
        flags: &[u8],
        watch_cost: usize,
    ) -> Segment {
        let start = self.words.len();
        self.words.extend_from_slice(&[Concept(0); HEADER]);
        self.words.extend_from_slice(concepts);
        let own = &mut self.words[start + HEADER..];
        let (mut named, mut last, mut seen) = (0, own.len(), 0);
        let mut bits = 0;
        for &concept in concepts {
            let flags = flags[concept.index()];
            seen |= flags;
            bits |= if concept <= Concept::OPEN { concept.0 } else { 0 };
            let is_named = usize::from(flags & flag::NAMED != 0);
            last -= 1 - is_named;
            own[if is_named == 1 { named } else { last }] = concept;
            named += is_named;
        }
        let header = [
            parent.0,
            owner.0,
            concepts.len() as u32,
            self.size(parent) + concepts.len() as u32,
            self.named_count(parent) + named as u32,
            watch_cost.min(u32::MAX as usize) as u32,
        ];
        self.words[start..start + header.len()].copy_from_slice(&header.map(Concept));
        self.seen |= bits;
        self.largest = self.largest.max(self.size(Segment(start as u32)));
        self.summarise(Segment(start as u32), bits, seen & !flag::MARKED);
        Segment(start as u32)
    }

    /// Writes what a header says of flags, given those of the segment's own concepts together.
    #[inline]
    fn summarise(&mut self, segment: Segment, mut bits: u32, flags: u8) {
        let parent = self.parent(segment);
        let when = |flag: u8, bit: u32| if flags & flag != 0 { bit } else { 0 };
        bits |= when(flag::LOCAL, summary::LOCAL)
            | when(flag::FILLER | flag::COMPOSABLE, summary::EXPORTS)
            | when(flag::MARKED, summary::HIT);
        let inherited = self.get(parent, Field::DepthAndSummary) & !summary::EXPORTS;
        self.words[segment.0 as usize + Field::Exporting as usize].0 = self.exporting(parent).0;
        self.words[segment.0 as usize + Field::DepthAndSummary as usize].0 = (inherited + (1 << summary::BITS)) | bits;
    }

    /// The sets that have a `MARKED` concept. Their headers are brought up to date with the flags, which an edit changes.
    pub fn survey(&mut self, flags: &[u8]) -> Vec<Segment> {
        let (mut segment, mut hits) = (Segment(HEADER as u32), Vec::new());
        while (segment.0 as usize) < self.words.len() {
            segment = self.survey_some(segment, flags, &mut hits);
        }
        for hit in &hits {
            self.words[hit.0 as usize + Field::DepthAndSummary as usize].0 &= !summary::HIT;
        }
        hits
    }

    /// Goes on for a while from this segment, and tells where it stopped.
    #[inline(never)]
    fn survey_some(&mut self, mut segment: Segment, flags: &[u8], hits: &mut Vec<Segment>) -> Segment {
        let end = self.words.len().min(segment.0 as usize + 4096);
        while (segment.0 as usize) < end {
            let own = self.own(segment);
            let next = Segment(segment.0 + (HEADER + own.len()) as u32);
            let seen = own.iter().fold(0, |seen, concept| seen | flags[concept.index()]);
            let parent = self.parent(segment);
            if seen & flag::MARKED != 0
                || hits.first().is_some_and(|&first| first <= parent) && self.has(parent, summary::HIT)
            {
                let bits = self.get(segment, Field::DepthAndSummary) & (summary::BOTTOM | summary::OPEN);
                self.summarise(segment, bits, seen);
                hits.push(segment);
            }
            segment = next;
        }
        segment
    }

    /// All of them in order, from the empty one.
    pub fn segments(&self) -> impl Iterator<Item = Segment> {
        let next =
            |&at: &Segment| Some(Segment(at.0 + (HEADER + self.own(at).len()) as u32)).filter(|&it| it < self.end());
        std::iter::successors(Some(Segment::EMPTY), next)
    }

    /// Where the next segment will start.
    pub fn end(&self) -> Segment {
        Segment(self.words.len() as u32)
    }

    pub fn truncate(&mut self, end: Segment) {
        self.words.truncate(end.0 as usize);
    }

    pub fn weight(&self) -> usize {
        self.words.len()
    }
}

// `push` reads the two summary bits off the concepts' ids.
const _: () = assert!(Concept::BOTTOM.0 == summary::BOTTOM && Concept::OPEN.0 == summary::OPEN);
