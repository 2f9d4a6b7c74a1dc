//! Bases of lattices in Z².

use rug::Integer;

/// Two vectors `[x, y]`. The point with coordinates `(u, v)` is `u·first + v·second`.
pub type Basis = [[Integer; 2]; 2];

/// The standard basis of Z².
pub fn identity() -> Basis {
    [[1, 0], [0, 1]].map(|vector| vector.map(Integer::from))
}

/// `x₁y₂ − x₂y₁`, which up to sign is the index of the lattice.
pub fn determinant([[x1, y1], [x2, y2]]: &Basis) -> Integer {
    Integer::from(x1 * y2) - x2 * y1
}

/// The point with coordinates `(u, v)`.
pub fn point(basis: &Basis, [u, v]: &[Integer; 2]) -> [Integer; 2] {
    [0, 1].map(|i| Integer::from(u * &basis[0][i]) + v * &basis[1][i])
}
