//! A failed test, in words.

use crate::difference::{self, abridged};
use crate::search::{Answer, Outcome, Settings, Test, Verdict};

#[derive(Debug)]
pub struct Report<'t> {
    pub test: &'t Test,
    /// Each parameter, and its value as source.
    pub input: Vec<(String, String)>,
    /// False if there was no time to find the smallest input.
    pub is_shrunk: bool,
    /// What each back end made of that input.
    pub answers: Vec<Answer>,
    pub seed: u64,
    /// The first run that failed, counted from 1.
    pub run: usize,
}

/// One condition of a test, from the notes of [`Outcome::Gave`].
#[derive(Clone, Copy, PartialEq)]
struct Condition<'a> {
    label: &'a str,
    left: &'a str,
    right: &'a str,
}

impl Outcome {
    /// In the order in which they were evaluated.
    fn conditions(&self) -> Vec<Condition<'_>> {
        let Outcome::Gave { notes, .. } = self else { return Vec::new() };
        let notes = notes.as_chunks().0.iter().rev();
        notes.map(|[label, left, right]| Condition { label, left, right }).collect()
    }

    /// The two sides of the last comparison, as `show` prints them.
    pub fn sides(&self) -> Option<[&str; 2]> {
        self.conditions().last().and_then(Condition::sides)
    }
}

impl<'a> Condition<'a> {
    fn sides(&self) -> Option<[&'a str; 2]> {
        (!self.right.is_empty()).then_some([self.left, self.right])
    }

    fn lines(&self) -> Vec<String> {
        let Some([left, right]) = self.sides() else { return Vec::new() };
        vec![format!("  left:  {}", abridged(left)), format!("  right: {}", abridged(right))]
    }
}

impl Report<'_> {
    /// What went wrong, in one line.
    pub fn reason(&self) -> String {
        let last = self.answers.last().expect("some back end has answered");
        match self.test.judge(&self.answers) {
            Verdict::Disagrees => "the back ends disagree".into(),
            Verdict::Stopped if self.answers.len() > 1 => {
                format!("in {}, {}", last.back_end, self.describe(&last.outcome))
            }
            _ => self.describe(&last.outcome),
        }
    }

    /// What one back end did, in one line.
    pub fn describe(&self, outcome: &Outcome) -> String {
        let last = outcome.conditions().pop();
        match (outcome, &self.test.fails) {
            (Outcome::Stopped(reason), _) => format!("it was stopped {reason}"),
            (Outcome::Failed { kind, place }, wanted) => {
                let place = if place.is_empty() { String::new() } else { format!(" at {place}") };
                let instead = wanted.as_ref().filter(|&wanted| wanted != kind);
                let instead = instead.map(|wanted| format!(", not with `{wanted}`"));
                format!("it fails with `{kind}`{place}{}", instead.unwrap_or_default())
            }
            (Outcome::Gave { .. }, Some(wanted)) => {
                let value = abridged(last.map_or("a value", |gave| gave.left));
                format!("it gives {value}, and does not fail with `{wanted}`")
            }
            (Outcome::Gave { holds: true, .. }, None) => "it is true".into(),
            (Outcome::Gave { holds: false, .. }, None) => {
                format!("{} is false", last.map_or("it", |condition| condition.label))
            }
        }
    }

    /// The whole report. `spell` writes a setting and its value as the user would give them.
    pub fn render(&self, spell: impl Fn(&str, u64) -> String) -> String {
        let mut lines = Vec::new();
        if !self.input.is_empty() {
            lines.push(if self.is_shrunk { "smallest input" } else { "input" }.to_owned());
            lines.extend(self.input.iter().map(|(name, value)| format!("  {name} = {value}")));
        }
        lines.push(self.reason());
        match self.test.judge(&self.answers) {
            Verdict::Disagrees => lines.extend(self.disagreement()),
            Verdict::Stopped => {}
            Verdict::Passes | Verdict::Fails => {
                if let Some(last) = self.answers[0].outcome.conditions().last() {
                    lines.extend(last.lines());
                    let sides = last.sides().into_iter();
                    lines.extend(
                        sides.flat_map(|[a, b]| difference::lines([("left", a), ("right", b)])),
                    );
                }
            }
        }
        if !self.input.is_empty() {
            let runs = (self.run > Settings::RUNS).then(|| spell("runs", self.run as u64));
            let settings: Vec<_> = [spell("seed", self.seed)].into_iter().chain(runs).collect();
            lines.push(format!("repeat with {}", settings.join(" ")));
        }
        format!("FAILED {} at {}\n  {}", self.test.name, self.test.place, lines.join("\n  "))
    }

    /// Each back end's result, with the first comparison on which they part.
    fn disagreement(&self) -> Vec<String> {
        let conditions: Vec<_> = self.answers.iter().map(|it| it.outcome.conditions()).collect();
        let reached = conditions.iter().filter(|all| !all.is_empty());
        let shared = reached.clone().map(Vec::len).min().unwrap_or(0);
        let differs =
            |&at: &usize| reached.clone().any(|a| reached.clone().any(|b| a[at] != b[at]));
        let at = (0..shared).find(differs).unwrap_or(shared.saturating_sub(1));

        let (mut lines, mut compared) = (Vec::new(), Vec::new());
        for (answer, conditions) in self.answers.iter().zip(&conditions) {
            lines.push(format!("  {}: {}", answer.back_end, self.describe(&answer.outcome)));
            let Some(condition) = conditions.get(at) else { continue };
            let is_named = matches!(answer.outcome, Outcome::Gave { holds: false, .. })
                && at + 1 == conditions.len();
            if !is_named && condition.sides().is_some() {
                lines.push(format!("    {} compares", condition.label));
            }
            lines.extend(condition.lines().iter().map(|line| format!("    {line}")));
            compared.push((answer.back_end, [condition.left, condition.right]));
        }
        let mut others = compared.iter().skip(1).flat_map(|other| [(other, 0), (other, 1)]);
        if let Some((other, side)) = others.find(|(it, side)| it.1[*side] != compared[0].1[*side]) {
            let first = compared[0];
            lines.extend(difference::lines([(first.0, first.1[side]), (other.0, other.1[side])]));
        }
        lines
    }
}
