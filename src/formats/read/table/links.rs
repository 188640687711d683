//! Tables whose rows name nodes.

use super::columns::{is_numeric, share_names, usual_width};
use super::false_names::false_names;
use super::header::{Heading, find_heading, is_header_of_nodes, recurs};
use super::matrix::is_uneven;
use super::paths::{read_lone, read_neighbours, read_path};
use super::rows::{Row, Rows};
use super::sample::preview_cells;
use crate::formats::error::Result;
use crate::formats::options::{Preview, ReadOptions, Separator, Shape};
use crate::formats::read::builder::NetworkBuilder;
use crate::formats::read::cost_values::is_infinite_cost;
use crate::formats::read::costs::names_costs;
use crate::formats::read::cursor::number;
use crate::formats::remedy::TableDoubt;
use crate::formats::warning::Warning;
use crate::formats::wording::excerpt;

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
    strips_point_zero: bool,
}

impl LinkTable {
    /// The likeliest reading, and the reason to doubt it if there is one. `is_counted` says that a count stood above the rows.
    pub fn plan(
        rows: &[Row],
        separator: Separator,
        options: &ReadOptions,
        is_counted: bool,
    ) -> (Self, Option<TableDoubt>) {
        let mut heading = find_heading(rows);
        if separator.is_arrow_or_dash() && heading.ends.is_none() {
            // Whatever has an arrow in it is a link.
            heading = Heading {
                titles: rows[..heading.titles].iter().take_while(|row| row.fields.len() == 1).count(),
                ..Heading::default()
            };
        }
        let names_columns = options.columns.iter().flatten().any(|column| column.parse::<usize>().is_err());
        match options.header.or(names_columns.then_some(true)) {
            Some(false) => heading = Heading::default(),
            Some(true) => heading.has_header = heading.titles < rows.len(),
            None => {}
        }
        let body = &rows[heading.titles + usize::from(heading.has_header)..];
        let mut header: Option<Vec<String>> = heading
            .has_header
            .then(|| rows[heading.titles].fields.iter().map(|field| field.to_string()).collect());
        let mut ends = heading.ends;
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
            && !heading.has_header
            && body.len() > 3
            && !recurs(&body[0], [0, 1], body)
            && body[0].filled().all(|field| number(field).is_none());
        let mut table = Self {
            separator,
            shape,
            titles: heading.titles,
            header,
            ends: ends.unwrap_or([0, 1]),
            strips_point_zero: false,
            may_have_missed_header,
        };
        let doubt = match &options.columns {
            Some(columns) => table.choose_columns(columns, body).err(),
            None if heading.ends.is_none() && options.shape.is_none() && table.is_like_a_matrix(body) => {
                Some(TableDoubt::IrregularMatrix)
            }
            None if heading.ends.is_none() && options.shape.is_none() && is_uneven(body) => {
                Some(TableDoubt::UnevenMatrix)
            }
            None if ends.is_none() && table.header.as_deref().is_some_and(is_header_of_nodes) => {
                Some(TableDoubt::TableOfNodes)
            }
            None if ends.is_some() || shape != Shape::Links => None,
            None => match table.doubt(body, options) {
                doubt @ Some(TableDoubt::UnclearEnds { likeliest: [_, second], .. }) if second > 1 => doubt,
                doubt if table.header.is_some() => doubt,
                doubt => false_names(body, separator, is_counted || options.uses_costs())
                    .map(TableDoubt::NotNames)
                    .or(doubt),
            },
        };
        let all_are = |column: usize, ending: &str| {
            let mut ids = body.iter().map(|row| row.field(column)).filter(|id| !id.is_empty());
            ids.all(|id| id.strip_suffix(ending).is_some_and(|whole| whole.parse::<u64>().is_ok()))
        };
        let [a, b] = table.ends;
        table.strips_point_zero = all_are(a, "") && all_are(b, ".0") || all_are(a, ".0") && all_are(b, "");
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

    fn choose_columns(&mut self, columns: &[String; 2], body: &[Row]) -> std::result::Result<(), TableDoubt> {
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
            *end = by_number.or_else(by_name).ok_or_else(|| TableDoubt::NoSuchColumn(excerpt(wanted)))?;
        }
        if self.ends[0] == self.ends[1] { Err(TableDoubt::SameColumn) } else { Ok(()) }
    }

    /// Why the first two columns may not be the ends. Points `ends` at likelier ones where it sees any.
    fn doubt(&mut self, body: &[Row], options: &ReadOptions) -> Option<TableDoubt> {
        let width = body.iter().map(|row| row.filled().count()).max().unwrap_or(0);
        if width < 2 {
            return Some(TableDoubt::OneColumn);
        }
        if self.separator.is_arrow_or_dash() || width == 2 {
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
            return Some(TableDoubt::RaggedRows);
        }
        let first_two_are_text = !is_numeric(body, 0) && !is_numeric(body, 1);
        let mut pairs = (2..width.min(12)).flat_map(|b| (0..b).map(move |a| [a, b]));
        let other_pair = pairs.find(|&[a, b]| share_names(body, a, b) && !is_numeric(body, b));
        let is_plain = match (other_pair, &self.header) {
            (Some(_), Some(_)) => false,
            (Some(_), None) => share_names(body, 0, 1),
            (None, Some(_)) => {
                share_names(body, 0, 1) && (first_two_are_text || width == 3)
                    || first_two_are_text && extras_are_numbers
            }
            (None, None) => share_names(body, 0, 1) || extras_are_numbers || width == 3 && body.len() > 1,
        };
        self.ends = other_pair.filter(|_| !is_plain).unwrap_or(self.ends);
        (!is_plain).then_some(TableDoubt::UnclearEnds { width, likeliest: self.ends })
    }

    pub fn preview(&self, rows: &[Row]) -> Preview {
        let mut preview = Preview {
            rows: preview_cells(&rows[self.titles..]),
            separator: self.separator,
            shape: self.shape,
            header: self.header.is_some(),
            columns: self.ends,
        };
        if let Some(header) =
            self.header.as_ref().filter(|header| header.len() > rows[self.titles].fields.len())
        {
            preview.rows[0].insert(0, header[0].clone());
        }
        preview
    }

    pub fn read(&self, text: &str, first_rows: &[Row], builder: &mut NetworkBuilder) -> Result<()> {
        let mut rows = Rows::new(text, self.separator);
        for title in rows.by_ref().take(self.titles) {
            let title = title?;
            builder.warnings.count_line("Title rows skipped", title.line);
            if builder.setup.view.title.is_empty() {
                builder.setup.view.title = excerpt(&title.filled().collect::<Vec<_>>().join(" "));
            }
        }
        let header = if self.header.is_some() { rows.next().transpose()? } else { None };
        if let Some(header) = &header {
            builder.warnings.add(Warning::ReadAsHeader(header.line));
        } else if self.may_have_missed_header && !self.separator.is_arrow_or_dash() {
            builder.warnings.add(Warning::MayBeHeader(first_rows[self.titles].line));
        }
        let (mut widest, mut count) = (0, 0);
        for row in &mut rows {
            let row = row?;
            count += 1;
            if header.as_ref().is_some_and(|header| header.fields == row.fields) {
                builder.warnings.count_line("Repeated headers skipped", row.line);
            } else if self.shape == Shape::Neighbours {
                read_neighbours(&row, builder)?;
            } else if self.separator.is_arrow_or_dash() {
                read_path(&row, builder)?;
            } else {
                widest = widest
                    .max(row.fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1));
                self.read_link(&row, builder)?;
            }
        }
        rows.comments_like_data
            .iter()
            .for_each(|&line| builder.warnings.count_line("Rows skipped as comments", line));
        if header.is_none() && gives_sizes(&first_rows[self.titles..], count) {
            builder.warnings.add(Warning::MayBeSizes(first_rows[self.titles].line));
        }
        // A table in Markdown begins each row with the separator.
        let first_column = usize::from(first_rows.iter().all(|row| row.field(0).is_empty()));
        for column in first_column..widest {
            if self.ends.contains(&column) || builder.costs.uses_column(column + 1) {
                continue;
            }
            let name = self.name_of(column);
            let example =
                || name.map_or(format!("column {}", column + 1), |name| format!("\"{}\"", excerpt(name)));
            builder.warnings.count("Other columns ignored", example);
        }
        Ok(())
    }

    fn name_of(&self, column: usize) -> Option<&str> {
        self.header.as_ref()?.get(column).map(String::as_str).filter(|name| !name.is_empty())
    }

    fn read_values(&self, row: &Row, builder: &mut NetworkBuilder) {
        for (column, text) in row.fields.iter().enumerate().filter(|(column, _)| !self.ends.contains(column))
        {
            let name = self.name_of(column);
            let numbers_rows = column == 0 && name.is_none() && self.header.is_some();
            let (name, text) = match text.split_once('=').filter(|_| name.is_none()) {
                Some((key, value)) if number(value).is_some() => (Some(key.trim()), value),
                _ => (name, text.as_ref()),
            };
            if !numbers_rows {
                builder.costs.field(column + 1, name, text, row.line);
            }
        }
        for (key, value) in row.attributes.split(',').filter_map(|entry| entry.split_once(':')) {
            let bare = |text| str::trim_matches(text, [' ', '\'', '"']);
            builder.ignore_weights();
            builder.link_attribute(bare(key), bare(value), row.line);
        }
    }

    fn has_infinite_cost(&self, row: &Row) -> bool {
        row.fields.len() == 3
            && !self.ends.contains(&2)
            && !row.field(2).starts_with(|first: char| first.is_ascii_digit())
            && is_infinite_cost(row.field(2))
            && self.name_of(2).is_none_or(names_costs)
    }

    fn read_link(&self, row: &Row, builder: &mut NetworkBuilder) -> Result<()> {
        match self
            .ends
            .map(|end| row.field(end))
            .map(|id| id.strip_suffix(".0").filter(|_| self.strips_point_zero).unwrap_or(id))
        {
            ["", ""] => builder.warnings.count_line("Rows with neither end skipped", row.line),
            [lone, ""] | ["", lone] => return read_lone(lone, row.line, builder),
            [a, b] if self.has_infinite_cost(row) => {
                builder.node(a, row.line)?;
                builder.node(b, row.line)?;
                builder.drop_infinite_link(row.line);
            }
            [a, b] => {
                builder.link_ids(a, b, row.line)?;
                self.read_values(row, builder);
            }
        }
        Ok(())
    }
}

/// Whether the first of `count` rows may say how many nodes there are, and how many rows follow.
fn gives_sizes(rows: &[Row], count: usize) -> bool {
    let whole = |row: &Row, column: usize| row.field(column).parse::<usize>().ok();
    let Some((first, body)) = rows.split_first().filter(|_| count > 3) else { return false };
    let is_within =
        |row: &Row| [0, 1].iter().all(|&end| whole(row, end).is_some() && whole(row, end) <= whole(first, 0));
    let is_narrower =
        whole(first, 0).and(whole(first, 1)).is_some() && body.iter().all(|row| row.filled().count() > 2);
    first.filled().count() == 2
        && (is_narrower || whole(first, 1) == Some(count - 1) && body.iter().all(is_within))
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
