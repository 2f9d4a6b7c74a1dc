//! Real fields against PARI's `quadclassunit` and `quadunit`, and against the group laws.

use classgroup::{
    Budget, ClassGroup, Field, FieldError, Ideal, PowerProduct, ReducedForm, Splitting,
};
use fastrand::Rng;

fn group(discriminant: u64) -> ClassGroup {
    let d = if discriminant % 4 == 1 {
        discriminant
    } else {
        discriminant / 4
    };
    ClassGroup::new(Field::real(d).unwrap(), &Budget::default()).unwrap()
}

fn small_groups(last: i64) -> impl Iterator<Item = ClassGroup> {
    let fields = (2..=last as u64).filter_map(|d| Field::real(d).ok());
    let fields = fields.filter(move |field| field.discriminant() <= last);
    fields.map(|field| ClassGroup::new(field, &Budget::default()).unwrap())
}

#[test]
fn bad_fields_are_refused() {
    for d in [0, 1, 4, 18] {
        assert_eq!(Field::real(d), Err(FieldError::NotReal(d)));
    }
    for d in [250_000_000_003, u64::MAX] {
        assert_eq!(Field::real(d), Err(FieldError::TooLargeReal(d)));
    }
}

#[test]
fn class_numbers_and_units_are_the_known_ones() {
    let known = [
        (5, 1, 1, 1),
        (8, 1, 2, 1),
        (12, 1, 4, 1),
        (40, 2, 6, 1),
        (229, 3, 15, 1),
        (316, 3, 160, 9),
        (376, 1, 4_286_590, 221_064),
    ];
    for (d, h, u, v) in known {
        let group = group(d);
        let found = (
            group.order(),
            group.unit().trace(),
            group.unit().irrational_part(),
        );
        assert_eq!(found, (h, u.into(), v.into()), "D = {d}");
    }
    let weighted = |group: ClassGroup| group.field().discriminant() as u64 * group.order();
    assert_eq!(small_groups(3000).map(weighted).sum::<u64>(), 2_830_085);
}

#[test]
fn structures_are_the_known_ones() {
    let known: [(u64, &[u64]); 7] = [
        (1365, &[2, 2]),
        (32_009, &[3, 3]),
        (255_973, &[9, 3]),
        (1_000_001, &[94]),
        (99_999_989, &[3]),
        (99_999_993, &[]),
        (99_999_996, &[184, 2]),
    ];
    for (d, structure) in known {
        assert_eq!(group(d).structure(), structure, "D = {d}");
    }
}

#[test]
fn an_ideal_has_a_generator_exactly_in_the_trivial_class() {
    let mut rng = Rng::with_seed(1);
    let mut principal = 0;
    for group in small_groups(700) {
        let field = group.field();
        let prime = |p: u64| match field.splitting(&p.into()) {
            Splitting::Split(prime, _) | Splitting::Ramified(prime) => Some((prime, rng.u64(..6))),
            Splitting::Inert => None,
        };
        let powers: Vec<_> = arith::primes().take(6).filter_map(prime).collect();
        let ideal = powers
            .iter()
            .fold(Ideal::whole(field), |x, (p, e)| &x * &p.pow(*e as u32));
        let class = powers.iter().fold(group.identity(), |x, (p, e)| {
            x * ReducedForm::of_ideal(p).pow(*e)
        });
        assert_eq!(ReducedForm::of_ideal(&ideal), class);
        assert!(group.forms().contains(&class) && (class * class.inverse()).is_identity());

        let [u, v] = ideal.reduced_basis();
        assert!(ideal.contains(&u) && ideal.contains(&v));
        assert_eq!(u.norm().abs(), ideal.norm() * class.a());

        let powers: Vec<_> = powers.iter().map(|(p, e)| (p, *e)).collect();
        let compact = PowerProduct::generating(field, &powers);
        let generator = group.generator(&ideal);
        assert_eq!(compact.map(|z| group.normalize(&z.expand())), generator);
        assert_eq!(generator.is_some(), class.is_identity());
        if let Some(z) = generator {
            assert_eq!(Ideal::principal(&z), ideal);
            assert_eq!(group.normalize(&-(&z * &group.unit().pow(3))), z);
            principal += 1;
        }
    }
    assert!((50..200).contains(&principal), "{principal}");
}

#[test]
fn the_roots_of_a_class_are_those_of_a_search() {
    for group in [1365, 3305, 32_009, 255_973].map(group) {
        let forms = group.forms();
        for (class, n) in forms.iter().flat_map(|class| [2, 3, 5].map(|n| (class, n))) {
            let mut roots: Vec<_> = group.roots(class, n).collect();
            roots.sort_unstable();
            assert!(roots.iter().eq(forms.iter().filter(|x| x.pow(n) == *class)));
        }
    }
}
