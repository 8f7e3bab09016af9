//! The tags of an XML file, read leniently. Programs that write flames leave bare ampersands and odd names in them.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::{FormatError, at_line};

/// An opening or a closing tag.
pub(super) struct Tag {
    /// In lower case, and after a slash if the tag closes.
    pub name: String,
    pub line: usize,
    /// Each name as it is written, and its value.
    pub attributes: Vec<(String, String)>,
    /// What stands straight after it.
    pub text: String,
}

impl Tag {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| own.eq_ignore_ascii_case(name)).map(|(_, value)| &**value)
    }
}

/// The tags whose names are wanted, in order. A tag that closes itself counts as two. If the text breaks off, the error is last.
pub(super) fn tags(text: &str, is_wanted: fn(&str) -> bool) -> (Vec<Tag>, Option<FormatError>) {
    let mut reader = Reader::from_str(text);
    let config = reader.config_mut();
    (config.check_end_names, config.allow_unmatched_ends, config.allow_dangling_amp) = (false, true, true);
    config.expand_empty_elements = true;
    let (mut tags, mut line, mut counted) = (Vec::new(), 1, 0);
    loop {
        let at = (reader.buffer_position() as usize).min(text.len());
        line += text.as_bytes()[counted..at].iter().filter(|byte| **byte == b'\n').count();
        counted = at;
        match reader.read_event() {
            Ok(Event::Start(tag)) if is_wanted(tag.local_name().as_ref()) => {
                tags.push(Tag {
                    name: tag.local_name().as_ref().to_ascii_lowercase(),
                    line,
                    attributes: attributes(&tag),
                    text: String::new(),
                });
            }
            Ok(Event::End(tag)) if is_wanted(tag.local_name().as_ref()) => {
                tags.push(Tag {
                    name: format!("/{}", tag.local_name().as_ref().to_ascii_lowercase()),
                    line,
                    attributes: Vec::new(),
                    text: String::new(),
                });
            }
            Ok(Event::Text(words)) => {
                if let Some(tag) = tags.last_mut().filter(|tag: &&mut Tag| tag.text.is_empty()) {
                    tag.text = words.trim().into();
                }
            }
            Ok(Event::Eof) => return (tags, None),
            Ok(_) => {}
            Err(_) => {
                return (
                    tags,
                    Some(at_line(
                        line,
                        "the XML is broken or cut off: a tag or a quotation that starts here never ends",
                    )),
                );
            }
        }
    }
}

/// An attribute that cannot be read is skipped, and a value with a bare ampersand is taken as it stands.
fn attributes(tag: &BytesStart) -> Vec<(String, String)> {
    let mut all = tag.html_attributes();
    let attribute = |attribute: quick_xml::events::attributes::Attribute| {
        let value = quick_xml::escape::unescape(&attribute.value)
            .map_or_else(|_| attribute.value.replace("&amp;", "&"), String::from);
        (attribute.key.as_ref().to_owned(), value)
    };
    all.with_checks(false).flatten().map(attribute).collect()
}
