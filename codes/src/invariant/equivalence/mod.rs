//! Canonical forms, and from them equivalence and automorphism groups.

pub(crate) mod isometry;
pub(crate) mod labelling;
mod light_words;
mod normal_form;
mod ratios;
mod refinement;
pub(crate) mod span;
pub(crate) mod tree;
mod twins;

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::{DenseMatrix, FiniteField, Matrix, Natural};

use self::isometry::{Group, Isometry, factorial};
use self::labelling::{Labelling, positions};
use self::normal_form::NormalForm;
use self::span::{Comparable, Span};
use self::tree::{Orbits, Outcome};
use super::{Driver, InOrder, Metric, Settings};
use crate::error::Error;

/// The one generator matrix of a whole class of equivalent codes, with the map that takes a code
/// there, and that code's automorphism group.
///
/// The matrix is the same on every machine, but a later release may choose another.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::invariant::{Canonical, Group};
/// use evariste_codes::{Cyclic, Hamming};
///
/// let hamming = Canonical::of(&Hamming::new(Gf2, 3)?, Group::Permutation)?;
/// let residues = Canonical::of(&Cyclic::quadratic_residue(Gf2, 7)?, Group::Permutation)?;
/// assert_eq!(hamming.matrix(), residues.matrix());
/// assert!(hamming.map_to(&residues).is_some());
/// assert_eq!(*hamming.order(), 168);
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias("automorphism_group", "is_equivalent", "canonical_form"))]
pub struct Canonical<F: FiniteField> {
    /// The code's own, in reduced echelon form.
    generator: DenseMatrix<F>,
    group: Group,
    matrix: DenseMatrix<F>,
    form: NormalForm<F::Symbol>,
    order: Natural,
    classes: Vec<twins::Class>,
    class_order: Vec<usize>,
    /// What the generators of the group do to the classes.
    permutations: Vec<Vec<usize>>,
}

impl<F: FiniteField> Canonical<F> {
    /// That of a code, on the calling thread. `EquivalenceSearch` in the experiments adds threads,
    /// progress and a time limit.
    ///
    /// # Errors
    ///
    /// If the light words of the code and of its dual are past the [`limits`](crate::limits) or
    /// tell too little, or if the code is a stabilizer code and the group has more than
    /// permutations.
    pub fn of(code: &(impl Comparable<Field = F> + ?Sized), group: Group) -> Result<Self, Error> {
        let found = Self::search(&code.span()?, group, Settings::default(), &InOrder)?;
        Ok(found.expect("that driver never stops"))
    }

    /// The same under a driver, or `None` if that stops the search.
    ///
    /// # Errors
    ///
    /// As [`of`](Self::of).
    pub fn search(
        span: &Span<F>,
        group: Group,
        settings: Settings,
        driver: &dyn Driver,
    ) -> Result<Option<Self>, Error> {
        if span.metric == Metric::Symplectic && group.factors(span.rows.field()) > 1 {
            return Err(Error::Parameters(
                "stabilizer codes are compared under permutations alone".into(),
            ));
        }
        Labelling::new(span, group, settings, driver)?.finish(driver)
    }

    fn new(
        generator: DenseMatrix<F>,
        group: Group,
        classes: Vec<twins::Class>,
        outcome: Outcome,
    ) -> Result<Self, Error> {
        let (field, columns) = (generator.field(), generator.column_count());
        let form =
            NormalForm::new(&generator, group, &positions(&classes, outcome.order.iter().copied()));
        let entry = |row, column| form.entries[row * columns + column];
        let matrix = DenseMatrix::from_fn(field.clone(), generator.row_count(), columns, entry)?;
        let summands =
            form.summands.iter().enumerate().filter(|&(place, &first)| place == first).count();
        let in_place =
            group.factors(field).pow(summands as u32) * (group.conjugates(field) / form.period);
        let order = classes.iter().fold(outcome.permutations * in_place, |order, class| {
            order * factorial(class.positions.len())
        });
        Ok(Self {
            generator,
            group,
            matrix,
            form,
            order,
            classes,
            class_order: outcome.order,
            permutations: outcome.generators,
        })
    }

    /// The generator matrix of the class, in reduced echelon form. Two codes have the same one
    /// exactly if they are equivalent.
    pub fn matrix(&self) -> &DenseMatrix<F> {
        &self.matrix
    }

    /// A map that takes the code to that of the [`matrix`](Self::matrix).
    pub fn isometry(&self) -> &Isometry<F::Symbol> {
        &self.form.map
    }

    /// The number of maps in the group that take the code to itself. The scalar multiples of the
    /// identity count.
    pub fn order(&self) -> &Natural {
        &self.order
    }

    /// A map that takes this code to the other, if they are equivalent. It is checked on the
    /// generator.
    ///
    /// # Panics
    ///
    /// If the two were made for different groups.
    pub fn map_to(&self, other: &Self) -> Option<Isometry<F::Symbol>> {
        assert_eq!(
            self.group, other.group,
            "canonical forms for different groups can't be compared"
        );
        let field = self.matrix.field();
        let is_alike = self.matrix == other.matrix
            && self.form.map.permutation.len() == other.form.map.permutation.len();
        let map = is_alike.then(|| self.form.map.then_undo(field, &other.form.map))?;
        let (images, columns) =
            (map.images(field, self.generator.entries()), self.generator.column_count());
        let images = DenseMatrix::from_fn(
            field.clone(),
            self.generator.row_count(),
            columns,
            |row, column| images[row * columns + column],
        );
        assert!(
            images.is_ok_and(|images| *images.echelon().matrix() == other.generator),
            "both maps lead to one matrix"
        );
        Some(map)
    }

    /// Maps that generate the automorphism group. Each costs one Gaussian elimination.
    ///
    /// # Errors
    ///
    /// If the group has factors, and the field's primitive element is out of reach.
    pub fn generators(&self) -> Result<Vec<Isometry<F::Symbol>>, Error> {
        let (field, map) = (self.matrix.field(), &self.form.map);
        let order = positions(&self.classes, self.class_order.iter().copied());
        let moved = |images: &Vec<usize>| {
            positions(&self.classes, self.class_order.iter().map(|&class| images[class]))
        };
        let mut orders: Vec<Vec<usize>> = self.permutations.iter().map(moved).collect();
        // Each of these is another map to the canonical matrix.
        let mut others = Vec::new();
        let (mut orbits, mut place) = (self.orbits(), 0);
        let mut is_scaled = vec![false; order.len()];
        for &class in &self.class_order {
            let (size, first) =
                (self.classes[class].positions.len(), self.form.summands.get(place).copied());
            // The other classes of an orbit get theirs by conjugation.
            if orbits.least(class) == class {
                // A swap and a cycle generate all the orders of a class.
                for cycle in [2, size].into_iter().take(size.min(3) - 1) {
                    orders.push(order.clone());
                    orders.last_mut().expect("it was just pushed")[place..place + cycle]
                        .rotate_left(1);
                }
                if first.is_some_and(|first| !core::mem::replace(&mut is_scaled[first], true)) {
                    let (factor, mut scaled) = (field.primitive_element()?, map.clone());
                    for (multiplier, &target) in scaled.multipliers.iter_mut().zip(&map.permutation)
                    {
                        if Some(self.form.summands[target]) == first {
                            *multiplier = field.mul(factor, *multiplier);
                        }
                    }
                    others.push(scaled);
                }
            }
            place += size;
        }
        if self.form.period < self.group.conjugates(field) {
            let mut conjugated = Isometry {
                frobenius: (map.frobenius + self.form.period) % field.degree(),
                ..map.clone()
            };
            isometry::conjugate(field, &mut conjugated.multipliers, self.form.period);
            others.push(conjugated);
        }
        let reordered =
            orders.iter().map(|order| NormalForm::new(&self.generator, self.group, order).map);
        Ok(reordered.chain(others).map(|other| map.then_undo(field, &other)).collect())
    }

    /// Those of the classes.
    fn orbits(&self) -> Orbits {
        let mut orbits = Orbits::new(self.classes.len());
        self.permutations.iter().for_each(|images| orbits.join(images));
        orbits
    }

    /// Whether an automorphism takes one position to the other.
    pub(crate) fn are_alike(&self, positions: [usize; 2]) -> bool {
        let mut orbits = self.orbits();
        let class =
            |position| self.classes.iter().position(|class| class.positions.contains(&position));
        let [a, b] = positions.map(|position| class(position).map(|class| orbits.least(class)));
        a == b
    }
}
