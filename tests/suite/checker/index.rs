//! What the checker tells an editor. `$` marks the place that is asked about.

use transpile::check::{Index, SymbolId};
use transpile::driver::{self, MemoryLoader, Options};
use transpile::source::{FileId, Sources};

const TAX: (&str, &str) = ("tax.ls", "/// In percent.\npub let rate <- 20\nlet secret <- rate");

struct Cursor {
    sources: Sources,
    index: Index,
    file: FileId,
    offset: u32,
}

fn at(marked: &str) -> Cursor {
    let mut sources = Sources::default();
    let file = sources.add("main.ls", &marked.replace('$', ""));
    let options = Options { index: true, ..Default::default() };
    let index = driver::check(&mut sources, file, &mut MemoryLoader(&[TAX]), &options).index;
    Cursor { sources, index: index.unwrap(), file, offset: marked.find('$').unwrap() as u32 }
}

impl Cursor {
    fn symbol(&self) -> SymbolId {
        self.index.occurrence_at(self.file, self.offset).unwrap().symbol
    }

    fn places(&self) -> Vec<String> {
        let occurrences = self.index.occurrences_of(self.symbol());
        occurrences.map(|it| self.sources.locate(it.span).to_string()).collect()
    }

    fn names(&self, symbols: Vec<SymbolId>) -> Vec<&str> {
        symbols.into_iter().map(|symbol| &*self.index.symbols[symbol].name).collect()
    }
}

#[test]
fn a_name_leads_to_its_own_uses_only() {
    assert_eq!(at("bind x <- 1 in (fn x -> x, $x)").places(), ["main.ls:1:6", "main.ls:1:28"]);
    let alternatives = at("fn p -> switch p => | (0, $n) | (n, _) -> n end");
    assert_eq!(alternatives.places(), ["main.ls:1:27", "main.ls:1:33", "main.ls:1:42"]);
    let field = at("type P = { $x: int }\nlet f { x } <- { x }.x");
    assert_eq!(field.places(), ["main.ls:1:12", "main.ls:2:9", "main.ls:2:18", "main.ls:2:22"]);
}

#[test]
fn an_imported_name_has_its_definition_and_its_doc() {
    let cursor = at("import Tax <- \"tax.ls\"\nlet x <- Tax.ra$te + unknown");
    assert_eq!(cursor.places(), ["main.ls:2:14", "tax.ls:2:9", "tax.ls:3:15"]);
    assert_eq!(cursor.index.symbols[cursor.symbol()].doc.as_deref(), Some("In percent."));
    assert_eq!(cursor.names(cursor.index.members_of("Tax")), ["rate"]);
}

#[test]
fn each_kind_of_name_is_described() {
    for (marked, description) in [
        ("let $twice f x <- f (f x)", "twice : (t1 -> t1) -> t1 -> t1"),
        ("$Some 1", "Some : t1 -> Option t1"),
        ("type $Pair 'a = ('a, 'a)", "type Pair t1 = (t1, t1)"),
        ("fn m [$Map int str] -> m", "type Map t1 t2"),
        ("$List.map", "module List"),
    ] {
        let cursor = at(marked);
        assert_eq!(cursor.index.describe(cursor.symbol()), description);
    }
    let cursor = at("List.map not $[]");
    assert_eq!(cursor.index.type_at(cursor.file, cursor.offset).unwrap().1, "[bool]");
}

#[test]
fn the_names_in_scope_are_those_of_that_place() {
    let cursor =
        at("let above <- 1\nlet f own <- (fn gone -> 1, bind inner <- 1 in $own)\nlet below <- 2");
    let names = cursor.names(cursor.index.names_in_scope(cursor.offset));
    let visible = ["above", "own", "inner", "show", "Some", "List"];
    assert!(visible.iter().all(|name| names.contains(name)), "{names:?}");
    assert!(!["gone", "below", "f"].iter().any(|name| names.contains(name)), "{names:?}");
}

#[test]
fn fields_follow_a_dot_in_an_unfinished_file() {
    let types = "type A = { a: int, b: int } type C = { c: int }\n";
    for (rest, fields) in
        [("let f r [A] <- r$.", &["a", "b"][..]), ("let f r <- r$.", &["c", "a", "b"])]
    {
        let cursor = at(&format!("{types}{rest}"));
        assert_eq!(cursor.names(cursor.index.fields_after(cursor.offset)), fields);
    }
}
