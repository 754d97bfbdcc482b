//! Points and directions in the plane.

use std::ops::{Add, Mul, Sub};

/// A point or a vector: x to the right, then y downwards.
#[derive(Clone, Copy, Debug, Default)]
pub struct Point(pub f64, pub f64);

impl Point {
    /// Its length.
    pub fn norm(self) -> f64 {
        (self.0 * self.0 + self.1 * self.1).sqrt()
    }

    /// Its direction, at length 1.
    pub fn unit(self) -> Self {
        self * (1.0 / self.norm().max(1e-9))
    }

    /// The unit vector at `angle`, in radians.
    pub fn towards(angle: f64) -> Self {
        Self(angle.cos(), angle.sin())
    }

    /// Its direction, in radians.
    pub fn angle(self) -> f64 {
        self.1.atan2(self.0)
    }

    /// The scalar product.
    pub fn dot(self, other: Self) -> f64 {
        self.0 * other.0 + self.1 * other.1
    }

    /// The vector turned by `angle`, in radians.
    pub fn turned(self, angle: f64) -> Self {
        self * angle.cos() + self.across() * angle.sin()
    }

    /// The mean of `points`.
    pub fn mean(points: &[Self]) -> Self {
        let sum = points
            .iter()
            .fold(Self::default(), |sum, &point| sum + point);
        sum * (1.0 / points.len().max(1) as f64)
    }

    /// The vector turned by a right angle.
    pub fn across(self) -> Self {
        Self(-self.1, self.0)
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}
