//! Who is in the class: a name or a number on each line, or a course system's table.

use super::student_key;

/// A column with one of these words in its heading identifies students.
const HEADINGS: [&str; 8] = ["name", "student", "id", "number", "email", "mail", "user", "login"];

/// One student of the list.
pub struct Listed {
    pub name: String,
    /// What the student may have typed: any one field, or two neighbouring ones in either order.
    pub keys: Vec<String>,
}

pub fn read(text: &str) -> Vec<Listed> {
    let top = text.lines().find(|line| !line.trim().is_empty()).unwrap_or("");
    let delimiter =
        [b'\t', b';'].into_iter().find(|&letter| top.contains(char::from(letter))).unwrap_or(b',');
    let mut reader = csv::ReaderBuilder::new();
    reader.has_headers(false).flexible(true).delimiter(delimiter).trim(csv::Trim::All);
    let rows: Vec<csv::StringRecord> = reader.from_reader(text.as_bytes()).records().flatten().collect();
    let identifies = |heading: &str| {
        let heading = heading.to_lowercase();
        let is_heading = |word: &str| HEADINGS.contains(&word) || word.len() > 6 && word.ends_with("name");
        heading.split(|letter: char| !letter.is_alphanumeric()).any(is_heading)
            && !heading.contains(|c: char| c == '@' || c.is_numeric())
    };
    let header = rows.first().filter(|row| row.iter().any(identifies));
    let listed = |row: &csv::StringRecord| {
        let is_wanted = |&(column, field): &(usize, &str)| {
            !field.is_empty() && header.is_none_or(|header| header.get(column).is_some_and(identifies))
        };
        let fields: Vec<&str> = row.iter().enumerate().filter(is_wanted).map(|(_, field)| field).collect();
        // "Lee, Ann" may stand in one field.
        let parts: Vec<&str> = fields.iter().flat_map(|field| field.split(',')).collect();
        let pairs = parts
            .windows(2)
            .flat_map(|pair| [[pair[0], pair[1]], [pair[1], pair[0]]].map(|pair| pair.concat()));
        let with_commas = parts.windows(2).map(|pair| pair.join(","));
        let keys = fields
            .iter()
            .map(|&field| field.to_owned())
            .chain(pairs)
            .chain(with_commas)
            .map(|name| student_key(&name))
            .collect();
        (!fields.is_empty()).then(|| Listed { name: fields.join(", "), keys })
    };
    rows.iter().skip(usize::from(header.is_some())).filter_map(listed).collect()
}
