//! From swc's syntax tree to text.
//!
//! swc turns the tree into tokens. `layout` then chooses the line breaks, since swc on its own gives
//! each field of every object a line.

mod layout;
mod source_map;
mod tokens;

use swc_common::comments::{Comment, CommentKind, Comments, SingleThreadedComments};
use swc_common::sync::Lrc;
use swc_common::{BytePos, DUMMY_SP, SourceMap};
use swc_ecma_ast::ModuleItem;
use swc_ecma_codegen::{Config, Emitter, Node};

pub use self::source_map::{percent_encode, source_map};
use self::tokens::Tokens;
use super::options::Options;
use crate::source::Span;

pub struct Printed {
    pub text: String,
    /// Offsets in the text, ascending, with the source that each comes from.
    origins: Vec<(usize, Option<Span>)>,
}

impl Printed {
    pub fn prepend_lines(&mut self, lines: &str) {
        self.text.insert_str(0, lines);
        self.origins.iter_mut().for_each(|(offset, _)| *offset += lines.len());
    }
}

pub fn print(items: Vec<ModuleItem>, marks: &Marks, minify: bool) -> Printed {
    let mut printed = Printed { text: String::new(), origins: Vec::new() };
    let mut emitter = Emitter {
        cfg: Config::default().with_minify(minify).with_inline_script(true),
        cm: Lrc::new(SourceMap::default()),
        comments: Some(&marks.comments),
        wr: Tokens::new(marks),
    };
    let mut was_long = false;
    for item in items {
        item.emit_with(&mut emitter).expect("tokens are only collected in memory");
        let start = (printed.text.len(), printed.origins.len());
        if minify {
            layout::compact(&emitter.wr, &mut printed);
        } else {
            layout::readable(&emitter.wr, &mut printed);
            // A blank line sets off each item of more than one line.
            let is_long = printed.text[start.0..].trim_end().contains('\n');
            if start.0 > 0 && (is_long || was_long) {
                printed.text.insert(start.0, '\n');
                printed.origins[start.1..].iter_mut().for_each(|(offset, _)| *offset += 1);
            }
            was_long = is_long;
        }
        emitter.wr.clear();
    }
    if minify {
        printed.text.push('\n');
    }
    printed
}

/// What is attached to nodes of the tree: comments, and places in the source. swc finds both by a
/// node's position, so each marked node gets a position of its own.
pub struct Marks {
    comments: SingleThreadedComments,
    origins: Vec<Option<Span>>,
    keeps_comments: bool,
    keeps_origins: bool,
}

/// swc also looks just before a position, so marks keep their distance.
const STRIDE: u32 = 4;

impl Marks {
    pub fn new(options: &Options) -> Self {
        Marks {
            comments: SingleThreadedComments::default(),
            origins: vec![None],
            keeps_comments: !options.minify,
            keeps_origins: options.source_map.is_some(),
        }
    }

    /// For a node that comes from `span`.
    pub fn at(&mut self, span: Span) -> swc_common::Span {
        if self.keeps_origins { self.add(Some(span)) } else { DUMMY_SP }
    }

    /// For a node with a short remark in front.
    pub fn comment(&mut self, text: &str) -> swc_common::Span {
        if self.keeps_comments { self.block_comment(&format!(" {text} ")) } else { DUMMY_SP }
    }

    /// For a declaration with a JSDoc comment.
    pub fn doc(&mut self, doc: Option<&str>) -> swc_common::Span {
        match doc.filter(|_| self.keeps_comments).map(str::trim_end) {
            None => DUMMY_SP,
            Some(line) if !line.contains('\n') => {
                self.block_comment(&format!("* {} ", line.trim()))
            }
            Some(text) => {
                let lines =
                    text.lines().map(|line| format!(" * {line}").trim_end().to_owned() + "\n");
                self.block_comment(&format!("*\n{} ", lines.collect::<String>()))
            }
        }
    }

    fn block_comment(&mut self, text: &str) -> swc_common::Span {
        // The text may end neither the comment nor a `<script>` element.
        let text = text.replace("*/", "*\\/").replace("</", "<\\/").replace("<!--", "<\\!--");
        // Engines end a line at these, and most other tools do not.
        let text = text.replace(['\u{2028}', '\u{2029}'], " ");
        let span = self.add(None);
        let comment = Comment { kind: CommentKind::Block, span: DUMMY_SP, text: text.into() };
        self.comments.add_leading(span.lo, comment);
        span
    }

    fn add(&mut self, origin: Option<Span>) -> swc_common::Span {
        let start = self.origins.len() as u32 * STRIDE;
        self.origins.push(origin);
        swc_common::Span::new(BytePos(start), BytePos(start + STRIDE / 2))
    }

    fn origin(&self, position: BytePos) -> Option<Span> {
        let mark = self.origins.get((position.0 / STRIDE) as usize);
        *mark.filter(|_| position.0.is_multiple_of(STRIDE))?
    }
}
