//! A table's lines as loose words, before its separator is known.

use std::net::{IpAddr, SocketAddr};

use crate::formats::read::cursor::number;
use crate::formats::wording::letters_and_digits;

pub const COUNTED_WORDS: [&str; 6] = ["nodes", "routers", "vertices", "servers", "links", "edges"];

/// A line that is neither blank nor a comment.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub text: &'a str,
    pub number: usize,
}

pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let is_data = |text: &str| {
        !text.starts_with(['#', '%']) && !text.starts_with("//") && text.contains(|letter| !is_gap(letter))
    };
    let lines = text.lines().zip(1..).map(|(text, number)| Line { text: text.trim(), number });
    lines.filter(move |line| is_data(line.text))
}

fn is_gap(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, ',' | ';' | '|')
}

impl<'a> Line<'a> {
    pub fn words(self) -> impl Iterator<Item = &'a str> {
        let words = self
            .text
            .split(is_gap)
            .map(|word| word.trim_matches(['"', '\'']))
            .filter(|word| !word.is_empty());
        words.take_while(|word| !word.starts_with('#') && !word.starts_with("//"))
    }

    pub fn ends(self) -> impl Iterator<Item = &'a str> {
        self.words().take(2)
    }

    pub fn width(self) -> usize {
        self.words().count()
    }

    pub fn only_word(self) -> Option<&'a str> {
        let mut words = self.words();
        words.next().filter(|_| words.next().is_none())
    }

    /// The numbers of a line such as `4`, `4 5`, `n = 4`, `nodes: 4` or `Number of routers: 4`.
    pub fn counts(self) -> Option<Vec<u64>> {
        if let Some((caption, count)) = self.text.split_once([':', '='])
            && caption.to_lowercase().contains("number of")
        {
            return Some(vec![count.trim().parse().ok()?]);
        }
        let is_caption = |word: &str| {
            let key = letters_and_digits(word);
            COUNTED_WORDS.iter().any(|counted| key.ends_with(counted))
                || key.len() == 1 && self.text.contains('=') && !self.text.contains("=>")
        };
        let words = self.words().flat_map(|word| word.split([':', '='])).filter(|word| !word.is_empty());
        let numbers = words.filter(|word| number(word).is_some() || !is_caption(word)).take(3);
        let counts: Vec<u64> = numbers.map(|word| word.parse().ok()).collect::<Option<_>>()?;
        (1..=2).contains(&counts.len()).then_some(counts)
    }

    /// The id of a row `id address port`.
    pub fn addressed(self) -> Option<&'a str> {
        let words: Vec<&str> = self.words().take(4).collect();
        let fits = match words[..] {
            [id, ..] if is_address(id) => false,
            [_, host] => is_address(host),
            [_, host, port] => {
                is_address(host) && port.parse::<u16>().is_ok() || number(host).is_none() && is_port(port)
            }
            _ => false,
        };
        fits.then(|| words[0])
    }
}

pub fn is_address(word: &str) -> bool {
    word.parse::<IpAddr>().is_ok()
        || word.parse::<SocketAddr>().is_ok()
        || word.split(':').next() == Some("localhost")
}

/// Lower numbers are likelier to be costs or ids.
pub fn is_port(word: &str) -> bool {
    word.parse::<u16>().is_ok_and(|port| port >= 1024)
}
