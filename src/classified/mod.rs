//! The result of classifying, and finding one's way in it: names, labels, search, the hierarchy, and edits.

mod dialects;
mod edits;
mod family;
mod fold;
mod graph;
mod inferred;
mod labels;
mod layout;
mod listing;
mod lookups;
mod misnomers;
mod names;
mod navigation;
mod order;
mod outline;
mod parts;
mod properties;
mod reading;
mod retired;
mod search;
mod short;
mod via;
mod wording;
mod words;

pub use inferred::make_absolute;
pub use labels::Languages;
pub use listing::{Listing, RelatedOptions};
pub use lookups::Lookups;
pub use names::{Namer, with_lone_name};
pub use navigation::Relation;
pub use order::{iris, sorted};
pub use outline::{Entry, Outline};
pub use parts::{Classified, Question};
pub use retired::Mark;
pub use wording::describe;
