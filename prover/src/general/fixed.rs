//! What Γ answers: Fix, twisted conjugacy and Nielsen classes.

use super::bound::Injection;
use super::factor::{Factored, texts};
use super::flow::{Forest, Tree, flow};
use crate::effort::Effort;
use crate::error::Result;
use crate::words::letters::{cancellation, letter};
use crate::words::nielsen::{reduce, signed, tidy};
use crate::words::word::Word;
use fixcert_checker::general_certificate::{Claim, Class};

/// A short basis of the subgroup W·ι(ℓ)·W⁻¹, where ℓ runs over the loops at the root of a tree.
fn basis(map: &Factored, tree: &Tree, w: &Word, effort: &Effort) -> Result<Vec<Word>> {
    let reduced = |words: &[Word]| Ok(reduce(words, |letters| effort.spend(letters))?.basis());
    let mut loops = Vec::new();
    // Loops that add nothing are dropped as they come, so the list stays within the rank.
    for word in tree.loops(effort)? {
        loops.push(word);
        loops = reduced(&loops)?;
    }
    let include = |word: Word| Ok(map.include(word)?.conjugate(w));
    reduced(&loops.into_iter().map(include).collect::<Result<Vec<Word>>>()?).map(tidy)
}

pub(super) fn fix(map: &Factored, effort: &Effort) -> Result<Claim> {
    let (flow, gamma) = flow(&map.core, effort)?;
    let basis = basis(map, &Forest::new(&gamma, None).tree(0), &Word::default(), effort)?;
    Ok(Claim::Fix(texts(&basis), flow))
}

/// The word A with ι(π(u)) = ψ(A)·u·A⁻¹. With k steps it is ψᵏ⁻¹(u)…ψ(u)·u.
fn round_trip(map: &Factored, u: &Word) -> Result<Word> {
    (0..map.depth()).try_fold(Word::default(), |a, _| Ok(Word::product(&[&map.apply(&a)?, u])))
}

pub(super) fn twisted(map: &Factored, [u, v]: &[Word; 2], effort: &Effort) -> Result<Claim> {
    let mut images = map.core.images.clone();
    let z = [letter(2 * images.len())];
    images.push(Word::product(&[&map.project(u.clone())?, &z, &map.project(v.inverse())?]));
    let extended = Injection::new(images, effort)?;
    let (flow, gamma) = flow(&extended, effort)?;
    let source = gamma.terms.last().and_then(|term| term.edge);
    let [start, end] = source.map_or([0, 0], |edge| gamma.edges[edge as usize].ends);
    let tree = Forest::new(&gamma, source).tree(end);
    let Some(back) = tree.path(start) else {
        let moves = extended.reduction.moves.clone();
        return Ok(Claim::NotConjugate([u.text(), v.text()], moves, flow));
    };
    let [from, to] = [round_trip(map, u)?.inverse(), round_trip(map, v)?];
    let mut w = Word::product(&[&from, &map.include(back.inverse())?, &to]);
    // The other solutions are W·h, for the h with ψ(h) = V·h·V⁻¹.
    let others = signed(&basis(map, &tree, &to.inverse(), effort)?);
    let shortens = |w: &Word, h: &Word| 2 * cancellation(w, h) > h.len();
    while let Some(h) = others.iter().find(|h| shortens(&w, h)) {
        w.append(h);
    }
    Ok(Claim::Conjugate([u.text(), v.text(), w.text()]))
}

/// A word ψ(W)·u·W⁻¹ that no letter shortens further, and W.
fn shortened(images: &[Word], mut u: Word, effort: &Effort) -> Result<[Word; 2]> {
    let mut w = Word::default();
    loop {
        let moved = |x: usize| (Word::product(&[&images[x], &u, &[letter(x ^ 1)]]), x);
        effort.spend(images.iter().map(|image| image.len() + u.len() + 32).sum())?;
        match (0..images.len()).map(moved).min_by_key(|(word, _)| word.len()) {
            Some((word, x)) if word.len() < u.len() => {
                (u, w) = (word, Word::product(&[&[letter(x)], &w]))
            }
            _ => return Ok([u, w]),
        }
    }
}

pub(super) fn nielsen(map: &Factored, effort: &Effort) -> Result<Claim> {
    let (flow, gamma) = flow(&map.core, effort)?;
    let (forest, images) = (Forest::new(&gamma, None), signed(&map.images));
    let mut unclaimed = vec![0_i64; gamma.vertices()];
    gamma.terms.iter().for_each(|term| unclaimed[term.vertex as usize] += i64::from(term.sign));
    // Each class is named by its shortest term.
    let mut terms: Vec<_> = (0..).zip(&gamma.terms).collect();
    terms.sort_by_key(|(_, term)| term.word.len());
    let (mut classes, mut letters) = (Vec::new(), 0);
    for (number, term) in terms {
        if unclaimed[term.vertex as usize] == 0 {
            continue;
        }
        let tree = forest.tree(term.vertex);
        let index =
            tree.vertices().map(|vertex| std::mem::take(&mut unclaimed[vertex as usize])).sum();
        if index != 0 {
            let [u, w] = shortened(&images, map.include(Word::of(term.word))?, effort)?;
            letters += u.len() + w.len();
            effort.room(16 * letters)?;
            let fix = texts(&basis(map, &tree, &w, effort)?);
            classes.push(Class { word: u.text(), index, fix, term: number, conjugator: w.text() });
        }
    }
    classes.sort_by_key(|class| class.word.len());
    Ok(Claim::Nielsen(classes, flow))
}
