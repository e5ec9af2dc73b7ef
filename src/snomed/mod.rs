//! What is particular to SNOMED CT: normal forms, semantic tags, reference sets, and codes that may be attributes.

mod attributes;
mod codes;
mod normal_form;
mod redundancy;
mod refsets;
mod told;
mod write;

pub use attributes::{Attribute, AttributeValue, NormalForm};
pub use codes::semantic_tag;
pub use normal_form::{inferred_groups, normal_form};
pub use refsets::{
    Column, HISTORICAL, MODERATE_HISTORY, TARGET, association_name, associations, is_association, no_column,
};
pub use told::{Chain, Expressions, Form, Group, chains, parent_properties, super_properties};
