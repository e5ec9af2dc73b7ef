//! The concepts to which RF2 itself gives a meaning.

use elver_model::terminology::ConceptId;

pub const ROOT: ConceptId = ConceptId(138875005);
pub const STATED: ConceptId = ConceptId(900000000000010007);
/// The characteristic types that are no part of a stated definition: inferred, additional and qualifying.
pub const UNSTATED: [ConceptId; 3] =
    [ConceptId(900000000000011006), ConceptId(900000000000227009), ConceptId(900000000000225001)];
pub const SOME: ConceptId = ConceptId(900000000000451002);
pub const ALL: ConceptId = ConceptId(900000000000452009);

pub const OWL_ONTOLOGY_REFSET: ConceptId = ConceptId(762103008);

pub const OBJECT_ATTRIBUTE: ConceptId = ConceptId(762705008);
pub const DATA_ATTRIBUTE: ConceptId = ConceptId(762706009);
pub const ANNOTATION_ATTRIBUTE: ConceptId = ConceptId(1295447006);
/// The root of the object attributes in releases from before [`OBJECT_ATTRIBUTE`].
pub const CONCEPT_MODEL_ATTRIBUTE: ConceptId = ConceptId(410662002);

pub const PRECOORDINATED_CONTENT: ConceptId = ConceptId(723594008);
