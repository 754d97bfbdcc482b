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
        self + other * -1.0
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

/// The point of a cubic Bézier curve at `t`, from 0 to 1.
pub fn along(&[a, b, c, d]: &[Point; 4], t: f64) -> Point {
    let s = 1.0 - t;
    a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
}
