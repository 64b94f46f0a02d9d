package stats

import "math"

// normalTail is the chance that a standard normal variable exceeds z.
func normalTail(z float64) float64 { return math.Erfc(z/math.Sqrt2) / 2 }

// normalCritical is the inverse of normalTail.
func normalCritical(tail float64) float64 { return math.Sqrt2 * math.Erfcinv(2*tail) }
