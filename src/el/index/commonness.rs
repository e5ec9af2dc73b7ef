//! A guess, before the saturation, at how many contexts will have each concept. It only decides under which conjunct a rule
//! is watched. At 370,000 concepts it spares over half the rules that would be read, and 3 to 6% of the time.

use super::{Concept, Definition, Index, flag};
use elver_support::strides;

impl Index {
    /// Concepts must be numbered in the walk's order, where most come after what they need, and `told` must be flushed.
    #[inline(never)]
    pub(super) fn commonness(&self) -> Vec<f32> {
        let count = self.flags.len();
        let mut guesses = vec![1.0f32; count];
        // A concept is as common as all that need it together.
        strides::for_each_index(count, |from_end| {
            let concept = Concept((count - 1 - from_end) as u32);
            let own = guesses[concept.index()];
            let definition = self.definition(concept);
            let needs = match &definition {
                Definition::Link { target, .. } => std::slice::from_ref(target),
                _ if self.has(concept, flag::NAMED) => self.told.row(concept),
                _ => self.parts(concept),
            };
            needs.iter().for_each(|needed| guesses[needed.index()] += own);
        });
        // What rules put together is about as common as its rarest part. Existentials nest in groups, and groups in existentials.
        let spread_to_existentials = |guesses: &mut [f32]| {
            strides::for_each(self.existentials.pending(), |(filler, existential)| {
                let whole = existential.whole.index();
                guesses[whole] = guesses[whole].max(guesses[filler.index()]);
            });
        };
        spread_to_existentials(&mut guesses);
        self.conjunctions.each_pending(|result, conjuncts| {
            if !self.has(result, flag::NAMED) {
                let rarest = conjuncts.iter().fold(f32::MAX, |least, it| least.min(guesses[it.index()]));
                guesses[result.index()] = guesses[result.index()].max(rarest);
            }
        });
        spread_to_existentials(&mut guesses);
        guesses
    }
}
