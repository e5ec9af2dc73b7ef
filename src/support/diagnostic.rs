//! What Elver tells its user: located messages, and the error that carries them.

use serde::Serialize;
use std::fmt;

/// A stretch of an input. Lines and columns start at 1, columns count UTF-16 code units, and the end is exclusive.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Position {
    /// The document's name, where it was given one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// The first line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u32>,
    /// The first column.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub column: Option<u32>,
    /// The last line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end_line: Option<u32>,
    /// The column after the last character.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end_column: Option<u32>,
}

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// The input is refused, or breaks the profile that was asked for.
    Error,
    /// The input is used, but an answer may be missing or surprising.
    Warning,
    /// Worth knowing.
    Info,
}

/// One message: what, where, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// A stable name for the kind of message, such as `syntax`.
    pub code: &'static str,
    /// What is the matter.
    pub message: String,
    /// A way out, where there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub help: Option<String>,
    /// Of a profile's violation: the axiom in readable syntax, cut short if it is very long.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub axiom: Option<Box<str>>,
    /// Where it is.
    #[serde(flatten)]
    pub position: Position,
}

impl Diagnostic {
    #[doc(hidden)]
    pub fn new(severity: Severity, code: &'static str, message: impl Into<String>) -> Self {
        Self { severity, code, message: message.into(), help: None, axiom: None, position: Position::default() }
    }

    #[doc(hidden)]
    pub fn error(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, message)
    }

    #[doc(hidden)]
    pub fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, message)
    }

    /// Whether it reports content that a document written from the input lacks.
    #[doc(hidden)]
    pub fn is_loss(&self) -> bool {
        matches!(self.code, "unread-content" | "ignored-content" | "not-written")
    }

    #[doc(hidden)]
    pub fn at(self, position: Position) -> Self {
        Self { position, ..self }
    }

    #[doc(hidden)]
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Position { source, line, column, .. } = &self.position;
        let place = [source.clone(), line.map(|n| format!("line {n}")), column.map(|n| format!("column {n}"))];
        let place: Vec<String> = place.into_iter().flatten().collect();
        if !place.is_empty() {
            write!(f, "{}: ", place.join(", "))?;
        }
        f.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(f, " ({help})"))
    }
}

/// Why a call failed. A failed call changes nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// Never empty; the first one is the cause.
    diagnostics: Vec<Diagnostic>,
}

impl Error {
    /// The code of the diagnostic that caused the failure.
    pub fn code(&self) -> &'static str {
        self.diagnostics[0].code
    }

    /// The cause, then whatever else bears on it.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// With more that bears on it.
    #[doc(hidden)]
    pub fn with(mut self, more: Vec<Diagnostic>) -> Self {
        self.diagnostics.extend(more);
        self
    }

    /// Fails unless there are none.
    #[doc(hidden)]
    pub fn from_all(diagnostics: Vec<Diagnostic>) -> Result<(), Self> {
        if diagnostics.is_empty() { Ok(()) } else { Err(Self { diagnostics }) }
    }
}

impl From<Diagnostic> for Error {
    fn from(cause: Diagnostic) -> Self {
        Self { diagnostics: vec![cause] }
    }
}

impl From<Box<Diagnostic>> for Error {
    fn from(cause: Box<Diagnostic>) -> Self {
        (*cause).into()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostics[0].fmt(f)
    }
}

impl std::error::Error for Error {}
