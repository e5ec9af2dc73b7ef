//! What every part of Elver uses, and that knows nothing of OWL.

mod bits;
mod deferred;
pub mod diagnostic;
mod groups;
pub mod hash;
mod lists;
pub mod packing;
pub mod sections;
pub mod strides;

pub use bits::Bits;
pub use deferred::Deferred;
pub use groups::Groups;
pub use lists::Lists;
