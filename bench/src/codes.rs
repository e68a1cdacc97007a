//! Reed-Solomon against libfec, and binary BCH against the Linux kernel.

use std::hint::black_box;

use evariste::algebra::{SplitMix64, Unsigned};
use evariste::codes::standard;
use evariste::experiments::Noise;
use evariste::experiments::channel::{Channel, Errors};
use evariste::prelude::*;

use crate::Result;
use crate::arch::{Libfec, LibfecSymbol, LinuxBch};
use crate::timing::{print_row, race};

#[gf(p = 2, m = 8, poly = 0x11d)]
pub struct Gf256;

/// Enough different words that no branch predictor learns them.
const WORDS: usize = 1024;

pub fn random_words<F: FiniteField>(field: &F, count: usize, length: usize) -> Vec<Vec<F::Symbol>> {
    let mut random = SplitMix64::new(length as u64);
    (0..count).map(|_| (0..length).map(|_| field.random_symbol(&mut random)).collect()).collect()
}

pub fn damaged<F: FiniteField>(
    field: &F,
    words: &[Vec<F::Symbol>],
    errors: usize,
) -> Vec<Vec<F::Symbol>> {
    let mut words = words.to_vec();
    let mut noise = Noise::new(1);
    words
        .iter_mut()
        .for_each(|word| Errors::new(errors).transmit(field, word, &mut Vec::new(), &mut noise));
    words
}

/// Decodes a copy of each word.
pub fn each_copy<S: Copy>(words: &[Vec<S>], mut decode: impl FnMut(usize, &mut [S]) -> bool) {
    let mut copy = words[0].clone();
    for (index, word) in words.iter().enumerate() {
        copy.copy_from_slice(word);
        assert!(decode(index, black_box(&mut copy)));
    }
}

struct Contest<'a, C: Code, S> {
    name: String,
    code: &'a C,
    peer: Libfec,
    sent: Vec<Vec<<C::Field as Field>::Symbol>>,
    peer_sent: Vec<Vec<S>>,
}

fn converted<T: Unsigned, S: LibfecSymbol>(words: &[Vec<T>]) -> Vec<Vec<S>> {
    words
        .iter()
        .map(|word| {
            word.iter().map(|&symbol| S::try_from(symbol.into()).unwrap_or_default()).collect()
        })
        .collect()
}

impl<'a, C: Code<Field: FiniteField<Symbol: Unsigned>>, S: LibfecSymbol + PartialEq>
    Contest<'a, C, S>
{
    fn new(name: &str, code: &'a C, peer: Libfec) -> Result<Self> {
        let messages =
            random_words(code.field(), WORDS.min((1 << 18) / code.length()), code.dimension());
        let sent = messages
            .iter()
            .map(|message| code.encode(message))
            .collect::<std::result::Result<Vec<_>, _>>()?;
        let peer_sent: Vec<Vec<S>> = converted(&sent);
        each_copy(&peer_sent, |index, word| {
            word[code.dimension()..].fill(S::default());
            peer.encode(word);
            word == peer_sent[index]
        });
        Ok(Self { name: name.into(), code, peer, sent, peer_sent })
    }

    fn encode(&self) {
        let ours = || {
            self.sent
                .iter()
                .for_each(|word| drop(black_box(self.code.encode(&word[..self.code.dimension()]))))
        };
        let theirs = || self.peer_encode();
        print_row(
            &format!("{}, encode", self.name),
            "libfec",
            &race(self.sent.len(), ours, theirs),
        );
    }

    fn decode(&self, count: usize, are_erased: bool) {
        let received = damaged(self.code.field(), &self.sent, count);
        let wrong = |(word, sent): (&Vec<_>, &Vec<_>)| {
            (0..word.len()).filter(|&i| are_erased && word[i] != sent[i]).collect()
        };
        let (erasures, peer_received): (Vec<Vec<usize>>, Vec<Vec<S>>) =
            (received.iter().zip(&self.sent).map(wrong).collect(), converted(&received));
        let ours = |index: usize, word: &mut [_]| {
            if are_erased {
                self.code.correct_erasures(word, &erasures[index])
            } else {
                self.code.correct(word)
            }
            .is_ok()
        };
        let theirs = |index: usize, word: &mut [S]| self.peer.decode(word, &erasures[index]);
        each_copy(&received, |index, word| ours(index, word) && word == self.sent[index]);
        each_copy(&peer_received, |index, word| {
            theirs(index, word) && word == self.peer_sent[index]
        });
        let damage = if count == 0 {
            "clean".into()
        } else {
            format!("{count} {}", if are_erased { "erasures" } else { "errors" })
        };
        let times = race(
            received.len(),
            || each_copy(&received, ours),
            || each_copy(&peer_received, theirs),
        );
        print_row(&format!("{}, {damage}", self.name), "libfec", &times);
    }

    /// All the words in one call, on buffers that are reused. libfec has only a word at a time.
    fn encode_batch(&self) {
        let messages: Vec<_> =
            self.sent.iter().flat_map(|word| &word[..self.code.dimension()]).copied().collect();
        let mut codewords = vec![self.code.field().zero(); self.sent.len() * self.code.length()];
        assert!(
            self.code.encode_batch(&messages, &mut codewords).is_ok()
                && codewords == self.sent.concat()
        );
        let ours = || self.code.encode_batch(&messages, black_box(&mut codewords));
        let times = race(self.sent.len(), ours, || self.peer_encode());
        print_row(&format!("{} in batches, encode", self.name), "libfec", &times);
    }

    fn correct_batch(&self, errors: usize) {
        let received = damaged(self.code.field(), &self.sent, errors);
        let peer_received: Vec<Vec<S>> = converted(&received);
        let received = received.concat();
        let mut words = received.clone();
        assert!(self.code.correct_batch(&mut words).is_ok() && words == self.sent.concat());
        each_copy(&peer_received, |index, word| {
            self.peer.decode(word, &[]) && word == self.peer_sent[index]
        });
        let ours = || {
            words.copy_from_slice(&received);
            self.code.correct_batch(black_box(&mut words))
        };
        let times = race(self.sent.len(), ours, || {
            each_copy(&peer_received, |_, word| self.peer.decode(word, &[]))
        });
        let damage = if errors == 0 { "clean".into() } else { format!("{errors} errors") };
        print_row(&format!("{} in batches, {damage}", self.name), "libfec", &times);
    }

    /// Each word has its own erasures, which are some of its wrong symbols.
    fn correct_batch_erasures(&self, errors: usize, erased: usize) {
        let received = damaged(self.code.field(), &self.sent, errors + erased);
        let erase = |(word, sent): (&Vec<_>, &Vec<_>)| {
            let wrong = (0..word.len()).filter(|&i| word[i] != sent[i]).enumerate();
            wrong
                .filter(|(nth, _)| nth * erased % (errors + erased) < erased)
                .map(|(_, i)| i)
                .collect()
        };
        let erasures: Vec<Vec<usize>> = received.iter().zip(&self.sent).map(erase).collect();
        let lists: Vec<_> = erasures.iter().map(Vec::as_slice).collect();
        let peer_received: Vec<Vec<S>> = converted(&received);
        let received = received.concat();
        let mut words = received.clone();
        assert!(lists.iter().all(|list| list.len() == erased));
        assert!(
            self.code.correct_batch_erasures(&mut words, &lists).is_ok()
                && words == self.sent.concat()
        );
        each_copy(&peer_received, |index, word| {
            self.peer.decode(word, lists[index]) && word == self.peer_sent[index]
        });
        let ours = || {
            words.copy_from_slice(&received);
            self.code.correct_batch_erasures(black_box(&mut words), &lists)
        };
        let theirs =
            || each_copy(&peer_received, |index, word| self.peer.decode(word, lists[index]));
        let work = format!(
            "{} in batches, {errors} errors and {erased} erasures of each word's own",
            self.name
        );
        print_row(&work, "libfec", &race(self.sent.len(), ours, theirs));
    }

    fn peer_encode(&self) {
        each_copy(&self.peer_sent, |_, word| {
            self.peer.encode(word);
            true
        });
    }

    /// A word at a time and in batches, with as many errors as it corrects.
    fn at_radius(&self) {
        self.decode(self.radius(), false);
        self.correct_batch(self.radius());
    }

    fn radius(&self) -> usize {
        (self.code.length() - self.code.dimension()) / 2
    }

    fn all(&self) {
        self.encode();
        self.encode_batch();
        self.decode(0, false);
        self.correct_batch(0);
        self.at_radius();
        self.correct_batch_erasures(self.radius() / 2, self.radius());
    }
}

pub fn over_bytes(n: usize, k: usize) -> Result<ReedSolomon<Gf256>> {
    Ok(ReedSolomon::builder(Gf256, n, k).first_root(0).order(Order::Descending).build()?)
}

pub fn headline() -> Result {
    Contest::<_, u8>::new("RS(255,223)", &over_bytes(255, 223)?, Libfec::new(8, 0x11d, 255, 223))?
        .all();
    Ok(())
}

pub fn other_reed_solomon() -> Result {
    Contest::<_, u8>::new(
        "RS(255,223) over a `RuntimeField`",
        &standard::qr_code(255, 223)?,
        Libfec::new(8, 0x11d, 255, 223),
    )?
    .decode(16, false);
    Contest::<_, u8>::new("RS(255,223)", &over_bytes(255, 223)?, Libfec::new(8, 0x11d, 255, 223))?
        .decode(32, true);
    for (n, k) in [(204, 188), (255, 127), (26, 16)] {
        Contest::<_, u8>::new(
            &format!("RS({n},{k})"),
            &over_bytes(n, k)?,
            Libfec::new(8, 0x11d, n, k),
        )?
        .at_radius();
    }
    Contest::<_, u8>::new("CCSDS in the dual basis", &standard::ccsds(255, 223)?, Libfec::ccsds())?
        .at_radius();
    for (bits, modulus, n, k) in [(10, 0x409, 544, 514), (12, 0x1053, 4095, 4063)] {
        let field = RuntimeField::<u16>::with_modulus(2, bits, &modulus.to_string())?;
        let code =
            ReedSolomon::builder(field, n, k).first_root(0).order(Order::Descending).build()?;
        Contest::<_, u32>::new(
            &format!("RS({n},{k}) over GF(2^{bits})"),
            &code,
            Libfec::new(bits, modulus, n, k),
        )?
        .at_radius();
    }
    Ok(())
}

pub fn bch() -> Result {
    for (m, t, modulus, bytes) in [(13, 8, 0x201b, 512), (14, 24, 0x402b, 1024)] {
        let builder = Bch::builder(Gf2, (1 << m) - 1)
            .designed_distance(2 * t + 1)
            .extension_modulus(&modulus.to_string());
        let code = builder.length(8 * bytes + m * t).order(Order::Descending).build()?;
        let peer = LinuxBch::new(m, t, modulus);
        let name = format!("BCH m = {m}, t = {t}, {bytes} bytes");
        let mut workspace = code.workspace();
        let mut sent = random_words(&Gf256, WORDS / 4, bytes + peer.parity_bytes);
        sent.iter_mut().for_each(|block| peer.encode(block));

        let mut block = sent[0].clone();
        assert!(
            sent.iter().all(
                |sent| code.encode_packed(&sent[..bytes], &mut block).is_ok() && block == *sent
            )
        );
        let ours = || {
            sent.iter()
                .all(|sent| code.encode_packed(&sent[..bytes], black_box(&mut block)).is_ok())
        };
        let theirs = || {
            each_copy(&sent, |_, block| {
                peer.encode(block);
                true
            });
        };
        print_row(&format!("{name}, encode"), "Linux", &race(sent.len(), ours, theirs));

        for (errors, what) in [(0, "clean".into()), (t, format!("{t} errors"))] {
            let flips = damaged(&Gf2, &vec![vec![0; code.length()]; sent.len()], errors);
            let flip = |(block, flips): (&Vec<u8>, &Vec<u8>)| {
                block
                    .iter()
                    .zip(flips.chunks(8))
                    .map(|(byte, bits)| byte ^ bits.iter().fold(0, |all, bit| 2 * all + bit))
                    .collect()
            };
            let received: Vec<Vec<u8>> = sent.iter().zip(&flips).map(flip).collect();
            each_copy(&received, |index, block| {
                code.correct_packed(block, &mut workspace).is_ok() && block == sent[index]
            });
            each_copy(&received, |index, block| peer.correct(block) && block == sent[index]);
            let ours = || {
                each_copy(&received, |_, block| code.correct_packed(block, &mut workspace).is_ok())
            };
            print_row(
                &format!("{name}, {what}"),
                "Linux",
                &race(sent.len(), ours, || each_copy(&received, |_, block| peer.correct(block))),
            );
        }
    }
    Ok(())
}
