//! XML as a stream of elements, without namespaces and in any letter case.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::cursor::Lines;
use crate::formats::problem::{MAX_NESTING, Problem, Result, excerpt};

pub struct Element {
    /// In lower case, as are the attributes' names.
    pub name: String,
    pub line: usize,
    attributes: Vec<(String, String)>,
}

pub enum Piece<'a> {
    Open(&'a Element),
    /// With its own text, not its children's.
    Close(&'a Element, &'a str),
}

impl Element {
    pub fn get(&self, attribute: &str) -> Option<&str> {
        self.attributes.iter().find(|(name, _)| name == attribute).map(|(_, value)| value.as_str())
    }

    pub fn require(&self, attribute: &str) -> Result<&str> {
        self.get(attribute)
            .ok_or_else(|| Problem::at(self.line, format!("this <{}> has no \"{attribute}\"", self.name)))
    }

    fn new(tag: &BytesStart, line: usize) -> Result<Self> {
        let local = |name: &str| name.rsplit(':').next().unwrap_or(name).to_ascii_lowercase();
        let mut attributes = Vec::new();
        for attribute in tag.html_attributes().with_checks(false).take(1000) {
            let attribute =
                attribute.map_err(|error| Problem::at(line, format!("the XML is malformed: {error}")))?;
            attributes.push((
                local(attribute.key.0),
                html_escape::decode_html_entities(&attribute.value).into_owned(),
            ));
        }
        Ok(Self { name: local(tag.name().0), line, attributes })
    }
}

/// The name of the root element in lower case, if the text begins like markup.
pub fn root(text: &str) -> Option<String> {
    let mut reader = Reader::from_str(text.trim_start());
    let is_declared = text.trim_start().starts_with("<?") || text.trim_start().starts_with("<!");
    loop {
        match reader.read_event() {
            Ok(Event::DocType(kind)) if kind.trim_start().to_ascii_lowercase().starts_with("html") => {
                return Some("html".to_owned());
            }
            Ok(Event::Start(tag) | Event::Empty(tag)) => {
                let name = tag.name().0.rsplit(':').next()?.to_ascii_lowercase();
                // A list of links may well begin with a name in angle brackets.
                return (is_declared || name == "graphml" || name == "gexf" || text.contains("</"))
                    .then_some(name);
            }
            Ok(Event::Eof) | Err(_) => return is_declared.then(String::new),
            Ok(Event::Text(words)) if !is_declared && !words.trim().is_empty() => return None,
            Ok(_) => {}
        }
    }
}

pub fn walk(text: &str, mut visit: impl FnMut(Piece) -> Result<()>) -> Result<()> {
    let mut reader = Reader::from_str(text);
    let config = reader.config_mut();
    (config.expand_empty_elements, config.check_end_names, config.allow_dangling_amp) = (true, false, true);
    let (mut lines, mut open, mut content) = (Lines::new(text), Vec::<Element>::new(), String::new());
    let mut texts = Vec::new();
    loop {
        let line = lines.at(reader.buffer_position() as usize);
        let cut_short = |open: &[Element]| {
            let place = open.last().map_or(String::new(), |last| {
                format!(", inside the <{}> that opens on line {}", excerpt(&last.name), last.line)
            });
            Problem::at(line, format!("the file ends early{place}"))
        };
        match reader.read_event() {
            Err(quick_xml::Error::Syntax(_)) => return Err(cut_short(&open)),
            Err(error) => {
                return Err(Problem::at(
                    line,
                    format!("the XML is malformed: {}", excerpt(&error.to_string())),
                ));
            }
            Ok(Event::Eof) => return if open.is_empty() { Ok(()) } else { Err(cut_short(&open)) },
            Ok(Event::DocType(kind)) if kind.contains("<!ENTITY") => {
                return Err(Problem::at(
                    line,
                    "the file declares XML entities, which are not expanded because they can grow past any size limit",
                ));
            }
            Ok(Event::Start(_)) if open.len() == MAX_NESTING => return Err(Problem::too_deep(line)),
            Ok(Event::Start(tag)) => {
                texts.push(std::mem::take(&mut content));
                let element = Element::new(&tag, line)?;
                visit(Piece::Open(&element))?;
                open.push(element);
            }
            Ok(Event::End(tag)) => {
                let closes = |element: &Element| {
                    tag.name()
                        .0
                        .rsplit(':')
                        .next()
                        .is_some_and(|name| name.eq_ignore_ascii_case(&element.name))
                };
                let element = open.pop().filter(closes).ok_or_else(|| {
                    Problem::at(line, format!("</{}> closes nothing that is open", excerpt(tag.name().0)))
                })?;
                visit(Piece::Close(
                    &element,
                    &std::mem::replace(&mut content, texts.pop().unwrap_or_default()),
                ))?;
            }
            Ok(Event::Text(words)) => content.push_str(&words),
            Ok(Event::CData(words)) => content.push_str(&words),
            Ok(Event::GeneralRef(entity)) => {
                content.push_str(&html_escape::decode_html_entities(&format!("&{};", &*entity)))
            }
            Ok(_) => {}
        }
    }
}
