//! Makes `\d`, `\s` and `\w` stand for ASCII alone, by writing `[[:digit:]]` and so on in their place.

use regex_syntax::ast::{
    Ast, ClassAscii, ClassAsciiKind, ClassBracketed, ClassPerl, ClassPerlKind, ClassSet,
    ClassSetItem, Flag, Flags, FlagsItem, FlagsItemKind, Group, GroupKind,
};

use crate::deep::deep;

pub fn narrow_classes(tree: &mut Ast) {
    deep(|| match tree {
        Ast::ClassPerl(class) => *tree = alone(class),
        Ast::ClassBracketed(class) => in_set(&mut class.kind),
        Ast::Repetition(repetition) => narrow_classes(&mut repetition.ast),
        Ast::Group(group) => narrow_classes(&mut group.ast),
        Ast::Alternation(choice) => choice.asts.iter_mut().for_each(narrow_classes),
        Ast::Concat(sequence) => sequence.asts.iter_mut().for_each(narrow_classes),
        Ast::Empty(_)
        | Ast::Flags(_)
        | Ast::Literal(_)
        | Ast::Dot(_)
        | Ast::Assertion(_)
        | Ast::ClassUnicode(_) => {}
    });
}

/// `(?-i:[[:word:]])`. With case ignored, it would take in the Kelvin sign and the long s.
fn alone(class: &ClassPerl) -> Ast {
    let span = class.span;
    let kinds = [FlagsItemKind::Negation, FlagsItemKind::Flag(Flag::CaseInsensitive)];
    let flags = Flags { span, items: kinds.map(|kind| FlagsItem { span, kind }).into() };
    let set = ClassBracketed { span, negated: false, kind: ClassSet::Item(narrowed(class)) };
    let ast = Box::new(Ast::class_bracketed(set));
    Ast::group(Group { span, kind: GroupKind::NonCapturing(flags), ast })
}

fn in_set(set: &mut ClassSet) {
    deep(|| match set {
        ClassSet::Item(item) => in_item(item),
        ClassSet::BinaryOp(operation) => {
            in_set(&mut operation.lhs);
            in_set(&mut operation.rhs);
        }
    });
}

fn in_item(item: &mut ClassSetItem) {
    match item {
        ClassSetItem::Perl(class) => *item = narrowed(class),
        ClassSetItem::Bracketed(class) => in_set(&mut class.kind),
        ClassSetItem::Union(union) => union.items.iter_mut().for_each(in_item),
        _ => {}
    }
}

fn narrowed(class: &ClassPerl) -> ClassSetItem {
    let kind = match class.kind {
        ClassPerlKind::Digit => ClassAsciiKind::Digit,
        ClassPerlKind::Space => ClassAsciiKind::Space,
        ClassPerlKind::Word => ClassAsciiKind::Word,
    };
    ClassSetItem::Ascii(ClassAscii { span: class.span, kind, negated: class.negated })
}
