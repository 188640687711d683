//! Why a file or a link was refused.

use std::fmt;

use super::limits::Limit;
use super::options::{Choice, Preview, ReadOptions};
use super::remedy::{Remedy, TableDoubt};
use super::wording::{excerpt, excerpt_of, grouped};

pub type Result<T> = std::result::Result<T, ReadError>;

/// Why a file or a link was refused, and where.
#[derive(Debug)]
pub struct ReadError {
    line: Option<usize>,
    // Boxed, since readers return a `Result` for every token.
    kind: Box<ReadErrorKind>,
    help: Option<Box<Help>>,
}

/// What lets the user choose another reading.
#[derive(Debug, Default)]
struct Help {
    preview: Option<Preview>,
    /// Options that may settle a doubt, until they have been tried.
    proposals: Vec<ReadOptions>,
    choices: Vec<Choice>,
}

/// The cause of a [`ReadError`]. Text from the file is cut to a length that suits a message.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// There is nothing but white space.
    #[error("the file is empty")]
    Empty,
    /// The file is sound in this format, and describes no network.
    #[error("the file was read as {0}, but holds no nodes")]
    NoNodes(&'static str),
    /// The file is too large in some way.
    #[error("{0}")]
    OverLimit(Limit),
    /// A kind of file that Waylay knows, and does not read.
    #[error("this is {what}, not a network file that Waylay reads{}", after("; ", .advice))]
    Unsupported {
        /// Such as "a PNG image".
        what: String,
        /// How to get a file that can be read.
        advice: Option<&'static str>,
    },
    /// HTML, most likely of a site that shows the file.
    #[error("this is a web page, not the raw file; go back and download the raw file")]
    WebPage,
    /// Not text, and of no known kind.
    #[error("this is binary data, not a network in a format that Waylay reads")]
    Binary,
    /// Invalid UTF-16 or UTF-32, by the number in its name.
    #[error("the file begins like UTF-{0}, but is damaged or is not text")]
    InvalidUnicode(usize),
    /// Decompression failed.
    #[error("the {format} file is damaged or ends early ({cause})")]
    DamagedCompression {
        /// "gzip" or "bzip2".
        format: &'static str,
        /// In the decoder's words.
        cause: String,
    },
    /// A zip file is damaged, encrypted or compressed in an unknown way.
    #[error("the zip file cannot be read: {0}")]
    UnreadableZip(String),
    /// A zip file has nothing but folders and hidden files.
    #[error("the zip file holds no files")]
    EmptyZip,
    /// The file was cut short, at this place if it is known.
    #[error("the file ends early{}", after(", ", .0))]
    EndsEarly(Option<String>),
    /// The format's grammar calls for something else.
    #[error("expected {expected}, but found \"{found}\"")]
    Unexpected {
        /// Such as "a whole number".
        expected: String,
        /// What stands there.
        found: String,
    },
    /// A part that the format requires is not there.
    #[error("{owner} has no {part}")]
    Missing {
        /// Such as "this edge".
        owner: String,
        /// Such as "source".
        part: String,
    },
    /// A field of a scenario holds the wrong type of value.
    #[error("\"{field}\" must be {expected}")]
    WrongType {
        /// The field's key.
        field: &'static str,
        /// Such as "a list".
        expected: String,
    },
    /// The file breaks this rule of its format.
    #[error("{0}")]
    Malformed(&'static str),
    /// Invalid JSON, in the parser's words.
    #[error("{0}")]
    Json(String),
    /// One of a scenario's events is wrong.
    #[error("event {number}: {cause}")]
    Event {
        /// Its place in the list, counted from 1.
        number: usize,
        /// What is wrong with it.
        cause: String,
    },
    /// Invalid XML, in the parser's words.
    #[error("the XML is malformed: {0}")]
    Xml(String),
    /// Invalid YAML, in the parser's words.
    #[error("the YAML is malformed: {0}")]
    Yaml(String),
    /// The file holds networks of these names.
    #[error("the file holds several networks, such as {}; save one of them by itself", listed(.0))]
    SeveralNetworks(Vec<String>),
    /// An XML end tag of this name has no start tag.
    #[error("</{0}> closes nothing that is open")]
    UnmatchedEndTag(String),
    /// The XML declares entities.
    #[error(
        "the file declares XML entities, which are not expanded because they can grow past any size limit"
    )]
    XmlEntities,
    /// This text stands where a number must.
    #[error("\"{0}\" is not a number")]
    NotANumber(String),
    /// A number such as 1,000, which means different things in different countries.
    #[error("\"{0}\" could be thousands or a decimal; write it without the comma")]
    AmbiguousComma(String),
    /// A cost is zero or less.
    #[error("a link's cost must be more than 0, and this one is {0}")]
    CostNotPositive(String),
    /// Any of these columns or attributes could hold the costs. A column without a header goes by its number.
    #[error("the costs could be in {}", listed(.0))]
    UnclearCosts(Vec<String>),
    /// The costs were to come from a column or attribute that is not there.
    #[error("the links have no column or attribute \"{wanted}\"{}", after("; there are numbers in ", &(!.choices.is_empty()).then(|| listed(.choices))))]
    NoSuchCosts {
        /// The name that was asked for.
        wanted: String,
        /// Those that hold numbers.
        choices: Vec<String>,
    },
    /// Routing by policy was asked for, and the file does not say who pays whom.
    #[error(
        "the file gives no business relationships, which routing by policy needs; add a column or attribute \"relationship\" that says whether a link's second end is a customer, a provider or a peer of its first"
    )]
    NoRelationships,
    /// This text stands where a relationship must.
    #[error("\"{0}\" is not a relationship; write customer, provider or peer, or CAIDA's -1 or 0")]
    UnknownRelationship(String),
    /// Two rows give one link different relationships. The text names the link, both relationships and the other line.
    #[error("{0}")]
    RelationshipsDisagree(String),
    /// A scenario's strategy belongs to the other protocol. The text lists those that it could have.
    #[error("{0}")]
    OtherProtocol(String),
    /// This text stands in a matrix.
    #[error("\"{0}\" is neither a number nor a known mark for a missing link")]
    UnknownCell(String),
    /// The file does not have as many links as it says.
    #[error("this line states {stated} links, but the file has {found}")]
    WrongLinkCount {
        /// What the file says.
        stated: u64,
        /// What it has.
        found: u64,
    },
    /// An amount of traffic is out of range, for this reason.
    #[error("{0}")]
    InvalidAmount(String),
    /// A matrix has this many rows and columns.
    #[error("the matrix is {0} by {1}, but a network's must be square")]
    NotSquare(f64, f64),
    /// A row is too short for a matrix of this size.
    #[error("this row of the matrix has fewer than {0} cells")]
    ShortMatrixRow(usize),
    /// A row is too long for a matrix of this size.
    #[error("this row of the matrix has more than {0} cells")]
    LongMatrixRow(usize),
    /// An entry does not fit in a matrix of this size.
    #[error("this entry lies outside the matrix, whose rows run from 1 to {0}")]
    OutsideMatrix(usize),
    /// A scenario refers to a node by this JSON value, and lists none such.
    #[error("{0} is not the name of a node")]
    UnlistedNode(String),
    /// A table of traffic names a node that the network lacks. The text suggests the nearest names.
    #[error("{0}")]
    UnknownNode(String),
    /// A scenario lists this name twice.
    #[error("two nodes are named \"{0}\"")]
    DuplicateName(String),
    /// A later release wrote it.
    #[error("the {what} is of version {version}, from a newer Waylay; this one reads up to version {newest}")]
    NewerVersion {
        /// "scenario" or "link".
        what: &'static str,
        /// The version that it states.
        version: u32,
        /// The newest that can be read.
        newest: u32,
    },
    /// A link lost its end. If enough is left to tell: how many characters it has, and should have.
    #[error("the link was cut short{}; ask for the whole link, or for the file", after(": ", &.0.map(lengths)))]
    LinkCutShort(Option<(usize, usize)>),
    /// A link fails its checksum.
    #[error("the link was altered on its way, so that its content no longer checks out; ask for it again")]
    LinkAltered,
    /// A table could be read in more than one way, or not in the way that was asked for.
    #[error("{0}")]
    Table(TableDoubt),
}

fn after(separator: &str, text: &Option<impl fmt::Display>) -> String {
    text.as_ref().map_or(String::new(), |text| format!("{separator}{text}"))
}

fn listed(columns: &[String]) -> String {
    let shown = |name: &String| match name.parse::<usize>() {
        Ok(_) => format!("column {name}"),
        Err(_) => format!("\"{name}\""),
    };
    columns.iter().map(shown).collect::<Vec<_>>().join(" or ")
}

fn lengths((found, stated): (usize, usize)) -> String {
    format!("it has {} of its {} characters", grouped(found as u64), grouped(stated as u64))
}

impl ReadErrorKind {
    pub(crate) fn at(self, line: usize) -> ReadError {
        ReadError::from(self).at(line)
    }

    pub(crate) fn ends_early(place: impl Into<String>) -> Self {
        Self::EndsEarly(Some(place.into()))
    }

    pub(crate) fn unexpected(expected: impl Into<String>, found: &str) -> Self {
        Self::Unexpected { expected: expected.into(), found: excerpt(found) }
    }

    pub(crate) fn missing(owner: impl Into<String>, part: impl Into<String>) -> Self {
        Self::Missing { owner: owner.into(), part: part.into() }
    }

    pub(crate) fn not_a_number(text: &str) -> Self {
        Self::NotANumber(excerpt(text))
    }
}

impl ReadError {
    /// The line of the fault, counted from 1, if it has one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The cause.
    pub fn kind(&self) -> &ReadErrorKind {
        &self.kind
    }

    /// The choice that would let the file be read, if there is one.
    pub fn remedy(&self) -> Option<Remedy> {
        let options = &self.choices().first()?.options;
        match self.kind() {
            ReadErrorKind::Table(doubt) => doubt.remedy(),
            ReadErrorKind::UnclearCosts(_) => Some(Remedy::ChooseCosts),
            ReadErrorKind::CostNotPositive(_) if options.no_link.is_none() => Some(Remedy::RaiseZeros),
            _ => Some(Remedy::MarkNoLink { entry: None }),
        }
    }

    /// The ways in which the file does open.
    pub(crate) fn choices(&self) -> &[Choice] {
        self.help.as_ref().map_or(&[], |help| &help.choices)
    }

    /// For a table in doubt: its first rows, in the likeliest reading.
    pub(crate) fn preview(&self) -> Option<&Preview> {
        self.help.as_ref()?.preview.as_ref()
    }

    pub(crate) fn take_proposals(&mut self) -> Vec<ReadOptions> {
        self.help.as_mut().map(|help| std::mem::take(&mut help.proposals)).unwrap_or_default()
    }

    pub(crate) fn with_choices(mut self, choices: Vec<Choice>) -> Self {
        self.help.get_or_insert_default().choices = choices;
        self
    }

    pub(crate) fn at(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    pub(crate) fn in_doubt(doubt: TableDoubt, preview: Preview, proposals: Vec<ReadOptions>) -> Self {
        let help = Help { preview: Some(preview), proposals, choices: Vec::new() };
        Self { help: Some(Box::new(help)), ..ReadErrorKind::Table(doubt).into() }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.line {
            Some(line) => write!(out, "line {line}: {}", self.kind),
            None => self.kind.fmt(out),
        }
    }
}

impl std::error::Error for ReadError {}

impl From<ReadErrorKind> for ReadError {
    fn from(kind: ReadErrorKind) -> Self {
        Self { line: None, kind: Box::new(kind), help: None }
    }
}

/// Not a `From`, which would make serde_json's version a part of the public interface.
pub fn json_error(error: serde_json::Error) -> ReadError {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
    let kind = if error.is_eof() {
        ReadErrorKind::ends_early("in the middle of its JSON")
    } else {
        ReadErrorKind::Json(excerpt_of(cause, 300))
    };
    ReadError { line: Some(error.line()).filter(|&line| line > 0), ..kind.into() }
}
