//! Which constructs an ontology has. Most have few of them, and a search for any other needs no pass.

use super::Construct;

/// A set of constructs. It has a place for each byte, so that no look-up needs a check.
#[derive(Clone)]
pub struct Census([bool; 256]);

impl Default for Census {
    fn default() -> Self {
        Self([false; 256])
    }
}

impl Census {
    #[inline(always)]
    pub fn note(&mut self, construct: Construct) {
        self.0[construct as usize] = true;
    }

    #[inline(always)]
    pub fn has(&self, construct: Construct) -> bool {
        self.0[construct as usize]
    }

    /// The part that is wanted, unless that is empty.
    pub fn part(&self, wanted: &dyn Fn(Construct) -> bool) -> Option<Self> {
        let mut part = None;
        for &construct in Construct::ALL.iter().filter(|&&construct| self.has(construct) && wanted(construct)) {
            part.get_or_insert_with(Self::default).note(construct);
        }
        part
    }
}
