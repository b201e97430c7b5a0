//! Proves and checks every map whose images are at most a given length, and counts the answers.

mod table;
mod tally;

use crate::error::{Error, Result};
use crate::prove::prove_images;
use crate::words::numbering::{nth_word, word_count};
use rayon::prelude::*;
pub(crate) use table::{json, table};
pub(crate) use tally::Tally;

/// Past this length the number of maps does not fit in 64 bits.
const MAX_LENGTH: u32 = 19;
/// A thread takes this many maps at a time.
const CHUNK: u64 = 1 << 10;

/// One of `count` parts of the maps: those whose number is `index` modulo `count`.
#[derive(Clone, Copy)]
pub(crate) struct Shard {
    pub(crate) index: u64,
    pub(crate) count: u64,
}

/// The maps of one shard, up to a length.
pub(crate) struct Census {
    max_length: u32,
    shard: Shard,
}

impl Census {
    pub(crate) fn new(max_length: u32, shard: Shard) -> Result<Self> {
        if max_length > MAX_LENGTH {
            return Err(Error::Limit(format!("a census is limited to length {MAX_LENGTH}")));
        }
        Ok(Self { max_length, shard })
    }

    /// The number of maps in the shard.
    pub(crate) fn maps(&self) -> u64 {
        let all = word_count(self.max_length).pow(2);
        all.saturating_sub(self.shard.index).div_ceil(self.shard.count)
    }

    /// The tally of the maps up to each length from 0. `progress` hears how many more are done.
    pub(crate) fn run(&self, progress: impl Fn(u64) + Sync) -> Result<Vec<Tally>> {
        let empty = || vec![Tally::default(); self.max_length as usize + 1];
        let count_chunk = |mut tallies: Vec<Tally>, chunk: u64| -> Result<Vec<Tally>> {
            let places = chunk * CHUNK..self.maps().min((chunk + 1) * CHUNK);
            places.clone().try_for_each(|place| self.count(place, &mut tallies))?;
            progress(places.end - places.start);
            Ok(tallies)
        };
        let merge = |mut left: Vec<Tally>, right: Vec<Tally>| {
            left.iter_mut().zip(&right).for_each(|(sum, part)| sum.merge(part));
            Ok(left)
        };
        let chunks = (0..self.maps().div_ceil(CHUNK)).into_par_iter();
        let mut tallies = chunks.try_fold(empty, count_chunk).try_reduce(empty, merge)?;
        for length in 1..tallies.len() {
            let shorter = tallies[length - 1].clone();
            tallies[length].merge(&shorter);
        }
        Ok(tallies)
    }

    /// Adds the map at a place in the shard to the tally for the length of its longer image.
    fn count(&self, place: u64, tallies: &mut [Tally]) -> Result<()> {
        let (number, words) =
            (self.shard.index + place * self.shard.count, word_count(self.max_length));
        let images = [number / words, number % words].map(nth_word);
        let proof = prove_images(&images, &[], None, &Default::default())
            .map_err(|error| error.about(&tally::notation(&images)))?;
        tallies[images[0].len().max(images[1].len())].add(&images, proof.verdict());
        Ok(())
    }
}
