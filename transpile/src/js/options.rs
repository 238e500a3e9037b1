//! What the caller of the JavaScript back end chooses, and what it gets.

/// The default is a readable ES module whose `int`s cross as numbers.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub format: Format,
    /// The global that [`Format::Iife`] sets to its exports, or the title of [`Format::Html`].
    pub name: Option<String>,
    pub minify: bool,
    /// Whether an `int` crosses to the host as a `bigint`.
    pub bigint: bool,
    /// The module that supplies each `extern`, as an `import` would name it. A script has no
    /// imports, so for [`Format::Iife`] and [`Format::Html`] it is the name of a global object.
    pub externs: Option<String>,
    /// Whether to fill [`Output::dts`].
    pub dts: bool,
    /// Set to fill [`Output::source_map`].
    pub source_map: Option<SourceMapOptions>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Esm,
    Cjs,
    Iife,
    /// A page that shows what the program prints.
    Html,
}

#[derive(Clone, Debug, Default)]
pub struct SourceMapOptions {
    /// The map's file name, for the `sourceMappingURL` comment. With `None` there is no comment.
    pub file_name: Option<String>,
    /// The path from the map's folder to the folder that relative source names start from.
    pub source_root: String,
}

#[derive(Clone, Debug)]
pub struct Output {
    pub code: String,
    /// TypeScript declarations.
    pub dts: Option<String>,
    /// A version 3 source map, with the sources' text in it.
    pub source_map: Option<String>,
}
