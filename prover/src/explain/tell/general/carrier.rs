//! The carrier, and the stable image (spec/general/stable-image.md).

use super::fixed::subgroup;
use super::labelled::{Edge, Labelled, vertex};
use super::map::{Map, rules, words};
use crate::error::{Error, Result};
use crate::explain::document::Step;
use crate::explain::figure::network::Role;
use crate::explain::figure::{Figure, Graph, Subject};
use crate::explain::formula::{Alphabet, GENERATORS, indexed, listed};
use crate::explain::markup::Markup;
use crate::explain::tell::phrases::{MOST_ITEMS, STABLE_IMAGE, counted, list};
use crate::words::nielsen::{compose, express, identity};
use crate::words::word::Word;
use aho_corasick::{AhoCorasick, AhoCorasickKind};
use fixcert_checker::general_certificate::{Carrier, Stage, Text};

/// The most edges or vertices that a sentence names.
const IN_SENTENCE: usize = 8;

/// The graphs of a carrier, each with the edges that it drops.
pub(super) struct Chain<'a> {
    map: &'a Map,
    stages: &'a [Stage],
    /// Finds the listed words and their inverses.
    listed: AhoCorasick,
}

fn vertex_name(number: usize) -> String {
    indexed("v", number)
}

/// The first few of `count` formulas, and how many more there are.
fn some(count: usize, formulas: impl Iterator<Item = String>) -> Markup {
    let shown = formulas.take(IN_SENTENCE);
    if count <= IN_SENTENCE {
        return listed(shown);
    }
    format!("${}$ and {} more", Vec::from_iter(shown).join("$, $"), count - IN_SENTENCE)
}

impl<'a> Chain<'a> {
    pub(super) fn new(map: &'a Map, carrier: &'a Carrier) -> Result<Self> {
        let words = carrier.words.iter().map(|entry| entry.word.as_bytes());
        let both = words.flat_map(|word| [word.to_vec(), Word::inverse_of(word).to_vec()]);
        let listed =
            AhoCorasick::builder().kind(Some(AhoCorasickKind::NoncontiguousNFA)).build(both);
        let listed =
            listed.map_err(|_| Error::Limit("the listed words are too long to tell".into()))?;
        Ok(Self { map, stages: &carrier.stages, listed })
    }

    /// The edges of the graph with this number. The first is the rose.
    fn edges(&self, number: usize) -> Vec<Edge> {
        let edge = |ends, label: Word| {
            let role = if self.listed.is_match(&label[..]) { Role::Dropped } else { Role::Plain };
            Edge { ends, label, role }
        };
        let Some(stage) = number.checked_sub(1).map(|before| &self.stages[before]) else {
            return identity(self.map.injection.rank())
                .into_iter()
                .map(|x| edge([0; 2], x))
                .collect();
        };
        let edges = stage.edges.iter();
        edges
            .map(|(i, j, label)| edge([*i as usize, *j as usize], Word::of(label.as_bytes())))
            .collect()
    }

    /// Whether the last graph keeps no edge.
    pub(super) fn is_empty(&self) -> bool {
        self.edges(self.stages.len()).iter().all(|edge| edge.role == Role::Dropped)
    }

    /// Whether the carrier is the whole rose.
    pub(super) fn is_rose(&self) -> bool {
        self.stages.is_empty() && self.edges(0).iter().all(|edge| edge.role == Role::Plain)
    }

    fn describe(&self, number: usize) -> Markup {
        let (map, edges) = (self.map, self.edges(number));
        let mut text = format!("${}$ is the rose.", indexed("G", number));
        if let Some(Stage { vertices, places, .. }) = number.checked_sub(1).map(|i| &self.stages[i])
        {
            text = format!(
                "${}$ has {}.",
                indexed("G", number),
                counted(*vertices as usize, "vertex")
            );
            let place = |(old, (new, correction)): (usize, &(u32, Text))| {
                let [old, new] = [old, *new as usize].map(vertex_name);
                format!("{old} ↦ ({new}, {})", map.show(correction))
            };
            // A place for a vertex without edges is never read, so it may hold anything.
            let used = self.edges(number - 1).into_iter().filter(|edge| edge.role == Role::Plain);
            let used = Labelled { edges: used.collect(), ..Labelled::default() }.vertices();
            if !used.is_empty() {
                let places = some(used.len(), used.iter().map(|&old| place((old, &places[old]))));
                text += &format!(" It holds the image of the graph before by {places}.");
            }
        }
        for (role, verb) in [(Role::Plain, "keeps"), (Role::Dropped, "drops")] {
            let chosen = || edges.iter().filter(|edge| edge.role == role);
            let formula = |Edge { ends, label, .. }: &Edge| match (number, ends.map(vertex_name)) {
                (0, _) => map.show(&label[..]),
                (_, [start, end]) => format!("({start}, {}, {end})", map.show(&label[..])),
            };
            text += &match chosen().count() {
                0 => format!(" It {verb} no edge."),
                count => format!(" It {verb} {}.", some(count, chosen().map(formula))),
            };
        }
        text
    }

    /// Tells the graphs, and draws the last unless it is the rose.
    pub(super) fn tell(&self, step: &mut Step, is_based: bool) {
        let (name, last) = (self.map.name, self.stages.len());
        step.cite("carrier");
        if last == 0 {
            let (kept, dropped): (Vec<Edge>, Vec<Edge>) =
                self.edges(0).into_iter().partition(|edge| edge.role == Role::Plain);
            let letters =
                |edges: &[Edge]| listed(edges.iter().map(|x| self.map.show(&x.label[..])));
            step.say(match (&kept[..], &dropped[..]) {
                (_, []) => "The *carrier* is the rose on the generators.".into(),
                ([], _) => {
                    "Every generator or its inverse is listed. The *carrier* is a point.".into()
                }
                _ => format!(
                    "Drop from the rose the generators that are listed, or whose inverses are. The \
                     *carrier* is what is left: the rose on {}.",
                    letters(&kept),
                ),
            });
            return;
        }
        step.say(format!(
            "Here is a chain of folded graphs. We write $(v, w, v′)$ for an edge from $v$ to $v′$ \
             that reads $w$. A graph *drops* an edge if $w$ contains a listed word or the inverse of \
             one, and keeps the others. Each vertex $v$ is sent to a pair $(y, C)$ of a vertex of \
             the next graph and a word. For each kept edge $(v, w, v′)$, a path from $y$ to $y′$ \
             reads $C⁻¹{name}(w)C′$. So each graph holds the images of the kept loops of the one \
             before."
        ));
        list(step, last + 1, (0..=last).map(|number| self.describe(number)));
        step.say(format!("The *carrier* is what ${}$ keeps.", indexed("G", last)));
        if last >= MOST_ITEMS {
            step.say(self.describe(last));
        }
        if !self.stages[last - 1].edges.is_empty() {
            step.draw(self.figure(is_based));
        }
    }

    fn figure(&self, is_based: bool) -> Figure {
        let edges = self.edges(self.stages.len());
        let root = if is_based { 0 } else { edges.first().map_or(0, |edge| edge.ends[0]) };
        let mut graph = Labelled { roots: vec![root], edges, loose: Vec::new() };
        let mut extent = "";
        if !graph.fits() {
            graph.contract(|_| false);
        }
        if !graph.fits() && graph.edges.iter().any(|edge| edge.role == Role::Plain) {
            graph.edges.retain(|edge| edge.role == Role::Plain);
            graph.roots = vec![if is_based { 0 } else { graph.edges[0].ends[0] }];
            graph.contract(|_| false);
            extent = " (without the dropped edges)";
        }
        if !graph.fits() {
            (graph, extent) = (graph.near_roots(), " (a part)");
        }
        let named = |number: usize| vertex(Some(vertex_name(number)), is_based && number == 0);
        let purpose = if is_based { "stable image" } else { "periodic lines" };
        Figure {
            subject: Subject::Carrier,
            title: format!("The carrier of the {purpose}{extent}"),
            remark: String::new(),
            graph: Graph::Network(graph.network(self.map.letters(), named)),
        }
    }
}

pub(super) fn of_automorphism() -> Step {
    let mut step = Step::new("The stable image", "stable-image");
    step.say(format!(
        "Every power of $ψ$ is onto, so ${STABLE_IMAGE} = F$. The stated words are a basis of it."
    ));
    step
}

/// Tells that ψ maps the subgroup with this basis onto itself.
fn tell_invariant(step: &mut Step, images: &[Word], basis: &[Word]) -> Result<()> {
    let names: Vec<String> = (1..=basis.len()).map(|number| indexed("h", number)).collect();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let definition = |(name, word): (&&str, &Word)| format!("{name} = {}", GENERATORS.word(word));
    step.start("Let $H$ be the subgroup with the free basis");
    step.display(&Vec::from_iter(names.iter().zip(basis).map(definition)), ".");
    let images = compose(images, basis)?;
    let images: Option<Vec<Word>> = images.iter().map(|image| express(basis, image)).collect();
    let images = images.ok_or_else(|| Error::bug("an invariant subgroup lacks an image"))?;
    step.say("Then");
    step.display(&rules("ψ", [Alphabet(&names); 2], &images), ",");
    step.say(format!(
        "and these images generate $H$ again. So $ψ(H) = H$, and $H$ lies in ${STABLE_IMAGE}$."
    ));
    Ok(())
}

pub(super) fn stable_image(
    core: &Map,
    images: &[Word],
    basis: &[Text],
    carrier: &Carrier,
) -> Result<Step> {
    let (mut step, name) = (Step::new("The stable image", "stable-image"), core.name);
    Chain::new(core, carrier)?.tell(&mut step, true);
    let base = if carrier.stages.is_empty() { "" } else { " at $v₀$" };
    step.start(format!(
        "An element of the stable image of ${name}$ is ${name}ⁿ(w)$ for every $n$, with some $w$ \
         that depends on $n$. If $w$ or one of its first iterates crossed a dropped edge, it \
         would contain a word that doubles, and ${name}ⁿ(w)$ would be too long once $n$ is large. So the \
         element is an iterate of a loop of the carrier{base}."
    ));
    if basis.is_empty() {
        let kill = if name == "ψ" {
            "Every such loop is trivial"
        } else {
            "The map $ι$ kills every such loop"
        };
        step.say(format!("{kill}. Hence ${STABLE_IMAGE} = {{1}}$."));
        return Ok(step);
    }
    tell_invariant(&mut step, images, &words(basis))?;
    let they = if name == "ψ" {
        "The loops of the carrier"
    } else {
        "The images under $ι$ of the loops"
    };
    step.say(format!("{they} lie in $H$. Hence ${STABLE_IMAGE} = {}$.", subgroup(basis)));
    Ok(step)
}
