//! Tables whose rows name nodes.

use super::header::{Top, find_top, heads_nodes, recurs};
use super::rows::{Row, Rows, Separator};
use super::sample::{is_numeric, share_names, usual_width};
use super::{Preview, Shape, TableOptions};
use crate::formats::problem::{Result, excerpt};
use crate::formats::read::cursor::number;
use crate::formats::read::draft::Draft;

const NOT_SQUARE: &str = "this looks like a matrix, but is not a square of numbers; if it is a list of links, name the ends with --columns";
const OF_NODES: &str =
    "this looks like a table of nodes, not of links; if it is a list of links, name the ends with --columns";

/// How to read each row.
pub struct LinkTable {
    separator: Separator,
    pub shape: Shape,
    titles: usize,
    /// The header, with a cell for every column.
    header: Option<Vec<String>>,
    ends: [usize; 2],
    may_have_missed_header: bool,
    /// pandas writes whole numbers as 1.0 in a column that has gaps, and as 1 in the other.
    drops_points: bool,
}

impl LinkTable {
    /// The likeliest reading, and the reason to doubt it if there is one.
    pub fn plan(rows: &[Row], separator: Separator, options: &TableOptions) -> (Self, Option<String>) {
        let mut top = find_top(rows);
        if separator.draws_links() && top.ends.is_none() {
            // Whatever has an arrow in it is a link.
            top = Top {
                titles: rows[..top.titles].iter().take_while(|row| row.fields.len() == 1).count(),
                ..Top::default()
            };
        }
        let names_columns = options.columns.iter().flatten().any(|column| column.parse::<usize>().is_err());
        match options.header.or(names_columns.then_some(true)) {
            Some(false) => top = Top::default(),
            Some(true) => top.has_header = top.titles < rows.len(),
            None => {}
        }
        let body = &rows[top.titles + usize::from(top.has_header)..];
        let mut header: Option<Vec<String>> =
            top.has_header.then(|| rows[top.titles].fields.iter().map(|field| field.to_string()).collect());
        let mut ends = top.ends;
        if let Some(header) = &mut header {
            if has_row_names(body, header.len()) {
                header.insert(0, String::new());
                ends = ends.map(|ends| ends.map(|end| end + 1));
            }
            ends = ends.or((header[0].is_empty() && header.len() > 2).then_some([1, 2]));
        }
        let lists_neighbours =
            !body.is_empty() && body.iter().all(|row| row.field(0).len() > 1 && row.field(0).ends_with(':'));
        let shape = options.shape.unwrap_or(if lists_neighbours { Shape::Neighbours } else { Shape::Links });
        let may_have_missed_header = options.header.is_none()
            && !top.has_header
            && body.len() > 3
            && !recurs(&body[0], [0, 1], body)
            && body[0].filled().all(|field| number(field).is_none());
        let mut table = Self {
            separator,
            shape,
            titles: top.titles,
            header,
            ends: ends.unwrap_or([0, 1]),
            drops_points: false,
            may_have_missed_header,
        };
        let doubt = match &options.columns {
            Some(columns) => table.choose(columns, body).err(),
            None if top.ends.is_none() && options.shape.is_none() && table.is_like_a_matrix(body) => {
                Some(NOT_SQUARE.to_owned())
            }
            None if ends.is_none() && table.header.as_deref().is_some_and(heads_nodes) => {
                Some(OF_NODES.to_owned())
            }
            None if ends.is_some() || shape != Shape::Links => None,
            None => table.doubt(body, options),
        };
        let all_are = |column: usize, ending: &str| {
            let mut ids = body.iter().map(|row| row.field(column)).filter(|id| !id.is_empty());
            ids.all(|id| id.strip_suffix(ending).is_some_and(|whole| whole.parse::<u64>().is_ok()))
        };
        let [a, b] = table.ends;
        table.drops_points = all_are(a, "") && all_are(b, ".0") || all_are(a, ".0") && all_are(b, "");
        (table, doubt)
    }

    /// Rows labelled like the columns, or nothing but zeros and ones after the first column.
    fn is_like_a_matrix(&self, body: &[Row]) -> bool {
        let on_top = |row: &&Row| {
            self.header
                .iter()
                .flatten()
                .skip(1)
                .take(2000)
                .any(|label| label == row.field(0) && number(label).is_none())
        };
        let is_binary = |row: &Row| {
            row.fields.len() > 2 && row.fields[1..].iter().all(|cell| matches!(cell.as_ref(), "0" | "1" | ""))
        };
        body.len() > 2
            && usual_width(body) > 2
            && (body.iter().filter(on_top).count() >= 2 || body.iter().all(is_binary))
    }

    fn choose(&mut self, columns: &[String; 2], body: &[Row]) -> std::result::Result<(), String> {
        let width = body.iter().map(|row| row.fields.len()).max().unwrap_or(0);
        for (end, wanted) in self.ends.iter_mut().zip(columns) {
            let by_number = wanted
                .parse::<usize>()
                .ok()
                .filter(|number| (1..=width).contains(number))
                .map(|number| number - 1);
            let by_name = || {
                self.header
                    .iter()
                    .flatten()
                    .position(|name| name.to_lowercase() == wanted.trim().to_lowercase())
            };
            *end = by_number
                .or_else(by_name)
                .ok_or_else(|| format!("the table has no column \"{}\"", excerpt(wanted)))?;
        }
        if self.ends[0] == self.ends[1] {
            Err("the two ends of a link need different columns".to_owned())
        } else {
            Ok(())
        }
    }

    /// Why the first two columns may not be the ends. Points `ends` at likelier ones where it sees any.
    fn doubt(&mut self, body: &[Row], options: &TableOptions) -> Option<String> {
        let width = body.iter().map(|row| row.filled().count()).max().unwrap_or(0);
        if width < 2 {
            return Some("no row holds two names, so this is not a list of links; if it is one, name its separator with --separator".to_owned());
        }
        if self.separator.draws_links() || width == 2 {
            return None;
        }
        let is_ragged = body.iter().any(|row| (2..width).contains(&row.filled().count()));
        let extras_are_numbers = (2..width.min(50)).all(|column| is_numeric(body, column));
        let is_wordy = self.separator == Separator::Space && !extras_are_numbers;
        let usual = usual_width(body);
        let is_mostly_regular =
            body.iter().filter(|row| row.filled().count() != usual).count() * 20 < body.len();
        if options.shape.is_none()
            && self.header.is_none()
            && is_ragged
            && !is_mostly_regular
            && (is_wordy || width > 3 || share_names(body, 0, 2) && !extras_are_numbers)
        {
            return Some(
                "the rows differ in length, so this is not plainly a list of links. Put quotes around names with spaces; \
                 use --rows neighbours if each row lists a node's neighbours, or --columns 1,2 to take the first two words"
                    .to_owned(),
            );
        }
        let first_two_are_text = !is_numeric(body, 0) && !is_numeric(body, 1);
        let mut pairs = (2..width.min(12)).flat_map(|b| (0..b).map(move |a| [a, b]));
        let rival = pairs.find(|&[a, b]| share_names(body, a, b) && !is_numeric(body, b));
        let is_plain = match (rival, &self.header) {
            (Some(_), Some(_)) => false,
            (Some(_), None) => share_names(body, 0, 1),
            (None, Some(_)) => {
                share_names(body, 0, 1) && (first_two_are_text || width == 3)
                    || first_two_are_text && extras_are_numbers
            }
            (None, None) => share_names(body, 0, 1) || extras_are_numbers || width == 3 && body.len() > 1,
        };
        self.ends = rival.filter(|_| !is_plain).unwrap_or(self.ends);
        let [a, b] = self.ends.map(|end| end + 1);
        (!is_plain).then(|| format!("it is not clear which two of the {width} columns are the ends of the links; settle it with, for example, --columns {a},{b}"))
    }

    pub fn preview(&self, rows: &[Row]) -> Preview {
        let mut preview =
            Preview::new(&rows[self.titles..], self.separator, self.shape, self.header.is_some(), self.ends);
        if let Some(header) =
            self.header.as_ref().filter(|header| header.len() > rows[self.titles].fields.len())
        {
            preview.rows[0].insert(0, header[0].clone());
        }
        preview
    }

    pub fn read(&self, text: &str, first_rows: &[Row], draft: &mut Draft) -> Result<()> {
        let mut rows = Rows::new(text, self.separator);
        for title in rows.by_ref().take(self.titles) {
            let title = title?;
            draft.warnings.count_line("Title rows skipped", title.line);
            if draft.setup.title.is_empty() {
                draft.setup.title = excerpt(&title.filled().collect::<Vec<_>>().join(" "));
            }
        }
        let header = if self.header.is_some() { rows.next().transpose()? } else { None };
        if let Some(header) = &header {
            draft.warnings.say(&format!("Line {} was read as the header.", header.line));
        } else if self.may_have_missed_header && !self.separator.draws_links() {
            doubt_link(&first_rows[self.titles], "is a header", draft);
        }
        let (mut widest, mut count) = (0, 0);
        for row in &mut rows {
            let row = row?;
            count += 1;
            if header.as_ref().is_some_and(|header| header.fields == row.fields) {
                draft.warnings.count_line("Repeated headers skipped", row.line);
            } else if self.shape == Shape::Neighbours {
                read_neighbours(&row, draft)?;
            } else if self.separator.draws_links() {
                read_path(&row, draft)?;
            } else {
                widest = widest
                    .max(row.fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1));
                self.read_link(&row, draft)?;
            }
        }
        rows.doubtful_comments
            .iter()
            .for_each(|&line| draft.warnings.count_line("Rows skipped as comments", line));
        if header.is_none() && gives_sizes(&first_rows[self.titles..], count) {
            doubt_link(&first_rows[self.titles], "gives the numbers of nodes and links", draft);
        }
        // A table in Markdown begins each row with the separator.
        let first_column = usize::from(first_rows.iter().all(|row| row.field(0).is_empty()));
        for column in (first_column..widest).filter(|column| !self.ends.contains(column)) {
            let name =
                self.header.as_ref().and_then(|header| header.get(column)).filter(|name| !name.is_empty());
            let example =
                || name.map_or(format!("column {}", column + 1), |name| format!("\"{}\"", excerpt(name)));
            draft
                .warnings
                .count("Other columns ignored, since links have no weight, cost or direction", example);
        }
        Ok(())
    }

    fn read_link(&self, row: &Row, draft: &mut Draft) -> Result<()> {
        if row.has_attributes {
            draft.ignore_weights();
        }
        match self
            .ends
            .map(|end| row.field(end))
            .map(|id| id.strip_suffix(".0").filter(|_| self.drops_points).unwrap_or(id))
        {
            ["", ""] => draft.warnings.count_line("Rows with neither end skipped", row.line),
            [lone, ""] | ["", lone] => return read_lone(lone, row.line, draft),
            [a, b] => return draft.link_ids(a, b, row.line),
        }
        Ok(())
    }
}

fn doubt_link(Row { line, .. }: &Row, otherwise: &str, draft: &mut Draft) {
    draft
        .warnings
        .say(&format!("Line {line} was read as a link. If it {otherwise}, say so with --header yes."));
}

/// Whether the first of `count` rows may say how many nodes there are, and how many rows follow.
fn gives_sizes(rows: &[Row], count: usize) -> bool {
    let whole = |row: &Row, column: usize| row.field(column).parse::<usize>().ok();
    let Some((first, body)) = rows.split_first().filter(|_| count > 3) else { return false };
    let is_within =
        |row: &Row| [0, 1].iter().all(|&end| whole(row, end).is_some() && whole(row, end) <= whole(first, 0));
    first.fields.len() == 2 && whole(first, 1) == Some(count - 1) && body.iter().all(is_within)
}

/// R writes each row's number first, and no header for it.
fn has_row_names(body: &[Row], header_width: usize) -> bool {
    let mut names: Vec<&str> = body.iter().map(|row| row.field(0)).collect();
    names.sort_unstable();
    names.dedup();
    let is_one_longer =
        |row: &Row| row.fields.len() == header_width + 1 && !row.field(header_width).is_empty();
    let counts_up = body.iter().zip(1..).all(|(row, count)| row.field(0).parse() == Ok(count));
    !body.is_empty()
        && body.iter().all(is_one_longer)
        && is_numeric(body, 0)
        && names.len() == body.len()
        && (counts_up || !is_numeric(body, 1))
}

fn read_lone(name: &str, line: usize, draft: &mut Draft) -> Result<()> {
    draft.warnings.count_line("Rows with one name, read as a node with no link", line);
    draft.node(name, line).map(drop)
}

/// `A - B - C` is two links.
pub fn read_path(row: &Row, draft: &mut Draft) -> Result<()> {
    if row.has_direction {
        draft.ignore_direction();
    }
    let names: Vec<&str> = row.filled().collect();
    if let [lone] = names[..] {
        return read_lone(lone, row.line, draft);
    }
    names.windows(2).try_for_each(|ends| draft.link_ids(ends[0], ends[1], row.line))
}

fn read_neighbours(row: &Row, draft: &mut Draft) -> Result<()> {
    let mut names =
        row.filled().map(|name| name.trim_end_matches([':', ','])).filter(|name| !name.is_empty());
    let Some(first) = names.next() else { return Ok(()) };
    draft.node(first, row.line)?;
    names.try_for_each(|name| draft.link_ids(first, name, row.line))
}
