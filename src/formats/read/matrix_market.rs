//! Matrix Market: a square matrix whose entries that are not zero are links.

use super::builder::NetworkBuilder;
use super::cursor::{number, starts_with_any_case};
use super::matrix_cells::{MatrixCells, cell_value};
use crate::formats::error::{ReadError, ReadErrorKind, Result};
use crate::formats::limits::{Limit, MAX_LINKS};

pub fn is_matrix_market(text: &str) -> bool {
    text.starts_with('%') && starts_with_any_case(text.trim_start_matches(['%', ' ']), "MatrixMarket")
}

pub fn read(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
    let banner = text.trim_start().lines().next().unwrap_or("").to_ascii_lowercase();
    let is_general = !banner.contains("symmetric") && !banner.contains("hermitian");
    if is_general {
        builder.ignore_direction();
    }
    let mut rows =
        text.lines().map(str::trim).zip(1..).filter(|(row, _)| !row.is_empty() && !row.starts_with('%')).map(
            |(row, line)| {
                let mut words = row.split([' ', '\t', ',']).filter(|word| !word.is_empty());
                let mut cell = || {
                    words
                        .next()
                        .map(|word| {
                            number(word)
                                .or(cell_value(word))
                                .ok_or_else(|| ReadErrorKind::not_a_number(word).at(line))
                        })
                        .transpose()
                };
                Ok::<_, ReadError>(([cell()?, cell()?, cell()?, cell()?], line))
            },
        );
    let Some(([Some(height), Some(width), entries, _], mut last_line)) = rows.next().transpose()? else {
        return Err(ReadErrorKind::ends_early("before the line with the matrix's size").into());
    };
    if height != width {
        return Err(ReadErrorKind::NotSquare(height, width).at(last_line));
    } else if entries.is_some_and(|entries| entries > 2.0 * MAX_LINKS as f64) {
        return Err(ReadErrorKind::OverLimit(Limit::Links).at(last_line));
    }
    let size = builder.declare_numbered(height as u64, last_line)?;
    let first_row =
        |column: usize| if is_general { 0 } else { column + usize::from(banner.contains("skew")) };
    let mut places = (0..size).flat_map(|column| (first_row(column)..size).map(move |row| (row, column)));
    let (mut read, mut cells) = (0.0, MatrixCells::default());
    for row in rows {
        let ([first, second, third, fourth], line) = row?;
        let index = |cell: Option<f64>| {
            cell.filter(|cell| cell.fract() == 0.0 && (1.0..=height).contains(cell))
                .map(|cell| cell as usize - 1)
        };
        let (place, real, imaginary) = if entries.is_some() {
            (index(first).zip(index(second)), third, fourth)
        } else {
            (places.next(), first, second)
        };
        let (a, b) = place.ok_or_else(|| ReadErrorKind::OutsideMatrix(size).at(line))?;
        let real = real.unwrap_or(1.0);
        let value = imaginary.map_or(real, |imaginary| (real * real + imaginary * imaginary).sqrt());
        if entries.is_none() {
            cells.add([a, b], &value.to_string(), line, builder)?;
        } else if value != 0.0 {
            // Only links are listed, so no other number stands for "no link".
            builder.link(a, b, line)?;
            if value.abs() != 1.0 {
                builder.ignore_weights();
            }
            if third.is_some() {
                builder.costs.attribute("value", &value.to_string(), line);
            }
        }
        (read, last_line) = (read + 1.0, line);
    }
    if entries.map_or(places.next().is_some(), |entries| read < entries) {
        return Err(ReadErrorKind::ends_early(format!("after {read} of the matrix's entries")).at(last_line));
    }
    cells.finish(builder)
}
