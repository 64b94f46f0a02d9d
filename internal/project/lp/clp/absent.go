//go:build !clp

package clp

import (
	"errors"

	"github.com/causalent/causalent/internal/project/lp"
)

// Backend says how to get CLP, since this build does not have it.
func Backend() (lp.Backend, error) {
	return lp.Backend{}, errors.New("this build has no CLP: " +
		"install it (on Debian: apt-get install coinor-libclp-dev pkgconf), " +
		"then run 'go install -tags clp ./cmd/causalent' in a clone")
}
