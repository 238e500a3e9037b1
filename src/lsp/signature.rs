//! Signature help: the function that is being applied at the cursor, and which argument is next.
//!
//! It reads tokens backwards from the cursor, since a call that is being typed seldom parses.

use lsp_types::{
    Documentation, ParameterInformation, ParameterLabel, SignatureHelp, SignatureHelpParams,
    SignatureInformation,
};
use transpile::check::Symbol;
use transpile::syntax::token::{Kind, Token};

use super::analysis::Analysis;
use super::navigation::markdown;
use super::{Answer, Workspace};

pub fn help(
    workspace: &mut Workspace,
    asked: SignatureHelpParams,
) -> Answer<Option<SignatureHelp>> {
    let (analysis, offset) = workspace.at(&asked.text_document_position_params)?;
    let tokens = analysis.tokens();
    let mut before = &tokens[..tokens.partition_point(|token| token.start < offset)];
    let mut is_in_atom = before.last().is_some_and(|last| last.end >= offset && ends_atom(last));
    loop {
        let (rest, atoms) = atoms_at_end(before);
        if let Some(function) = atoms.last()
            && let Some(argument) = (atoms.len() - 1).checked_sub(usize::from(is_in_atom))
            && let Some(signature) = signature(&analysis, function, argument)
        {
            return Ok(Some(SignatureHelp {
                active_parameter: signature.active_parameter,
                active_signature: Some(0),
                signatures: vec![signature],
            }));
        }
        // The brackets around the cursor may be an argument themselves.
        let Some(opening) = unclosed_bracket(rest) else { return Ok(None) };
        (before, is_in_atom) = (&rest[..opening], false);
    }
}

/// The last token of each atom of the application that ends `tokens`, from the last atom to the
/// function, and the tokens before that.
fn atoms_at_end(mut tokens: &[Token]) -> (&[Token], Vec<&Token>) {
    let mut atoms = Vec::new();
    let mut continues_atom = false;
    loop {
        tokens = match tokens {
            [rest @ .., Token { kind: Kind::Dot, .. }, last] if last.kind.is_keyword() => {
                atoms.extend((!continues_atom).then_some(last));
                continues_atom = true;
                rest
            }
            [rest @ .., Token { kind: Kind::Dot, .. }] => {
                continues_atom = true;
                rest
            }
            [rest @ .., Token { kind: Kind::TightMinus, .. }] => rest,
            [rest @ .., last] if ends_atom(last) => {
                atoms.extend((!std::mem::take(&mut continues_atom)).then_some(last));
                let opening = last.kind.is_closing().then(|| unclosed_bracket(rest));
                &rest[..opening.flatten().unwrap_or(rest.len())]
            }
            _ => return (tokens, atoms),
        };
    }
}

/// Names and literals are the tokens with no fixed spelling.
fn ends_atom(token: &Token) -> bool {
    token.kind.spelling().is_none() && token.kind != Kind::EndOfFile
        || token.kind.is_closing()
        || matches!(token.kind, Kind::True | Kind::False)
}

/// The position of the innermost bracket that is still open after `tokens`, in their last definition.
fn unclosed_bracket(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0;
    let definition = tokens.iter().enumerate().rev().take_while(|(_, it)| it.kind != Kind::Let);
    definition.into_iter().find_map(|(position, token)| {
        depth += i32::from(token.kind.is_closing()) - i32::from(token.kind.is_opening());
        (depth < 0).then_some(position)
    })
}

fn signature(analysis: &Analysis, name: &Token, argument: usize) -> Option<SignatureInformation> {
    let (index, occurrence) = analysis.occurrence_at(name.start)?;
    let symbol = &index.symbols[occurrence.symbol];
    if occurrence.span.start != name.start || symbol.definition == Some(occurrence.span) {
        return None;
    }
    let ty = analysis.type_of_name_at(name.start)?;
    let parts = split_at_arrows(&ty);
    let (result, types) = parts.split_last().filter(|(_, types)| argument < types.len())?;
    let mut names = parameter_names(analysis, symbol).into_iter();
    let (mut label, mut parameters) = (format!("{} : ", symbol.name), Vec::new());
    for ty in types {
        let start = label.encode_utf16().count() as u32;
        label += &names.next().map_or_else(|| ty.to_string(), |name| format!("{name} [{ty}]"));
        let offsets = ParameterLabel::LabelOffsets([start, label.encode_utf16().count() as u32]);
        parameters.push(ParameterInformation { label: offsets, documentation: None });
        label += " -> ";
    }
    let documentation = symbol.doc.as_ref().map(|doc| markdown(doc.to_string()));
    Some(SignatureInformation {
        label: label + result,
        documentation: documentation.map(Documentation::MarkupContent),
        parameters: Some(parameters),
        active_parameter: Some(argument as u32),
    })
}

/// The parameters of a printed function type, and then its result.
fn split_at_arrows(ty: &str) -> Vec<&str> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, character) in ty.char_indices() {
        match character {
            '(' | '[' => depth += 1,
            ')' | ']' => depth -= 1,
            ' ' if depth == 0 && ty[at..].starts_with(" -> ") => {
                parts.push(&ty[start..at]);
                start = at + " -> ".len();
            }
            _ => {}
        }
    }
    parts.push(&ty[start..]);
    parts
}

/// The plain names that follow the function's own where it is defined, up to the first pattern.
fn parameter_names<'a>(analysis: &'a Analysis, function: &Symbol) -> Vec<&'a str> {
    let Some(definition) = function.definition else { return Vec::new() };
    let (before, after) =
        analysis.sources.files[definition.file].text.split_at(definition.end as usize);
    let keyword = before[..definition.start as usize].split_whitespace().next_back();
    let head = after.split_once("<-").filter(|_| matches!(keyword, Some("let" | "bind" | "rec")));
    let mut depth = 0;
    let words = head.into_iter().flat_map(|(head, _)| head.split_whitespace()).filter(|word| {
        depth += word.matches('[').count();
        let is_annotation = depth > 0 && *word != "[]";
        depth = depth.saturating_sub(word.matches(']').count());
        !is_annotation
    });
    words.take_while(|word| transpile::syntax::is_value_name(word)).collect()
}
