//! Many lists, numbered from 0, in two flat arrays.

use crate::strides;

#[derive(Clone, Debug)]
pub struct Lists<T> {
    /// Where each list ends in `items`, after a leading 0.
    pub ends: Vec<u32>,
    pub items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { ends: vec![0], items: Vec::new() }
    }
}

impl<T> Lists<T> {
    /// How many lists have been ended.
    #[inline]
    pub fn count(&self) -> usize {
        self.ends.len() - 1
    }

    #[inline(always)]
    pub fn get(&self, list: u32) -> &[T] {
        &self.items[self.ends[list as usize] as usize..self.ends[list as usize + 1] as usize]
    }

    /// Makes a list of the items that were pushed since the last one.
    #[inline]
    pub fn end_list(&mut self) {
        self.ends.push(self.items.len() as u32);
    }

    pub fn push(&mut self, items: impl IntoIterator<Item = T>) {
        self.items.extend(items);
        self.end_list();
    }
}

impl Lists<u32> {
    /// For each key below `count`, the places in `keys` that have it, in order. Other keys are left out.
    pub fn places_by_key(count: usize, keys: &[u32]) -> Self {
        let mut ends = vec![0u32; count + 1];
        strides::for_each(keys, |key| {
            if (key as usize) < count {
                ends[key as usize + 1] += 1;
            }
        });
        let mut start = 0;
        for end in &mut ends {
            start += std::mem::replace(end, start);
        }
        let mut items = vec![0; start as usize];
        strides::for_each_index(keys.len(), |at| {
            if (keys[at] as usize) < count {
                let end = &mut ends[keys[at] as usize + 1];
                items[*end as usize] = at as u32;
                *end += 1;
            }
        });
        Self { ends, items }
    }

    /// For each number below `count`, the lists that have it, in order.
    pub fn inverted(&self, count: usize) -> Self {
        let mut owners = Vec::with_capacity(self.items.len());
        strides::for_each_index(self.count(), |list| owners.resize(self.ends[list + 1] as usize, list as u32));
        let Self { ends, items } = Self::places_by_key(count, &self.items);
        Self { ends, items: strides::filter_map(&items, |place| Some(owners[place as usize])) }
    }
}
