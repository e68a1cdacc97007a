//! Sorts the sectors that are found into stripes, with a few stripes in memory at a time.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Reverse;
use std::io;

use super::format::StripeId;
use super::scanner::{Condition, Scanner, Sector};

/// A stripe with less than this share of the bytes of the largest one in sight is a few strays.
const STRAY_SHARE: usize = 4;

pub(super) struct Window<'a> {
    pub(super) scanner: Scanner<'a>,
    /// In the order of the file.
    sectors: Vec<Sector>,
    room: usize,
    /// The stripes that were handed out, by number. Their sectors may come again.
    taken: BTreeMap<u16, StripeId>,
    /// The bytes of the intact sectors that belong to none of them.
    pub(super) unexplained: u64,
}

impl<'a> Window<'a> {
    /// It holds this many sectors.
    pub(super) fn new(scanner: Scanner<'a>, room: usize) -> Self {
        Self { scanner, sectors: Vec::new(), room, taken: BTreeMap::new(), unexplained: 0 }
    }

    fn fill(&mut self) -> io::Result<()> {
        while self.sectors.len() < self.room
            && let Some(sector) = self.scanner.next_sector()?
        {
            let stripe = sector.header.stripe;
            if self.taken.get(&stripe.number) != Some(&stripe) {
                self.sectors.push(sector);
            }
        }
        Ok(())
    }

    /// Drops sectors, by their place in the window and their stripe.
    fn discard(&mut self, mut is_stray: impl FnMut(usize, StripeId) -> bool) {
        let mut places = 0..;
        let strays = self.sectors.extract_if(.., |sector| {
            is_stray(places.next().expect("there is no last place"), sector.header.stripe)
        });
        let intact = strays.filter(|sector| sector.condition == Condition::Intact);
        self.unexplained += intact.map(|sector| sector.bytes.len() as u64).sum::<u64>();
    }

    /// The sectors of the stripe with the number that is due, or else of the nearest after it. Of two with one
    /// number, the larger is taken.
    pub(super) fn next_stripe(&mut self, due: u16) -> io::Result<Option<(StripeId, Vec<Sector>)>> {
        let stripe = loop {
            self.fill()?;
            let mut sizes = BTreeMap::<StripeId, usize>::new();
            for sector in &self.sectors {
                *sizes.entry(sector.header.stripe).or_default() += sector.bytes.len();
            }
            let Some((&largest, &most)) = sizes.iter().max_by_key(|&(_, size)| size) else {
                return Ok(None);
            };
            let candidates = sizes.into_iter().filter_map(|(stripe, size)| {
                let lead = stripe.number.wrapping_sub(due).cast_signed();
                (lead == 0 || (lead > 0 && STRAY_SHARE * size >= most)).then_some((
                    lead,
                    Reverse(size),
                    stripe,
                ))
            });
            match candidates.min() {
                Some((.., stripe)) => break stripe,
                None => self.discard(|_, stripe| stripe == largest),
            }
        };
        // What lies well before this stripe has had its turn, unless it changed places with it.
        let places =
            (0..self.sectors.len()).filter(|&place| self.sectors[place].header.stripe == stripe);
        let places: Vec<usize> = places.collect();
        let (middle, following) = (places[places.len() / 2], stripe.number.wrapping_add(1));
        self.discard(|place, other| place < middle && other != stripe && other.number != following);
        self.taken.insert(stripe.number, stripe);
        Ok(Some((
            stripe,
            self.sectors.extract_if(.., |sector| sector.header.stripe == stripe).collect(),
        )))
    }

    /// Scans what follows the last stripe.
    pub(super) fn drain(&mut self) -> io::Result<()> {
        loop {
            self.discard(|_, _| true);
            self.fill()?;
            if self.sectors.is_empty() {
                return Ok(());
            }
        }
    }
}
