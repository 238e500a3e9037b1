//! Programs that write in the rows of a table `t`, while a row `r` and older tables live on.

use fastrand::Rng;

use super::template::fill;

const PROGRAM: &str = "type Board = { cells: Array (Array int) }
let rec total i r <- if i < 0 then 0 else r.[i] + total (i - 1) r
let rec sweep x r t <-
  if x <= 0 then t
  else bind n <- (t.[x % 3].[0] + #i) % 99 in sweep (x - 1) r (Array.update (x % 3) (Array.set 0 n) t)
let rec down x r t <- if x <= 0 then (r, t) else bind (q, u) <- down (x - 2) #r #t in (#r, Array.set 2 q u)
let rec play x r t <-
  if x <= 0 then [show r, show t]
  else
    bind t <- sweep 9 r t in
    bind kept <- [#r] in
    bind t <- sweep 6 r t in
    bind older <- [#t | x == 2] in
    bind r <- #r in
    bind t <- #t in
    bind t <- Array.update #y (Array.set #y #i) t in
    show (kept, older, #r) :: play (x - 1) #r #t
let main <- [play 3 (Array.repeat 3 7) (Array.repeat 3 (Array.init size identity)) | size <- [3, 9]]
";

const TABLES: [&str; 16] = [
    "Array.update #y (Array.set #y #i) #t",
    "bind t <- #t in Array.update #y (Array.set 1 #i) t",
    "bind t <- #t in bind row <- t.[1] in Array.set 1 (Array.set 0 (row.[0] + 1) row) t",
    "bind t <- #t in bind r <- t.[1] in bind t <- Array.set 1 (Array.set 0 #i r) t in #t",
    "bind r <- t.[0] in bind t <- Array.update 0 (Array.set 0 #i) t in Array.update 1 (Array.set 2 r.[0]) t",
    "bind u <- Array.update 0 (Array.set 0 #i) t in Array.set 1 t.[0] u",
    "bind r <- #r in #t",
    "Array.set #y #r #t",
    "Array.swap 0 1 #t",
    "Array.push #r #t",
    "Array.update 2 (Array.set (x + 6) 1) t",
    "Array.from_list (Array.to_list #t)",
    "sweep 4 #r #t",
    "snd (down (x - 1) #r #t)",
    "if x % 2 == 0 then #t else #t",
    "switch [{ cells: #t }] => | board :: _ -> sweep 3 r board.cells | [] -> t end",
];

const ROWS: [&str; 6] = [
    "#t.[#y]",
    "t.[#y]",
    "Array.set #y #i #r",
    "if x % 2 == 0 then t.[0] else #r",
    "Option.with_default r (Array.get #y t)",
    "bind later <- [fn _ -> t.[1]] in List.fold (fn r -> fn get -> get r) r later",
];

pub fn program(seed: u64) -> String {
    let choices = |hole: &str, is_plain| -> &'static [&'static str] {
        match hole {
            "t" if is_plain => &["t"],
            "t" => &TABLES,
            "r" if is_plain => &["r", "t.[0]", "t.[1]"],
            "r" => &ROWS,
            "y" => &["0", "1", "x % 3"],
            _ => &["x", "r.[0] + 1", "t.[0].[0] + t.[1].[1] + 1", "total 2 t.[x % 3] % 99"],
        }
    };
    fill(&mut Rng::with_seed(seed), PROGRAM, 3, choices)
}
