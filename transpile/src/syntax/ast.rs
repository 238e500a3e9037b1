//! The syntax tree: what was written, sugar included, with names not yet resolved.
//!
//! Where the parser recovered from a mistake it leaves an `Error` node, which has been reported.

use std::rc::Rc;

use crate::deep::Deep;
use crate::literal::Literal;
use crate::source::Span;

#[derive(Clone, Debug, PartialEq)]
pub enum File {
    Expression(Expr),
    Definitions(Vec<Definition>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Name {
    pub text: Rc<str>,
    pub span: Span,
}

/// `name` or `Module.name`.
#[derive(Clone, Debug, PartialEq)]
pub struct Path {
    pub module: Option<Name>,
    pub name: Name,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Definition {
    pub kind: DefinitionKind,
    pub public: bool,
    /// `pub opaque type`.
    pub opaque: bool,
    pub attributes: Vec<Attribute>,
    /// The `///` lines, without their marks, joined by `\n`.
    pub doc: Option<Rc<str>>,
    /// With its attributes.
    pub span: Span,
}

/// `#[name]`, `#[name(key, key = "text")]` or `#[rust(tokens)]`. The parser takes any name and key.
#[derive(Clone, Debug, PartialEq)]
pub struct Attribute {
    pub name: Name,
    pub options: Vec<AttributeOption>,
    /// What stands between the parentheses of `#[rust(...)]`, which has no options.
    pub rust: Option<Text>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct AttributeOption {
    pub key: Name,
    pub value: Option<Text>,
}

/// The value of a string, or Rust source, with the place where it is written.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub text: Rc<str>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum DefinitionKind {
    Import { name: Name, path: Rc<str>, path_span: Span },
    Type { name: Name, parameters: Vec<Name>, body: TypeBody },
    Extern { name: Name, ty: Type },
    Let(Binding),
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeBody {
    Alias(Type),
    Variants(Vec<Member<Option<Type>>>),
    Record(Vec<Member<Type>>),
}

/// A declared constructor with its payload, or a declared field with its type.
#[derive(Clone, Debug, PartialEq)]
pub struct Member<T> {
    pub name: Name,
    pub ty: T,
    pub attributes: Vec<Attribute>,
    pub doc: Option<Rc<str>>,
}

/// What follows `bind` or `let`: `rec head [annotation] parameters <- value`.
#[derive(Clone, Debug, PartialEq)]
pub struct Binding {
    pub recursive: bool,
    /// A plain name, if there are parameters or `recursive` is set. Its annotation is the whole type.
    pub head: Parameter,
    pub parameters: Vec<Parameter>,
    pub value: Expr,
}

/// A bound pattern with its annotation.
#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    pub pattern: Pattern,
    pub annotation: Option<Type>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: Deep<ExprKind>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    Literal(Literal),
    /// `$"a {b}"`: the holes, and as literals the text between them.
    Interpolation(Vec<Expr>),
    Variable(Path),
    Constructor(Path),
    /// `#name`: a Rust variable, inside `lambdascript!`.
    HostVariable(Name),
    /// `(+)`.
    Operator(BinaryOperator),
    Parenthesised(Expr),
    Vector(Vec<Expr>),
    List(Vec<Expr>),
    Range {
        from: Expr,
        to: Expr,
    },
    Comprehension {
        element: Expr,
        qualifiers: Vec<Qualifier>,
    },
    /// `{ ..base, name: value }`; a field without a value is the shorthand `{ name }`.
    Record {
        base: Option<Expr>,
        fields: Vec<(Name, Option<Expr>)>,
    },
    Field {
        record: Expr,
        name: Name,
    },
    /// `(.name)` or `(.outer.inner)`.
    Selector(Vec<Name>),
    /// `array.[index]`.
    Index {
        array: Expr,
        index: Expr,
    },
    /// `fn a b -> body` is two of these.
    Function {
        parameter: Parameter,
        body: Expr,
    },
    /// `function a b c`, with one argument or more.
    Apply {
        function: Expr,
        arguments: Vec<Expr>,
    },
    Unary {
        operator: UnaryOperator,
        operand: Expr,
    },
    Binary {
        operator: BinaryOperator,
        operator_span: Span,
        left: Expr,
        right: Expr,
    },
    If {
        condition: Expr,
        then: Expr,
        otherwise: Expr,
    },
    Bind {
        binding: Binding,
        body: Expr,
    },
    /// `bind? parameter <- value in body`.
    BindOk {
        parameter: Parameter,
        value: Expr,
        body: Expr,
    },
    Switch {
        subject: Expr,
        arms: Vec<Arm>,
    },
    Error,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Qualifier {
    Generator { pattern: Pattern, list: Expr },
    Filter(Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Arm {
    /// One or more.
    pub alternatives: Vec<Pattern>,
    pub guard: Option<Expr>,
    pub body: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    /// `-`
    Minus,
    /// `~-`
    TightMinus,
    /// `!`
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    Pipe,
    Cons,
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Append,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    pub kind: Deep<PatternKind>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PatternKind {
    Wildcard,
    Variable(Name),
    /// Never a float.
    Literal(Literal),
    Vector(Vec<Pattern>),
    List(Vec<Pattern>),
    Cons {
        head: Pattern,
        tail: Pattern,
    },
    Constructor {
        path: Path,
        payload: Option<Pattern>,
    },
    /// A field without a pattern is the shorthand `{ name }`.
    Record(Vec<(Name, Option<Pattern>)>),
    /// `first | second`, inside brackets: two or more.
    Alternatives(Vec<Pattern>),
    /// `name @ pattern`.
    Named {
        name: Name,
        pattern: Pattern,
    },
    /// `"prefix" ^ rest`.
    Prefix {
        prefix: Text,
        rest: Pattern,
    },
    Error,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Type {
    pub kind: Deep<TypeKind>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeKind {
    /// `'a` (the name keeps its quote) or `t1`.
    Variable(Name),
    /// `int`, `Item`, `Tax.Region`, `Result int str`.
    Named {
        path: Path,
        arguments: Vec<Type>,
    },
    List(Type),
    Vector(Vec<Type>),
    Function {
        parameter: Type,
        result: Type,
    },
    Error,
}
