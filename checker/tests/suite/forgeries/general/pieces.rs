//! Rule `pieces`.

use super::Forgery;
use super::write::*;

/// For (a, ba, cb), where B = 2. The last ray reads b·ba·baa·baaa…, and so needs a lead of 4.
fn quadratic(change: impl FnOnce(&mut Flow)) -> Certificate {
    let mut flow = Flow {
        junctions: vec![junction("", 0, b"ab"), junction("", 1, b"aa")],
        pieces: vec![
            piece("ba", [0, 1], 2, &[0, 1]),
            piece("a", [1, 1], 1, &[1]),
            piece("a", [1, 0], 1, &[2]),
        ],
        ..rays(3, &[(1, Repeat), AT_REST, (6, Pieces(0, vec![0, 1, 2]))])
    };
    change(&mut flow);
    map("a ba cb", "bA cB").fix("a baB", flow)
}

/// The same, with more junctions and pieces.
fn with(junctions: &[Junction], pieces: &[Piece]) -> Certificate {
    quadratic(|flow| {
        flow.junctions.extend_from_slice(junctions);
        flow.pieces.extend_from_slice(pieces);
    })
}

/// The same, with another last ray.
fn ending(steps: u32, at: u32, path: &[u32]) -> Certificate {
    quadratic(|flow| flow.rays[5] = (steps, Pieces(at, path.into())))
}

/// That (a, b, cab) fixes only a and b, as the ray from ab is said never to come back.
fn cycle(correction: &str, pieces: &[Piece], path: &[u32]) -> Certificate {
    let (junctions, pieces) = (vec![junction(correction, 0, b"ab")], pieces.into());
    let flow = Flow { junctions, pieces, ..rays(5, &[(1, Pieces(0, path.into()))]) };
    map("a b cab", "cB cA").fix("a b", flow)
}

pub fn substitutions() -> Vec<Forgery> {
    let also =
        |word: &str, ends, weight, image: &[u32]| with(&[], &[piece(word, ends, weight, image)]);
    let before_1 = [junction("", 1, b"aa")];
    let outweighed =
        |weight| with(&[], &[piece("aa", [1, 1], weight, &[4]), piece("aa", [1, 1], 1, &[4])]);
    vec![
        accepted("a ray of quadratic growth", with(&[], &[])),
        rejected(PiecesLetters, "aA", with(&[junction("", 0, b"aA")], &[])),
        rejected(PiecesLetters, "Bb", with(&[junction("", 0, b"Bb")], &[])),
        accepted("one more piece", also("aa", [1, 1], 2, &[1, 1])),
        rejected(PiecesJunction, "at the start of a piece", also("a", [2, 1], 1, &[1])),
        rejected(PiecesJunction, "at the end of a piece", also("a", [1, 2], 1, &[1])),
        rejected(PiecesEnds, "the first letter", also("a", [0, 1], 1, &[3])),
        rejected(PiecesEnds, "the last letter", also("b", [0, 1], 1, &[0])),
        rejected(PiecesEnds, "an empty piece", also("", [1, 1], 1, &[3])),
        rejected(PiecesPath, "no such piece", also("a", [1, 1], 1, &[4])),
        rejected(PiecesPath, "a gap", also("aa", [1, 1], 1, &[2, 1])),
        rejected(PiecesPath, "another end", also("a", [1, 1], 1, &[2])),
        accepted("a junction moves on", with(&before_1, &[piece("a", [2, 2], 1, &[1])])),
        rejected(
            PiecesPath,
            "not from the successor",
            with(&before_1, &[piece("a", [2, 1], 1, &[3])]),
        ),
        rejected(
            PiecesPath,
            "not to the successor",
            with(&before_1, &[piece("a", [1, 2], 1, &[3])]),
        ),
        rejected(PiecesSpelling, "an image too short", also("aa", [1, 1], 1, &[1])),
        rejected(PiecesSpelling, "an image too long", also("a", [1, 1], 1, &[1, 1])),
        rejected(PiecesWeight, "0", also("a", [1, 1], 0, &[1])),
        rejected(PiecesWeight, "above the length", also("ba", [0, 1], 3, &[0, 1])),
        accepted("as heavy as the image", outweighed(1)),
        rejected(PiecesWeight, "heavier than the image", outweighed(2)),
        rejected(
            PiecesWeight,
            "a cycle is endless",
            cycle("", &[piece("ba", [0, 0], 4, &[0])], &[0]),
        ),
    ]
}

pub fn endings() -> Vec<Forgery> {
    let round = [piece("ba", [0, 0], 2, &[0])];
    // With the correction A at junction 1, the last piece grows, and not the first.
    let corrected = |steps: u32, path: &[u32]| {
        quadratic(|flow| {
            flow.junctions[1].correction = "A".into();
            (flow.pieces[0].image, flow.pieces[2].image) = (vec![0], vec![1, 2]);
            flow.rays[5] = (steps, Pieces(1, path.into()));
        })
    };
    // A piece of one letter after the correction aaa asks for a lead of 6.
    let far = |steps: u32, path: &[u32]| {
        quadratic(|flow| {
            flow.junctions.push(junction("aaa", 2, b"aa"));
            flow.pieces.push(piece("a", [2, 2], 1, &[3]));
            flow.rays[5] = (steps, Pieces(0, path.into()));
        })
    };
    let before_far = with(&[junction("aaa", 1, b"aa")], &[piece("a", [1, 2], 1, &[1; 4])]);
    let moving = quadratic(|flow| {
        flow.junctions.push(junction("", 0, b"ab"));
        flow.pieces.push(piece("ba", [2, 1], 2, &[0, 1]));
        flow.rays[5] = (6, Pieces(2, vec![3, 1, 2]));
    });
    // With d ↦ db the bound is 3, and a second ray follows the first through four short states.
    let following = |steps: u32| {
        let Claim::Fix(_, mut flow) = ending(10, 0, &[0, 1, 1, 2]).claims.remove(0) else {
            unreachable!("the claim is Fix")
        };
        flow.rays.extend([AT_REST, (steps, Repeat)]);
        map("a ba cb db", "bA cB dB").fix("a baB cD", flow)
    };
    let no_piece = {
        let mut flow = Flow { junctions: vec![junction("AA", 0, b"aa")], ..square_flow() };
        flow.rays[1] = (1, Pieces(0, vec![]));
        map("aa", "").fix("", flow)
    };
    vec![
        rejected(PiecesJunction, "in an ending", ending(6, 2, &[0, 1, 2])),
        rejected(PiecesLabel, "no label", ending(0, 0, &[0, 1, 2])),
        rejected(PiecesLabel, "another letter", ending(7, 1, &[1, 1, 2, 0])),
        rejected(PiecesPath, "the state ends elsewhere", ending(6, 0, &[0, 1, 1])),
        rejected(PiecesPath, "the state starts elsewhere", ending(6, 1, &[0, 1, 1])),
        rejected(PiecesSpelling, "part of the state", ending(10, 0, &[0, 1, 2])),
        rejected(PiecesSpelling, "a cycle is endless", cycle("", &round, &[0, 0])),
        rejected(PiecesLead, "one too light", ending(3, 0, &[0, 2])),
        rejected(PiecesLead, "a cycle is endless", cycle("", &round, &[0])),
        rejected(PiecesLead, "a correction adds weight", cycle("bababa", &round, &[0; 4])),
        rejected(PiecesLead, "a correction cancels the state", cycle("AB", &[], &[])),
        rejected(PiecesLead, "no piece, and B = 0", no_piece),
        accepted("a state that leads to the successor", moving),
        accepted("a ray joins one that ends in pieces", following(3)),
        rejected(FlowRepeat, "a long state after a repeated one", following(4)),
        accepted("a corrected junction", corrected(8, &[1, 2, 0])),
        rejected(PiecesLead, "one too light, corrected", corrected(5, &[2, 0])),
        accepted("a lead past a long correction", far(15, &[0, 1, 1, 1, 2])),
        rejected(PiecesLead, "one too light for a long correction", far(10, &[0, 1, 1, 2])),
        accepted("only the first correction counts", before_far),
    ]
}
