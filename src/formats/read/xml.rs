//! XML as a stream of elements, without namespaces and in any letter case.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::cursor::LineFinder;
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::limits::{Limit, MAX_NESTING};
use crate::formats::wording::excerpt;

pub struct Element {
    /// In lower case, as are the attributes' names.
    pub name: String,
    pub line: usize,
    attributes: Vec<(String, String)>,
}

pub enum Tag<'a> {
    Open(&'a Element),
    /// With its own text, not its children's.
    Close(&'a Element, &'a str),
}

impl Element {
    pub fn get(&self, attribute: &str) -> Option<&str> {
        self.attributes.iter().find(|(name, _)| name == attribute).map(|(_, value)| value.as_str())
    }

    pub fn require(&self, attribute: &str) -> Result<&str> {
        self.get(attribute).ok_or_else(|| {
            ReadErrorKind::missing(format!("this <{}>", self.name), format!("\"{attribute}\"")).at(self.line)
        })
    }

    fn new(tag: &BytesStart, line: usize) -> Result<Self> {
        let local = |name: &str| name.rsplit(':').next().unwrap_or(name).to_ascii_lowercase();
        let mut attributes = Vec::new();
        for attribute in tag.html_attributes().with_checks(false).take(1000) {
            let attribute = attribute.map_err(|error| ReadErrorKind::Xml(error.to_string()).at(line))?;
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

pub fn walk(text: &str, mut visit: impl FnMut(Tag) -> Result<()>) -> Result<()> {
    let mut reader = Reader::from_str(text);
    let config = reader.config_mut();
    (config.expand_empty_elements, config.check_end_names, config.allow_dangling_amp) = (true, false, true);
    let (mut lines, mut open, mut content) = (LineFinder::new(text), Vec::<Element>::new(), String::new());
    let mut texts = Vec::new();
    loop {
        let line = lines.at(reader.buffer_position() as usize);
        let cut_short = |open: &[Element]| {
            let place = open
                .last()
                .map(|last| format!("inside the <{}> that opens on line {}", excerpt(&last.name), last.line));
            ReadErrorKind::EndsEarly(place).at(line)
        };
        match reader.read_event() {
            Err(quick_xml::Error::Syntax(_)) => return Err(cut_short(&open)),
            Err(error) => {
                return Err(ReadErrorKind::Xml(excerpt(&error.to_string())).at(line));
            }
            Ok(Event::Eof) => return if open.is_empty() { Ok(()) } else { Err(cut_short(&open)) },
            Ok(Event::DocType(kind)) if kind.contains("<!ENTITY") => {
                return Err(ReadErrorKind::XmlEntities.at(line));
            }
            Ok(Event::Start(_)) if open.len() == MAX_NESTING => {
                return Err(ReadErrorKind::OverLimit(Limit::Nesting).at(line));
            }
            Ok(Event::Start(tag)) => {
                texts.push(std::mem::take(&mut content));
                let element = Element::new(&tag, line)?;
                visit(Tag::Open(&element))?;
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
                let element = open
                    .pop()
                    .filter(closes)
                    .ok_or_else(|| ReadErrorKind::UnmatchedEndTag(excerpt(tag.name().0)).at(line))?;
                visit(Tag::Close(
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
