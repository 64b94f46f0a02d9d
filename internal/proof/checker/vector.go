package checker

// Dense vectors, and the linear algebra that completeness by generators needs.

import "slices"

// vector is a dense list of numbers.
type vector []Number

func (v vector) dot(w vector) Number {
	// Words are below 2³¹, so a sum below 2⁶² has room for one more product.
	var sum int64
	for i := range v {
		a, b := &v[i], &w[i]
		if a.big != nil || b.big != nil || sum >= 1<<62 || sum <= -1<<62 {
			// Finish in the slower arithmetic that cannot overflow.
			total := Small(sum)
			for ; i < len(v); i++ {
				total = total.plus(v[i], w[i])
			}
			return total
		}
		sum += a.word * b.word
	}
	return Small(sum)
}

func (v vector) form() form {
	var f form
	for col, val := range v {
		if val.sign() != 0 {
			f = append(f, term{col, val})
		}
	}
	return f
}

// blend returns a×v + b×w, divided by the common factor of its entries.
func blend(a Number, v vector, b Number, w vector) vector {
	out := make(vector, len(v))
	var divisor Number
	for i := range out {
		out[i] = a.times(v[i]).plus(b, w[i])
		if divisor != one {
			divisor = gcd(divisor, out[i])
		}
	}
	if divisor == one || divisor.sign() == 0 {
		return out
	}
	for i := range out {
		out[i] = out[i].over(divisor)
	}
	return out
}

// subspace is given by a basis.
type subspace []vector

func wholeSpace(dim int) subspace {
	s := make(subspace, dim)
	for i := range s {
		s[i] = make(vector, dim)
		s[i][i] = one
	}
	return s
}

// restrict intersects s with h = 0. It returns the vector that it gave up, with
// the sign that makes h positive, or nil.
func (s *subspace) restrict(h vector) vector {
	i := slices.IndexFunc(*s, func(v vector) bool { return h.dot(v).sign() != 0 })
	if i < 0 {
		return nil
	}
	sign := Small(int64(h.dot((*s)[i]).sign()))
	gone := blend(sign, (*s)[i], Number{}, h) // h has the weight 0: this only scales
	*s = slices.Delete(*s, i, i+1)
	for k, v := range *s {
		(*s)[k] = slide(v, gone, h)
	}
	return gone
}

// slide moves v along a direction where h is positive, until h is 0.
func slide(v, along, h vector) vector {
	if value := h.dot(v); value.sign() != 0 {
		return blend(h.dot(along), v, value.neg(), along)
	}
	return v
}

// kernel returns the space where all the vectors are 0. The caller knows that
// it has at least the dimension least, so the work ends when that is reached.
func kernel(dim int, linear []vector, members []member, least int) subspace {
	s := wholeSpace(dim)
	for _, h := range linear {
		s.restrict(h)
	}
	for i := 0; i < len(members) && len(s) > least; i++ {
		s.restrict(members[i].vector)
	}
	return s
}
