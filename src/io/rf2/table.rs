//! The rows of one table from every file, and their layering: of each id only the latest version stands.
//!
//! Rows and their text lie in blocks of bounded size, so nothing is allocated for a row and no large buffer is moved.

use super::file::{File, FileId};
use super::layout::ReleaseType;
use elver_model::terminology::ConceptId;
use elver_support::diagnostic::{Diagnostic, Position};
use elver_support::strides;
use hashbrown::hash_table::{Entry, HashTable};
use rustc_hash::FxBuildHasher;
use std::cmp::Reverse;
use std::hash::BuildHasher;

const BLOCK_ROWS: usize = 1 << 13;

pub struct Row<T> {
    /// The row's id, as a number or a UUID.
    pub key: [u64; 2],
    pub time: u32,
    pub line: u32,
    /// A hash of the columns after the module, to tell whether two versions agree.
    pub digest: u32,
    pub active: bool,
    /// What the row is about: a concept, or in a language reference set a description.
    pub subject: u64,
    pub detail: T,
}

impl<T> Row<T> {
    pub fn concept(&self) -> ConceptId {
        ConceptId(self.subject)
    }
}

/// A stretch of a block's text.
#[derive(Clone, Copy)]
pub struct Text {
    start: u32,
    end: u32,
}

impl Text {
    /// With all up to the end of a later one.
    pub fn through(self, last: Text) -> Text {
        Text { end: last.end, ..self }
    }
}

pub struct Block<T> {
    pub file: FileId,
    pub rows: Vec<Row<T>>,
    text: String,
}

impl<T> Block<T> {
    pub fn keep(&mut self, text: &str) -> Text {
        let start = self.text.len() as u32;
        self.text.push_str(text);
        Text { start, end: self.text.len() as u32 }
    }

    pub fn text(&self, text: Text) -> &str {
        &self.text[text.start as usize..text.end as usize]
    }

    pub fn active_rows(&self) -> impl Iterator<Item = &Row<T>> {
        self.rows.iter().filter(|row| row.active)
    }
}

pub struct Table<T> {
    pub blocks: Vec<Block<T>>,
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self { blocks: Vec::new() }
    }
}

/// A row's block, and its place in that.
type Place = (u32, u32);

impl<T> Table<T> {
    /// The block that takes the file's next row.
    pub fn block(&mut self, file: FileId) -> &mut Block<T> {
        if self.blocks.last().is_none_or(|block| block.file != file || block.rows.len() == BLOCK_ROWS) {
            self.blocks.last_mut().into_iter().for_each(|block| block.text.shrink_to_fit());
            self.blocks.push(Block { file, rows: Vec::new(), text: String::new() });
        }
        let last = self.blocks.len() - 1;
        &mut self.blocks[last]
    }

    pub fn active_rows(&self) -> impl Iterator<Item = &Row<T>> {
        self.blocks.iter().flat_map(Block::active_rows)
    }

    /// Drops the rows of unused files and every version but the latest. Inactive rows stay.
    ///
    /// Between two versions of one date, a delta's wins, and then the smaller file's, as an extension is smaller than
    /// what it extends; so the order of the files plays no part. The first such pair that disagrees is reported.
    pub fn layer(&mut self, files: &[File]) -> Option<Diagnostic> {
        self.blocks.retain(|block| files[block.file.index()].used);
        let blocks = &self.blocks;
        let row = |(block, row): Place| &blocks[block as usize].rows[row as usize];
        let file = |(block, _): Place| blocks[block as usize].file;
        let hash = |&place: &Place| FxBuildHasher.hash_one(row(place).key);
        let rank = |place: Place| {
            let File { release_type, lines, .. } = files[file(place).index()];
            (
                row(place).time,
                release_type == Some(ReleaseType::Delta),
                Reverse(lines),
                row(place).line,
                row(place).digest,
            )
        };
        let mut latest = HashTable::with_capacity(blocks.iter().map(|block| block.rows.len()).sum());
        let mut stands: Vec<Vec<bool>> = blocks.iter().map(|block| vec![true; block.rows.len()]).collect();
        let mut ties = Vec::new();
        let mut enter = |place: Place| match latest.entry(hash(&place), |&other| row(other).key == row(place).key, hash)
        {
            Entry::Vacant(entry) => drop(entry.insert(place)),
            Entry::Occupied(mut entry) => {
                let loser =
                    if rank(place) > rank(*entry.get()) { std::mem::replace(entry.get_mut(), place) } else { place };
                stands[loser.0 as usize][loser.1 as usize] = false;
                let (winner, lost) = (row(*entry.get()), row(loser));
                if winner.time == lost.time && (winner.active, winner.digest) != (lost.active, lost.digest) {
                    ties.push(loser);
                }
            }
        };
        for (number, block) in (0..).zip(blocks) {
            strides::for_each_index(block.rows.len(), |row| enter((number, row as u32)));
        }
        let mut conflict = None;
        for loser in ties {
            let winner = *latest.find(hash(&loser), |&other| row(other).key == row(loser).key).unwrap_or(&loser);
            if row(winner).time != row(loser).time {
                continue;
            }
            // What a row is about never changes, so these are two rows that were given one id by mistake.
            if file(winner) == file(loser) && row(winner).subject != row(loser).subject {
                stands[loser.0 as usize][loser.1 as usize] = true;
            } else if conflict.is_none() {
                let [winner, loser] = [winner, loser].map(|place| files[file(place).index()].position(row(place).line));
                conflict = Some(conflict_between(winner, loser));
            }
        }
        for (block, stands) in self.blocks.iter_mut().zip(stands) {
            let mut stands = stands.into_iter();
            block.rows.retain(|_| stands.next() == Some(true));
        }
        conflict
    }
}

fn conflict_between(winner: Position, loser: Position) -> Diagnostic {
    let (line, file) = (winner.line.unwrap_or(0), winner.source.unwrap_or_default());
    let message = format!("this row is left out: line {line} of {file} has the same id and date, and says otherwise");
    Diagnostic::warning("rf2-conflict", message).at(loser).help("give the newer row a later effectiveTime, or none")
}
