//! Programs made of what the optimiser turns into loops: pipelines, nested comprehensions, walks
//! through a text, states in vectors and records, continuations, recursion under a constructor, and
//! arrays that are changed while older versions live on.
//!
//! Most values are `int`s, or lists or arrays of them. Many of the programs have several
//! operations that fail, so the place of the failure shows whether their order was kept.

use fastrand::Rng;

const PRELUDE: &str = "type Chain = | End | Link (int, Chain, int)
type Spot = { near: int, far: int }
let table <- Array.init 16 (fn n -> n * n)
let at i a <- a.[i % Array.length a |> abs]
let put i v a <- Array.set (i % Array.length a |> abs) v a
let rec evens xs <- switch xs => | [] -> [] | x :: rest -> if x % 2 == 0 then x * 3 :: evens rest else evens rest end
let rec until total xs <- switch xs => | x :: rest if total < 40 -> until (total + x) rest | _ -> total - 1 end
";

const TEXTS: [&str; 6] = [
    "\"\"",
    "\"a\"",
    "\"ab,1,,é\"",
    "\"😀a\\u{FF5E},b😀\"",
    "show #i",
    "Str.drop 1 (show #i ^ \",aa,b\")",
];

pub(super) const CHARACTER_TESTS: [&str; 10] = [
    "c == \"a\"",
    "\"😀\" != c",
    "c >= \"0\" && c <= \"9\"",
    "c < \"\\u{FF5E}\"",
    "c > \"ab\" || c == \"\"",
    "compare c \"b\" == 1",
    "Str.is_digit c",
    "Str.length c == #i",
    "switch c => | \"a\" | \"😀\" -> true | \",\" -> #b | _ -> false end",
    "switch c => | \"ab\" -> true | \"b\" -> #b | _ -> false end",
];

pub fn program(seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let (daring, kind) = ([0, 0, 4, 15][random.usize(..4)], random.u32(..8));
    let mut writer = Writer { random, daring, ints: Vec::new(), arrays: Vec::new(), functions: 0 };
    let text = match kind {
        0..2 => writer.array_program(),
        2 => writer.text_program(),
        3 => writer.state_program(),
        _ => writer.list_program(),
    };
    PRELUDE.to_owned() + &text
}

struct Writer {
    random: Rng,
    /// The chance, in percent, of a number or an operation that is likely to fail.
    daring: u32,
    /// The variables in scope.
    ints: Vec<String>,
    arrays: Vec<String>,
    /// How many of `change0`, `change1`, ... are defined.
    functions: usize,
}

impl Writer {
    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }

    /// Fills the holes of one of the templates: `#i` with an `int`, `#b` with a `bool`, `#l` with a list,
    /// `#t` with a text, `#c` with a test of the character `c`, and `#a` with an array.
    /// After `#x`, `#y`, `#p` or `#q` that name is in scope, up to the next `#.`.
    fn fill(&mut self, templates: &[&str], depth: u32) -> String {
        let scope = (self.ints.len(), self.arrays.len());
        let mut pieces = self.pick(templates).split('#');
        let mut text = pieces.next().unwrap().to_owned();
        for piece in pieces {
            let (hole, rest) = piece.split_at(1);
            match hole {
                "i" => text += &self.int(depth),
                "b" => text += &self.fill(&["#i < #i", "#i % 2 == 0", "#i != 3"], depth),
                "l" => text += &self.list(depth),
                "t" => text += &self.fill(&TEXTS, 0),
                "c" => text += &self.fill(&CHARACTER_TESTS, 0),
                "a" => text += &self.array(depth),
                "x" | "y" => self.ints.push(hole.to_owned()),
                "p" | "q" => self.arrays.push(hole.to_owned()),
                _ => self.leave(scope),
            }
            text += rest;
        }
        self.leave(scope);
        format!("({text})")
    }

    fn leave(&mut self, (ints, arrays): (usize, usize)) {
        self.ints.truncate(ints);
        self.arrays.truncate(arrays);
    }

    fn int(&mut self, depth: u32) -> String {
        const EDGES: [&str; 4] = [
            "9223372036854775807",
            "4611686018427387904",
            "(-9223372036854775807)",
            "9007199254740991",
        ];
        let dares = self.random.u32(..100) < self.daring;
        match self.random.u32(..10) {
            0..6 if dares => self.pick(&EDGES).to_owned(),
            _ if dares => self.fill(
                &["#i / #i", "#i % #i", "trace \"seen\" #i", "if #b then fail \"no\" else #i"],
                0,
            ),
            0..3 if depth > 0 && !self.arrays.is_empty() => {
                self.fill(&["at #i #a", "Array.length #a"], depth - 1)
            }
            0..6 if depth > 0 => {
                self.fill(&["#i + #i", "#i - #i", "#i * #i", "-#i", "#i % 5"], depth / 2)
            }
            0..8 if !self.ints.is_empty() => self.pick(&self.ints.clone()),
            _ => self.random.u32(..9).to_string(),
        }
    }

    fn list(&mut self, depth: u32) -> String {
        const SOURCES: [&str; 6] = [
            "Str.codes #t",
            "[#i, #i, #i, #i, #i]",
            "[#i % 3 ... #i % 9]",
            "[9223372036854775805 ... 9223372036854775807] |> List.map (fn x -> #xx % 7)",
            "List.repeat 4 #i",
            "Array.to_list table",
        ];
        const STAGES: [&str; 17] = [
            "bind xs <- #l in [#x#y#i | x <- xs, y <- [1 ... x % 4]]",
            "bind xs <- #l in [#x#y#i | x <- [0 ... 2], #.#x#b, y <- xs, #y#b]",
            "[#x#y#i | x <- [1, 2], 1 <- [x, 1], y <- [x ... 3]]",
            "bind rec go found x <- #xif x > 4 then found else go (if #b then #i :: found else found) (x + 1) in List.reverse (go [] 0)",
            "#l |> Map.group_by (fn x -> #x#i % 3) |> Map.values |> List.concat",
            "#l |> List.map (fn x -> #x#i)",
            "#l |> List.map (fn x -> #xx * #i)",
            "#l |> List.filter (fn x -> #x#b)",
            "#l |> List.filter_map (fn x -> #xif #b then Some #i else None)",
            "#l |> List.take_while (fn x -> #x#b)",
            "#l |> List.indexed |> List.map (fn (x, y) -> #x#y#i)",
            "List.zip_with (fn x -> fn y -> #x#y#i#.) #l #l",
            "List.take #i #l",
            "#l ++ #l",
            "evens #l",
            "bind xs <- #l in [#x#i | x <- xs, #b]",
            "bind xs <- #l in bind y <- #i in #yList.map (fn x -> #x#i) xs",
        ];
        if depth == 0 { self.fill(&SOURCES, 1) } else { self.fill(&STAGES, depth - 1) }
    }

    fn list_program(&mut self) -> String {
        const ENDS: [&str; 16] = [
            "#l |> List.fold (fn (x, y) -> fn z -> #x#y(#i, z)) (0, 1)",
            "#l |> List.fold (fn counts -> fn x -> #xMap.update (x % 3) (fn old -> bind y <- Option.with_default 0 old in #yif #b then Some #i else None) counts) Map.empty",
            "bind xs <- #l in List.sum [#x#y#i | x <- xs, y <- [x % 2 ... 2]]",
            "#l",
            "List.sum #l",
            "List.product #l",
            "List.length #l",
            "List.reverse #l",
            "until #i #l",
            "#l |> List.fold (fn x -> fn y -> #x#y#i) 1",
            "#l |> List.any (fn x -> #x#b)",
            "#l |> List.find_index (fn x -> #x#b)",
            "bind rec go x <- #xif x == 0 then End else Link (#i, go (x - 1), #i) in go 4",
            "bind rec go x k <- #xif x == 0 then k #i else go (x - 1) (fn y -> #yk #i)#. in go 4 (fn y -> #y#i)",
            "bind rec go x k <- #xif x < 2 then k #i else go (x - 1) (fn y -> #ygo (x - 2) (fn z -> k (z + #i)))#. in go 4 identity",
            "bind rec go xs k <- switch xs => | [] -> k 0 | x :: rest -> #xk #i || go rest (fn y -> #yk #i)#. end in go #l (fn y -> #y#b)",
        ];
        let results = (0..3).map(|_| {
            let depth = self.random.u32(1..=3);
            self.fill(&ENDS, depth)
        });
        format!("let main <- (\n  {})\n", Vec::from_iter(results).join(",\n  "))
    }

    fn text_program(&mut self) -> String {
        const WALKS: [&str; 6] = [
            "switch cs => | c :: rest if #c -> walk #i rest | _ :: rest -> 1 + walk x rest | [] -> x end",
            "switch cs => | \",\" :: rest | \"a\" :: \"b\" :: rest -> skip #i rest | c :: rest -> walk (x + 1) rest | [] -> #i end",
            "switch cs => | c :: d :: rest -> if c < d || #c then skip x rest else walk #i (d :: rest) | _ -> List.length cs end",
            "switch cs => | [] -> x | c :: rest -> walk #i (if #c then rest else List.drop 1 rest) end",
            "switch cs => | [] -> x | c :: rest -> if #c then walk #i [] else skip (Str.length (c ^ c)) rest end",
            "switch cs => | c :: rest -> List.count ((==) c) rest + walk #i rest | _ -> if cs == [] then x else 0 end",
        ];
        const ENDS: [&str; 8] = [
            "walk #i (Str.chars #t)",
            "skip #i (Str.chars #t)",
            "bind cs <- Str.chars #t in (List.any (fn c -> #c) cs, walk 0 cs, List.last cs)",
            "Str.concat [c ^ \".\" | c <- Str.chars #t, #c]",
            "List.zip (Str.chars #t) (Str.codes #t)",
            "Str.span (fn c -> #c) #t",
            "walk 1 (if #b then Str.chars #t else Str.chars #t)",
            "(Str.chars #t == Str.chars #t, Str.codes #t < [97, #i])",
        ];
        self.ints.push("x".to_owned());
        let [walk, skip] = [(); 2].map(|()| self.fill(&WALKS, 1));
        self.ints.clear();
        let results = [(); 3].map(|()| self.fill(&ENDS, 1)).join(",\n  ");
        format!(
            "let rec walk x cs <- {walk}\nlet rec skip x cs <- {skip}\nlet main <- ({results})\n"
        )
    }

    /// Functions that hand a record, and a pair that holds one, to each other.
    fn state_program(&mut self) -> String {
        const STEPS: [&str; 8] = [
            "(y, s)",
            "if #b then whole else (#i, s)",
            "(#i, { ..s, near: #i })",
            "(s.far, if #b then s else { near: s.far, far: #i })",
            "if x <= 0 then whole else again (x - 1) (#i, { near: y, far: s.near })",
            "if x <= 0 then (y, s) else bind (y, t) <- again (x - 1) whole in (#i, { ..t, far: s.near })",
            "List.fold (fn state -> fn x -> earlier (x % 2) state) whole [1 ... x]",
            "switch [earlier 1 whole, whole] => | first :: _ if #b -> first | _ -> earlier x (#i, s) end",
        ];
        let mut text = "let step0 x (y, s) <- (x + y, { near: s.far, far: y })\n".to_owned();
        for number in 1..=3 {
            self.ints = vec!["x".to_owned(), "y".to_owned()];
            let body = self.fill(&STEPS, 1).replace("again", &format!("step{number}"));
            let body = body.replace("earlier", &format!("step{}", number - 1));
            text += &format!("let rec step{number} x whole <- bind (y, s) <- whole in {body}\n");
        }
        self.ints.clear();
        const ENDS: [&str; 3] = ["fst #", "(snd #).near", "[#]"];
        let results = [3, 2].map(|number| {
            let call = self.fill(&[&format!("step{number} 3 (#i, {{ near: #i, far: #i }})")], 1);
            self.pick(&ENDS).replace('#', &call)
        });
        text + &format!("let main <- ({})\n", results.join(", "))
    }

    fn array(&mut self, depth: u32) -> String {
        const FORMS: [&str; 19] = [
            "put #i #i #a",
            "put #i #i #a",
            "Array.set 7 #i #a",
            "Array.push #i #a",
            "Array.swap 0 5 #a",
            "Array.update 1 (fn x -> #x#i % 99#.) #a",
            "if #b then #a else #a",
            "bind p <- #a in #p#a",
            "bind q <- #a in #qbind x <- #i in #x#a",
            "bind (p, q) <- (#a, #a) in #p#q#a",
            "bind p <- #a in #pbind later x <- #x#a#. in Array.append (later 1) (later 2) |> Array.slice 9 40",
            "switch [#a, #a] => | p :: q :: _ -> #p#q#a#. | _ -> table end",
            "(Array.repeat 2 #a |> Array.update 0 (put #i #i)).[#i % 2 |> abs]",
            "List.fold (fn p -> fn x -> #p#xput x #i p#.) #a [1 ... 4]",
            "Array.fold (fn p -> fn x -> put x 1 p) #a #a",
            "Array.map (fn x -> #x#i % 99#.) #a",
            "Array.from_list (Array.to_list #a)",
            "Array.append #a #a |> Array.slice 3 40",
            "table",
        ];
        match self.random.u32(..10) {
            0..2 if depth > 0 && self.functions > 0 => {
                let call = format!("change{} 2 #a #a", self.random.usize(..self.functions));
                self.fill(&[&call], depth - 1)
            }
            0..8 if depth > 0 => self.fill(&FORMS, depth - 1),
            _ if self.arrays.is_empty() || self.random.u32(..10) == 0 => {
                self.fill(&["Array.repeat 24 #i"], 0)
            }
            _ => self.pick(&self.arrays.clone()),
        }
    }

    fn array_program(&mut self) -> String {
        const RECURSIONS: [&str; 5] = [
            "again (x - 1) #a #a",
            "put #i #i (again (x - 1) #a #a)",
            "bind r <- again (x - 1) #a #a in put (at 0 r) #i #a",
            "put 2 (at 2 (again (x - 1) #a q)) (again (x - 1) p #a)",
            "(fn r -> again (x - 1) r #a) #a",
        ];
        let mut text = String::new();
        for number in 0..self.random.usize(1..=2) {
            let recursion = self.pick(&RECURSIONS).replace("again", &format!("change{number}"));
            let body = self.fill(&[&format!("#x#p#qif x == 0 then #a else {recursion}")], 2);
            text += &format!("let rec change{number} x p q <- {body}\n");
            self.functions += 1;
        }
        let main =
            "bind p <- #a in #pbind q <- #a in #q(#a, change0 3 #a #a, #a, #a == #a, #a < #a)";
        text + "let main <- " + &self.fill(&[main], 2) + "\n"
    }
}
