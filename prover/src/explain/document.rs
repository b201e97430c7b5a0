//! A proposition and its proof, in no particular format.

use super::graph::Graph;
use super::markup::Markup;

pub(super) struct Document {
    /// What the proposition assumes.
    pub(super) setting: Vec<Block>,
    /// What it states, one sentence for each claim.
    pub(super) conclusions: Vec<Markup>,
    /// What comes before the first step: the source of the proof, and its notation.
    pub(super) preface: Vec<Block>,
    pub(super) steps: Vec<Step>,
}

pub(super) struct Step {
    pub(super) title: Markup,
    /// The rules of the specification that justify the step.
    pub(super) rules: Vec<&'static str>,
    pub(super) blocks: Vec<Block>,
}

pub(super) enum Block {
    Paragraph(Markup),
    /// Formulas that are set apart from their sentence, each with its punctuation.
    Display(Vec<Markup>),
    /// A SHA-256 in hexadecimal.
    Digest(String),
    /// A picture of something that the paragraphs also describe, so a format may leave it out.
    Figure(Graph),
}

impl Document {
    pub(super) const TITLE: &str = "An endomorphism of the free group of rank two";

    /// Whether a symbol occurs anywhere in the proposition, the steps or their pictures.
    pub(super) fn holds(&self, symbol: char) -> bool {
        let mut blocks = self.setting.iter().chain(self.steps.iter().flat_map(|step| &step.blocks));
        let any = |texts: &[Markup]| texts.iter().any(|text| text.contains(symbol));
        any(&self.conclusions)
            || blocks.any(|block| match block {
                Block::Paragraph(text) | Block::Digest(text) => text.contains(symbol),
                Block::Display(formulas) => any(formulas),
                Block::Figure(graph) => graph.formulas().any(|formula| formula.contains(symbol)),
            })
    }

    pub(super) fn graphs(&self) -> impl Iterator<Item = &Graph> {
        let blocks = self.steps.iter().flat_map(|step| &step.blocks);
        blocks.filter_map(|block| if let Block::Figure(graph) = block { Some(graph) } else { None })
    }
}

impl Step {
    pub(super) fn new(title: impl Into<Markup>, rule: &'static str) -> Self {
        Self { title: title.into(), rules: vec![rule], blocks: Vec::new() }
    }

    pub(super) fn cite(&mut self, rule: &'static str) {
        if !self.rules.contains(&rule) {
            self.rules.push(rule);
        }
    }

    /// Adds to the paragraph in hand, or starts one.
    pub(super) fn say(&mut self, sentences: impl Into<Markup>) {
        match self.blocks.last_mut() {
            Some(Block::Paragraph(paragraph)) => *paragraph += &format!(" {}", sentences.into()),
            _ => self.start(sentences),
        }
    }

    /// Starts a paragraph.
    pub(super) fn start(&mut self, sentences: impl Into<Markup>) {
        self.blocks.push(Block::Paragraph(sentences.into()));
    }

    pub(super) fn display(&mut self, formulas: &[String], stop: &str) {
        self.blocks.push(Block::display(formulas, stop));
    }

    /// "rule `x`" or "rules `x`, `y`".
    pub(super) fn citation(&self) -> Markup {
        let plural = if self.rules.len() == 1 { "" } else { "s" };
        format!("rule{plural} `{}`", self.rules.join("`, `"))
    }
}

impl Block {
    /// Formulas with commas between them and `stop` after the last.
    pub(super) fn display(formulas: &[String], stop: &str) -> Self {
        let after = |place: usize| if place + 1 == formulas.len() { stop } else { "," };
        let punctuate = |(place, formula): (usize, &String)| format!("${formula}${}", after(place));
        Self::Display(formulas.iter().enumerate().map(punctuate).collect())
    }
}
