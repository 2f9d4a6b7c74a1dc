//! Each part against PARI or a direct count, and the whole against known solutions.

use super::eigenspaces::Level;
use super::piece::Piece;
use super::tate::{Fibre, Model};
use super::traces::{Counter, eigenvalues};
use super::*;
use crate::format::Word;
use crate::format::frey::Cut;
use crate::math::eratosthenes::odd_primes;
use crate::math::int::{Int, int};
use crate::math::modular::square_root;
use crate::math::prime::Primes;
use std::collections::BTreeSet;

const PARI: &str = include_str!("../../../../fixtures/frey-values.txt");
const LARGE_P: u32 = 99_991;

pub fn rows(kind: &str) -> impl Iterator<Item = Vec<Int>> {
    let lines: Vec<_> = PARI.lines().filter_map(|l| l.strip_prefix(kind)).collect();
    assert!(lines.len() > 100);
    let number = |word: &str| Int::from(word.parse::<malachite_nz::integer::Integer>().unwrap());
    let numbers = move |line: &str| line.split_whitespace().map(number).collect();
    lines.into_iter().map(numbers)
}

pub fn small(n: &Int) -> i64 {
    n.to::<i64>().unwrap()
}

fn small_rows<const N: usize>(kind: &str) -> impl Iterator<Item = [i64; N]> {
    rows(kind).map(|row| std::array::from_fn(|i| small(&row[i])))
}

pub fn class<'a>(
    p: i64,
    m: &'a Int,
    d: &'a Int,
    types: impl IntoIterator<Item = (Int, Valuation)>,
) -> Class<'a> {
    Class {
        p: p as usize,
        m,
        d,
        types: types.into_iter().map(|(q, nu)| Local { q, nu }).collect(),
        embedding: &|_| reject!("no ε is given"),
    }
}

/// ρ, e₁ and e₂ for ε = (u + v·√D)/2.
fn embedding(d: &Int, [u, v]: [i64; 2], l: &Int) -> Result<Embedding> {
    let rho = square_root(d, l);
    let units = [v, -v].map(|v| (&rho * v + u) * ((l + 1) / 2) % l);
    Ok(Embedding { rho, units })
}

fn cut(l: i64, traces: impl IntoIterator<Item = i64>, p: u32) -> Cut {
    let residue = |a: i64| Word(a.rem_euclid(p.into()) as usize);
    let traces: BTreeSet<_> = traces.into_iter().map(residue).collect();
    Cut {
        prime: Word(l as usize),
        traces: traces.into_iter().collect(),
    }
}

/// ℓ + 1 less the number of points of Y² = X³ + aX² + bX, one by one.
fn counted(a: i64, b: i64, l: i64) -> i64 {
    let pairs = (0..l).flat_map(|x| (0..l).map(move |y| (x, y)));
    let is_point = |(x, y): &(i64, i64)| (((x + a) * x + b) * x - y * y) % l == 0;
    l - pairs.filter(is_point).count() as i64
}

#[test]
fn the_fibres_are_those_of_pari_however_few_bits_are_known() {
    for [a2, a4, components, exponent, scalings] in small_rows("fibre") {
        let fibre = match exponent {
            0 => Fibre::Good,
            1 => Fibre::Multiplicative,
            _ => Fibre::Additive { components },
        };
        for known in 0..=40 {
            let [x, y] = [a2, a4].map(|a| a.rem_euclid(1 << known));
            match Model::new(x, y, known).minimal() {
                Some(found) => assert_eq!((found.fibre, found.scalings), (fibre, scalings)),
                None => assert!(known < 40, "{a2} {a4}"),
            }
        }
    }
}

#[test]
fn the_eigenspaces_have_the_dimensions_of_pari() {
    for [n, l1, a1, l2, a2, first, both] in small_rows("kernels") {
        let mut level = Level::new(n as usize);
        let mut found = [0, 0];
        for start in level.starts(LARGE_P, Some(&cut(l1, [a1], LARGE_P))) {
            let space = Piece::whole(level.eigenspace(start).unwrap()).unwrap();
            let parts = level.split(&space, &cut(l2, [a2], LARGE_P)).unwrap();
            found[0] += space.dimension() as i64;
            found[1] += parts.iter().map(|part| part.dimension()).sum::<usize>() as i64;
        }
        assert_eq!(found, [first, both], "level {n}, traces {a1} and {a2}");
    }
}

#[test]
fn a_curve_survives_its_own_traces_and_no_others() {
    // Y² = X³ + aX² + bX, and a multiple of its conductor.
    for (a, b, n) in [
        (0, -1, 32),
        (4, 8, 128),
        (13, 128, 14),
        (13, 128, 2 * 7 * 81),
    ] {
        let own = |l: i64, shift: i64| {
            let [a, b] = [a, b].map(|x: i64| x.rem_euclid(l) as u64);
            cut(l, [Counter::new(l as usize).trace(a, b) + shift], LARGE_P)
        };
        let mut levels = Levels::default();
        for last in [29, 1009, 100_003] {
            for shift in [0, 2] {
                let cuts = [
                    own(5, 0),
                    own(11, 0),
                    own(13, 0),
                    own(17, 0),
                    own(last, shift),
                ];
                let is_closed = levels.leave_only_boundary(n, LARGE_P, &cuts).unwrap();
                assert_eq!(is_closed, shift != 0, "level {n}, prime {last}");
            }
        }
    }
}

#[test]
fn every_symbol_is_a_boundary_symbol_exactly_in_genus_zero() {
    let genus_zero = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 13, 16, 18, 25];
    for n in 1..=60 {
        let is_closed = Levels::default().leave_only_boundary(n, 11, &[]).unwrap();
        assert_eq!(is_closed, genus_zero.contains(&n), "level {n}");
    }
}

#[test]
fn the_traces_are_those_of_the_definition() {
    // D, m, ε, and the type at 2 and at 3, where N(ε) is ±2^t·3^t′.
    let classes = [
        (-7, 5, [1, 1], [1, 0]),
        (-8, 1, [2, 1], [0, 1]),
        (1, 3, [7, 1], [2, 1]),
    ];
    for (p, (d, m, epsilon, t)) in [11, 13].into_iter().flat_map(|p| classes.map(|c| (p, c))) {
        let (big_d, big_m) = (int(d), int(m));
        let types = [(2, t[0]), (3, t[1])].map(|(q, t)| (int(q), Valuation::Free { t }));
        let class = Class {
            embedding: &|l| embedding(&big_d, epsilon, l),
            ..class(p, &big_m, &big_d, types)
        };
        let primes = odd_primes().map(|l| l as i64).skip(3);
        for l in primes.take(60).filter(|&l| l < 30 || l % p == 1) {
            let power = |x: i64| small(&int(x).pow_mod(&int(p), &int(l)));
            let fits = |x: i64, unit: i64| (0..l).any(|w| (x - unit * power(w)) % l == 0);
            let rho = (0..l).find(|rho| (rho * rho - d) % l == 0 && l % p == 1);
            let is_possible = |u: &i64| {
                let at = |rho: i64| fits(u + m * rho, epsilon[0] + epsilon[1] * rho);
                fits(u * u - m * m * d, epsilon[0].pow(2) - d * epsilon[1].pow(2))
                    && rho.is_none_or(|rho| at(rho) && at(-rho))
            };
            for z in [1, -2] {
                let traces = |u: i64| match (u * u - m * m * d) % l {
                    0 => [l + 1, -l - 1],
                    _ => [counted(2 * z * u, z * z * m * m * d, l); 2],
                };
                let expected = (0..l).filter(is_possible).flat_map(traces);
                let expected = expected.map(|a| a.rem_euclid(p) as usize).collect();
                let found = eigenvalues(&class, &int(z), l as usize).unwrap();
                assert_eq!(found, expected, "D = {d}, p = {p}, l = {l}");
            }
        }
    }
}

/// The verdict on a class, with both twists ±1 at one level and every useful cut below 1000.
fn verdict(class: &Class, level: usize) -> Result<()> {
    let case = |z: i64| {
        let primes = odd_primes().map(|l| l as usize).take_while(|l| *l < 1000);
        let is_useful = |l: &usize| *l < 50 || l % class.p == 1;
        let cuts = primes.filter(|l| is_useful(l) && !(level * class.p).is_multiple_of(*l));
        let cut = |l| Cut {
            prime: Word(l),
            traces: Vec::from_iter(
                eigenvalues(class, &int(z), l)
                    .unwrap()
                    .into_iter()
                    .map(Word),
            ),
        };
        Case {
            twist: int(z),
            level: Word(level),
            cuts: cuts.map(cut).collect(),
        }
    };
    let context = Context::new(2, Primes::prove(&[])?);
    check(class, &[case(1), case(-1)], &context)
}

#[test]
fn the_class_of_a_solution_is_not_closed_and_others_are() {
    // 91² − 89 = 2¹³, and 1² − 2 = (−1)¹¹. Its class has ε = γ₀, and a unit gives another.
    let even = vec![(2, Valuation::Free { t: -2 }), (89, Valuation::Fixed(0))];
    let odd = vec![(2, Valuation::Fixed(0))];
    for (p, d, types, level, own, other) in [
        (
            13,
            89,
            even,
            178,
            [91, 1],
            [91 * 500 + 89 * 53, 91 * 53 + 500],
        ),
        (11, 8, odd, 128, [2, 1], [6, 2]),
    ] {
        let (d, m) = (int(d), int(1));
        let with = |epsilon| {
            let class = Class {
                embedding: &|l| embedding(&d, epsilon, l),
                ..class(p, &m, &d, types.iter().map(|&(q, nu)| (int(q), nu)))
            };
            verdict(&class, level).map_err(|rejection| rejection.to_string())
        };
        assert!(with(own).unwrap_err().contains("not a boundary symbol"));
        assert_eq!(with(other), Ok(()));
    }
}
