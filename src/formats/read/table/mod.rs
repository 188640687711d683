//! Tables and typed lists, which have no mark of their format. They are read in two steps.
//!
//! First `links`, `matrix` and `neighbours` each look at the first rows for a `Reading` of their kind, within what the
//! user has said. Then the one reading that is left parses the whole text. With several or none, the table is refused,
//! along with the options that would settle it.

mod counts;
mod frame;
mod header;
mod links;
mod list_syntax;
mod matrix;
mod neighbours;
mod objections;
mod rows;
mod sample;
mod separator;

use std::cell::OnceCell;

pub use links::read_path;
pub use rows::{Row, Rows};

use super::builder::NetworkBuilder;
use super::cursor::Cursor;
use super::literal::lists_as_rows;
use crate::formats::error::{ReadError, ReadErrorKind, Result};
use crate::formats::options::{Preview, ReadOptions, Separator, Shape};
use crate::formats::remedy::TableDoubt;
use crate::formats::wording::excerpt;
use frame::Frame;
use sample::{column, is_cost, is_section, is_total, sample, share_names};

const PREVIEW_ROWS: usize = 8;
const PREVIEW_COLUMNS: usize = 12;

/// One way to read a table.
#[derive(Clone, Copy)]
struct Reading {
    separator: Separator,
    /// How many rows stand above the header, or above the first row of data.
    titles: usize,
    has_header: bool,
    kind: Kind,
    /// Whether the text shows this reading, rather than merely allowing it.
    is_shown: bool,
}

#[derive(Clone, Copy)]
enum Kind {
    /// With the columns of the ends.
    Links([usize; 2]),
    Matrix(matrix::Layout),
    /// `details` are the fields after a router's name that describe the router itself.
    Neighbours {
        has_costs: bool,
        details: usize,
    },
}

impl Reading {
    fn shape(&self) -> Shape {
        match self.kind {
            Kind::Links(_) => Shape::Links,
            Kind::Matrix(_) => Shape::Matrix,
            Kind::Neighbours { has_costs: true, .. } => Shape::NeighbourCosts,
            Kind::Neighbours { .. } => Shape::Neighbours,
        }
    }
}

/// The rows inside a frame, and what the user has said about them.
struct Table<'a> {
    body: Cursor<'a>,
    options: &'a ReadOptions,
    /// Whether the number of nodes stands above the rows.
    is_counted: bool,
    samples: [OnceCell<Vec<Row<'a>>>; Separator::ALL.len()],
}

/// Why no reading was chosen, the likeliest one, and the options that may settle it.
type Question = (TableDoubt, Reading, Vec<ReadOptions>);

impl<'a> Table<'a> {
    fn new(body: Cursor<'a>, options: &'a ReadOptions, is_counted: bool) -> Self {
        Self { body, options, is_counted, samples: Default::default() }
    }

    fn rows(&self, separator: Separator) -> Rows<'a> {
        Rows::from(self.body.clone(), separator)
    }

    fn sample(&self, separator: Separator) -> &[Row<'a>] {
        self.samples[separator as usize].get_or_init(|| sample(self.rows(separator)))
    }

    fn header_and_body(&self, reading: &Reading) -> (Option<&Row<'a>>, &[Row<'a>]) {
        let (header, body) =
            self.sample(reading.separator)[reading.titles..].split_at(usize::from(reading.has_header));
        (header.first(), body)
    }

    /// A reading that the text shows beats those that it allows. Where it shows none, the rows are links, unless
    /// something speaks against that or they allow another reading.
    fn choose(&self) -> std::result::Result<Reading, Question> {
        let (links, objection) = links::find(self);
        let shape = self.options.shape.or(self.options.columns.as_ref().and(Some(Shape::Links)));
        let mut found = match shape {
            Some(Shape::Links) => Vec::new(),
            Some(Shape::Matrix) => {
                vec![matrix::find(self).ok_or((TableDoubt::NotAMatrix, links, Vec::new()))?]
            }
            Some(_) => {
                let first = neighbours::find(self, links.separator).into_iter().next();
                return first.ok_or((TableDoubt::NotNeighbourCosts, links, Vec::new()));
            }
            None => matrix::find(self).into_iter().chain(neighbours::find(self, links.separator)).collect(),
        };
        found.extend(Some(links).filter(|_| objection.is_none() && shape != Some(Shape::Matrix)));
        if found.iter().any(|reading| reading.is_shown) {
            found.retain(|reading| reading.is_shown);
        }
        let doubt = match (&found[..], objection.clone()) {
            (&[only], _) if only.is_shown || objection.is_none() || shape.is_some() => return Ok(only),
            ([Reading { kind: Kind::Matrix(_), .. }, ..], _) => TableDoubt::MatrixOrLinks,
            ([Reading { kind: Kind::Neighbours { has_costs: true, .. }, .. }, ..], _) => {
                TableDoubt::NeighboursOrCosts
            }
            ([_, ..], Some(TableDoubt::NoNetwork)) => TableDoubt::RaggedRows,
            (_, objection) => objection.unwrap_or(TableDoubt::SeveralReadings),
        };
        let shapes =
            found.iter().map(|reading| ReadOptions { shape: Some(reading.shape()), ..Default::default() });
        Err((doubt, links, shapes.chain(self.likely_columns(&links, objection)).collect()))
    }

    /// The choices of columns that may answer the objection, first with a header that nothing marks as one.
    fn likely_columns(&self, links: &Reading, objection: Option<TableDoubt>) -> Vec<ReadOptions> {
        let (header, body) = self.header_and_body(links);
        let choices = match objection {
            Some(TableDoubt::UnclearEnds { likeliest, .. }) => {
                let may_head =
                    header.is_none() && body.len() > 1 && !header::recurs(&body[0], likeliest, body);
                let other = if share_names(body, [0, 1]) { [0, 1] } else { likeliest };
                vec![(likeliest, may_head.then_some(true)), (likeliest, None), (other, None)]
            }
            Some(TableDoubt::EndsWithPorts) => {
                let columns = Some(["1", "3"].map(str::to_owned));
                let apart = ReadOptions { separator: Some(Separator::Signs), columns, ..Default::default() };
                return vec![apart, ReadOptions { shape: Some(Shape::Links), ..Default::default() }];
            }
            Some(TableDoubt::RaggedRows) if column(body, 2).all(is_cost) => vec![([0, 1], None)],
            _ => Vec::new(),
        };
        let columns = |ends: [usize; 2]| Some(ends.map(|end| (end + 1).to_string()));
        let options = |(ends, header)| ReadOptions { columns: columns(ends), header, ..Default::default() };
        choices.into_iter().map(options).collect()
    }

    /// Visits the rows of data, and warns of the others.
    fn each_row(
        &self,
        reading: &Reading,
        builder: &mut NetworkBuilder,
        mut visit: impl FnMut(Row<'a>, &mut NetworkBuilder) -> Result<()>,
    ) -> Result<()> {
        let (mut rows, mut index) = (self.rows(reading.separator), 0);
        for row in &mut rows {
            let row = row?;
            let has_word = !row.text.starts_with(|first: char| first.is_ascii_digit());
            if has_word && is_total(&row) {
                builder.warnings.count_line("Rows of totals skipped", row.line);
                continue;
            } else if index < reading.titles {
                builder.warnings.count_line("Title rows skipped", row.line);
                if builder.setup.view.title.is_empty() && reading.shape() == Shape::Links {
                    builder.setup.view.title = excerpt(&row.filled().collect::<Vec<_>>().join(" "));
                }
            } else if index >= reading.titles + usize::from(reading.has_header)
                && !(has_word && is_section(&row))
            {
                visit(row, builder)?;
            }
            index += 1;
        }
        rows.comments_like_data
            .iter()
            .for_each(|&line| builder.warnings.count_line("Rows skipped as comments", line));
        Ok(())
    }

    /// The first rows, below the header or else the counts.
    fn preview(&self, reading: &Reading, frame: &Frame) -> Preview {
        let (header, body) = self.header_and_body(reading);
        let counts = frame.counts.as_ref().map(|counts| counts.text.split_whitespace().collect());
        let top = header.map(|_| links::column_names(header, body)).or(counts);
        let cut = |cells: Vec<&str>| cells.into_iter().take(PREVIEW_COLUMNS).map(excerpt).collect();
        let header = top.is_some();
        let rows =
            top.into_iter().chain(body.iter().map(|row| row.fields.iter().map(AsRef::as_ref).collect()));
        let columns = if let Kind::Links(ends) = reading.kind { ends } else { [0, 1] };
        let rows = rows.take(PREVIEW_ROWS).map(cut).collect();
        Preview { rows, separator: reading.separator, shape: reading.shape(), header, columns }
    }
}

/// Reads the table, and returns the name of its format and how it was read.
pub fn read(
    text: &str,
    options: &ReadOptions,
    builder: &mut NetworkBuilder,
) -> Result<(&'static str, Preview)> {
    builder.relationships.read_legend(text);
    let plain = list_syntax::plain_rows(text);
    let (text, declared) = declared_separator(plain.as_deref().unwrap_or(text));
    let frame = Frame::find(text, options.header);
    // Above counts, "the first row is a header" speaks of those.
    let header = options.header.filter(|_| frame.counts.is_none());
    // Only a row for each link has room for its relationship.
    let shape = options.shape.or(options.policy.then_some(Shape::Links));
    let inner = ReadOptions { header, shape, separator: options.separator.or(declared), ..options.clone() };
    let table = Table::new(frame.body.clone(), &inner, frame.counts.is_some());
    let reading = table.choose().map_err(|(doubt, likeliest, answers)| {
        // A fault in the syntax is the better explanation.
        let mut rows = table.rows(likeliest.separator).take(table.sample(likeliest.separator).len() + 1);
        let fault = rows.find_map(Result::err).filter(|_| doubt != TableDoubt::NoNetwork);
        fault.unwrap_or_else(|| ReadError::in_doubt(doubt, table.preview(&likeliest, &frame), answers))
    })?;

    frame.title.inspect(|&line| builder.warnings.count_line("Title rows skipped", line));
    frame.notes.iter().for_each(|note| builder.warnings.add(note.clone()));
    builder.costs.has_decimal_commas =
        reading.separator == Separator::Semicolon || reading.separator.is_mixed();
    let (preview, is_matrix) = (table.preview(&reading, &frame), reading.shape() == Shape::Matrix);
    frame.names.iter().filter(|_| !is_matrix).try_for_each(|name| builder.node(name, 1).map(drop))?;
    let format = match reading.kind {
        Kind::Links(_) => links::read(&table, &reading, builder).map(|()| "edge list"),
        Kind::Matrix(_) => matrix::read(&table, &reading, &frame.names, builder).map(|()| "adjacency matrix"),
        Kind::Neighbours { .. } => neighbours::read(&table, &reading, builder).map(|()| "adjacency list"),
    }?;
    let Some(counts) = frame.counts.filter(|_| options.header != Some(true)) else {
        return Ok((format, preview));
    };
    let (doubt, headers) = match counts.check(is_matrix, builder)? {
        None if frame.is_in_doubt => (TableDoubt::CountsOrLink, &[false, true][..]),
        None => return Ok((format, preview)),
        // Whatever made the extra nodes would still make them.
        Some(doubt) if builder.node_count() as u64 > counts.nodes => (doubt, &[][..]),
        Some(doubt) => (doubt, &[true][..]),
    };
    let answers = headers.iter().map(|&header| ReadOptions { header: Some(header), ..Default::default() });
    Err(ReadError::in_doubt(doubt, preview, answers.collect()).at(counts.line))
}

/// Whether this is a program's list of lists that can only be a matrix.
pub fn is_bracketed_matrix(text: &str) -> bool {
    let (rows, options) = (lists_as_rows(text, 1).unwrap_or_default(), ReadOptions::default());
    matrix::find(&Table::new(Cursor::new(&rows), &options, false)).is_some_and(|reading| reading.is_shown)
}

pub fn read_bracketed_matrix(
    text: &str,
    line: usize,
    names: &[String],
    builder: &mut NetworkBuilder,
) -> Result<()> {
    let (rows, options) = (lists_as_rows(text, line).unwrap_or_default(), ReadOptions::default());
    let table = Table::new(Cursor::new(&rows), &options, false);
    matrix::read(
        &table,
        &matrix::find(&table).ok_or(ReadErrorKind::Table(TableDoubt::NotAMatrix))?,
        names,
        builder,
    )
}

/// Whether one of the first rows is a header that names the two ends of a link.
pub fn has_link_header(text: &str) -> bool {
    let options = ReadOptions::default();
    let table = Table::new(Cursor::new(text), &options, false);
    header::find_heading(table.sample(separator::of_links(&table)), false).ends.is_some()
}

/// Excel's `sep=;` line. Its line end stays, so that lines keep their numbers.
fn declared_separator(text: &str) -> (&str, Option<Separator>) {
    let first_line = text.lines().next().unwrap_or("");
    let declared = first_line
        .trim_matches('"')
        .to_lowercase()
        .strip_prefix("sep=")
        .and_then(|letter| letter.parse().ok());
    match Separator::ALL.into_iter().find(|separator| declared.is_some() && separator.letter() == declared) {
        Some(separator) => (&text[first_line.len()..], Some(separator)),
        None => (text, None),
    }
}
