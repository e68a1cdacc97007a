//! The attribute where users put it.

use evariste::algebra::ConstField;
use evariste::prelude::*;

#[gf(q = 256)]
#[derive(Clone, Copy)]
/// A comment between attributes.
#[derive(core::fmt::Debug, PartialEq, Eq)]
struct OverDerives;

macro_rules! derived_field {
    ($name:ident) => {
        #[doc = stringify!($name)]
        #[gf(p = 7)]
        #[derive(Clone)]
        struct $name;
    };
}
derived_field!(FromAMacro);

#[forbid(
    warnings,
    unused,
    unsafe_code,
    missing_docs,
    private_bounds,
    clippy::all,
    clippy::pedantic
)]
mod strict {
    use evariste::gf;

    #[gf(p = 2, m = 2)]
    struct Private;
    /// It has a private base.
    #[gf(base = Private, m = 2, poly = "x^2+x+2")]
    pub struct Tower;

    #[forbid(long_running_const_eval)]
    /// It needs no lint allowed.
    #[gf(p = "2^1024-105")]
    pub struct Largest;
}

#[test]
fn it_works_beside_derives_and_forbidden_lints() {
    assert_eq!([OverDerives::ORDER, FromAMacro::ORDER, strict::Tower::ORDER], [256, 7, 16]);
    assert_eq!(OverDerives.modulus().unwrap().to_string(), "x^8+x^4+x^3+x^2+1");
    assert_eq!(strict::Tower::ALPHA.order().unwrap(), 15);
    assert_eq!(Natural::from(strict::Largest::LARGEST), crate::two_to(1024) - 106);
}

#[test]
fn a_constant_of_the_users_hides_ours() {
    #[gf(q = 5)]
    struct Gf5;
    impl Gf5 {
        const ORDER: &str = "five";
    }
    assert_eq!((Gf5::ORDER, <Gf5 as ConstField>::ORDER), ("five", 5));
}

#[test]
fn a_given_alpha_need_not_be_the_smallest() {
    #[gf(q = 7, alpha = 5)]
    struct Gf7;
    #[gf(q = 8, alpha = "x+1")]
    struct Gf8;
    #[gf(base = crate::BabyBear5, m = 2, poly = "x^2-11", alpha = "(2^31-2^27+1)^5")]
    struct Misled;
    assert_eq!((Gf7::ALPHA.symbol(), Gf7.primitive_element(), Gf8::ALPHA.symbol()), (5, Ok(5), 3));
    assert!(matches!(Gf7::element(5), Gf7::ALPHA));
    assert!(Misled.primitive_element().unwrap_err().to_string().contains("(q - 1)/"));
    #[cfg(feature = "verify")]
    assert!(evariste::verify::Checker::new(Gf7).only("primitive_element").field().holds());
}

/// The compiler allows a constant two million calls and jumps.
#[test]
fn a_long_table_of_elements_is_a_constant() {
    #[gf(p = 2, m = 17)]
    struct Large;
    static ALL: [Element<Large>; 1 << 17] = {
        let mut all = [Large::ZERO; 1 << 17];
        let mut index = 0;
        while index < all.len() {
            all[index] = Large::element(index as u32);
            index += 1;
        }
        all
    };
    assert!(Element::all(Large).eq(ALL.iter().copied()));
}

/// This is why `ConstField` is not in the prelude.
mod names_of_the_users {
    use evariste::prelude::*;

    trait Counted {
        const ORDER: usize;
    }

    #[gf(q = 5)]
    struct Gf5;

    impl Counted for Gf5 {
        const ORDER: usize = 55;
    }

    #[test]
    fn a_trait_with_an_order_stays_unambiguous() {
        assert_eq!(Gf5::ORDER, 55);
    }
}
