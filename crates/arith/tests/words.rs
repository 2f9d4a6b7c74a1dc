//! Word arithmetic against GMP and brute force.

use arith::word::{inv_mod, kronecker, mul_mod, pow_mod, sqrt_mod};
use arith::{factor_u64, is_prime_u64, primes, sqrt_mod_prime};
use fastrand::Rng;
use rug::Integer;
use rug::integer::IsPrime;

fn any_size(rng: &mut Rng) -> u64 {
    rng.u64(..) >> rng.u32(..64)
}

#[test]
fn primes_are_those_of_gmp() {
    let mut expected = Integer::from(1);
    for p in primes().take(3000) {
        expected.next_prime_mut();
        assert_eq!(expected, p);
        assert!(is_prime_u64(p));
    }
}

#[test]
fn modular_operations_agree_with_gmp() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..50_000 {
        let [a, b, n] = [(); 3].map(|()| any_size(&mut rng));
        let signed = if rng.bool() {
            a as i64
        } else {
            (a as i64).wrapping_neg()
        };
        assert_eq!(
            kronecker(signed, n),
            Integer::from(signed).kronecker(&n.into()),
            "{signed} {n}"
        );
        let m = n.max(1);
        let (big, modulus) = (Integer::from(a), Integer::from(m));
        assert_eq!(mul_mod(a, b, m), big.clone() * b % m);
        assert_eq!(
            pow_mod(a, b, m),
            big.clone().pow_mod(&b.into(), &modulus).unwrap()
        );
        assert_eq!(inv_mod(a, m).map(Integer::from), big.invert(&modulus).ok());
    }
}

#[test]
fn square_roots_are_the_least_ones() {
    for p in primes().take(60) {
        for a in 0..p {
            assert_eq!(sqrt_mod(a + p, p), (0..p).find(|x| x * x % p == a));
        }
    }
}

#[test]
fn square_roots_modulo_primes_with_many_twos() {
    for shift in [1u32, 2, 20, 57, 64, 130] {
        let candidates = (1u32 << 5..).map(|k| (Integer::from(k) << shift) + 1u32);
        let p = candidates
            .into_iter()
            .find(|p| p.is_probably_prime(30) != IsPrime::No)
            .unwrap();
        for a in (-40..40).map(Integer::from) {
            match sqrt_mod_prime(&a, &p) {
                Some(root) => assert!(root.square().is_congruent(&a, &p)),
                None => assert_eq!(a.legendre(&p), -1),
            }
        }
    }
}

#[test]
fn words_factor_into_ascending_primes() {
    let mut rng = Rng::with_seed(2);
    let hard = [
        u64::MAX,
        4099u64.pow(5),
        4099 * 4099,
        4093 * 4099,
        4_294_967_291 * 4_294_967_279,
        2_097_143u64.pow(3),
    ];
    for n in (1..3000)
        .chain(hard)
        .chain((0..5000).map(|_| any_size(&mut rng).max(1)))
    {
        let factors = factor_u64(n);
        assert_eq!(factors.iter().map(|(p, e)| p.pow(*e)).product::<u64>(), n);
        assert!(factors.is_sorted_by(|a, b| a.0 < b.0));
        assert!(
            factors
                .iter()
                .all(|(p, _)| Integer::from(*p).is_probably_prime(30) != IsPrime::No)
        );
    }
}

#[test]
fn the_primes_of_an_interval_are_those_that_pass_the_test() {
    let ends = [0, 1, 2, 3, 4, 9, 25, 127, 4096, 5000];
    let small = ends.iter().flat_map(|&a| ends.map(|b| a..=b));
    for range in small.chain([(1 << 32) - 999..=(1 << 32) + 1000]) {
        let expected: Vec<u64> = range.clone().filter(|&n| arith::is_prime_u64(n)).collect();
        assert_eq!(arith::primes_in(range), expected);
    }
}

#[test]
fn powers_in_step_agree_with_gmp() {
    use arith::word::{Montgomery, residue};
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..2000 {
        let mut words = || [(); 3].map(|()| random.u64(..) >> random.u32(..64));
        let (moduli, bases, exponents) = (words().map(|m| m >> 2 | 1), words(), words());
        let rings = moduli.map(Montgomery::new);
        let powers = Montgomery::pow_each(
            &rings,
            [0, 1, 2].map(|i| rings[i].enter(bases[i])),
            exponents,
        );
        for i in 0..3 {
            let expected =
                rug::Integer::from(bases[i]).pow_mod(&exponents[i].into(), &moduli[i].into());
            assert_eq!(expected.unwrap(), rings[i].leave(powers[i]));
            let negative = -rug::Integer::from(bases[i]);
            assert!((residue(&negative, moduli[i]) - negative).is_divisible(&moduli[i].into()));
        }
    }
}
