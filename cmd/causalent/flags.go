package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/file/input"
)

// choice is a flag that takes one of a few words.
type choice[T ~string] struct {
	value   *T
	allowed []string
}

func (c choice[T]) String() string { return string(*c.value) }

func (c choice[T]) Type() string { return strings.Join(c.allowed, "|") }

func (c choice[T]) Set(word string) error {
	if !slices.Contains(c.allowed, word) {
		return errors.New("it takes " + strings.Join(c.allowed, ", "))
	}
	*c.value = T(word)
	return nil
}

// addChoice adds a flag whose default is the first of the allowed words.
func addChoice[T ~string](cmd *cobra.Command, value *T, name, usage string, allowed ...T) {
	*value = allowed[0]
	addOptional(cmd, value, name, usage, allowed...)
}

// addOptional adds a flag that stays empty unless it is given.
func addOptional[T ~string](cmd *cobra.Command, value *T, name, usage string, allowed ...T) {
	c := choice[T]{value: value}
	for _, word := range allowed {
		c.allowed = append(c.allowed, string(word))
	}
	cmd.Flags().Var(c, name, usage)
	// This fails only for a flag that is missing or added twice.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.allowed, cobra.ShellCompDirectiveNoFileComp))
}

// positive is a flag for a number from 1, whose absence leaves a 0.
type positive struct{ value *int }

func (p positive) String() string { return strings.TrimPrefix(strconv.Itoa(*p.value), "0") }

func (p positive) Type() string { return "N" }

func (p positive) Set(text string) (err error) {
	*p.value, err = strconv.Atoi(text)
	if err != nil || *p.value < 1 {
		return errors.New("it takes a whole number from 1")
	}
	return nil
}

// duration is a flag for a time limit; 0 is none.
type duration struct{ value *time.Duration }

func (d duration) String() string { return strings.TrimPrefix(d.value.String(), "0s") }

func (d duration) Type() string { return "DURATION" }

func (d duration) Set(text string) (err error) {
	*d.value, err = time.ParseDuration(cmp.Or(text, "0"))
	if err != nil || *d.value < 0 {
		return errors.New("it takes a time with a unit, as in 30s or 2h")
	}
	return nil
}

// size is a flag that takes an amount of memory.
type size struct{ bytes *int64 }

func (s size) String() string {
	if *s.bytes == 0 {
		return ""
	}
	return strconv.FormatFloat(float64(*s.bytes)/(1<<20), 'f', -1, 64) + "M"
}

func (s size) Type() string { return "SIZE" }

var sizePattern = input.Pattern(`^(?i)([0-9]+(?:\.[0-9]+)?) ?([KMGT])(?:i?B)?$`)

func (s size) Set(text string) error {
	if m := sizePattern().FindStringSubmatch(text); m != nil {
		number, _ := strconv.ParseFloat(m[1], 64) // the pattern admits only numbers
		power := 1 + strings.Index("KMGT", strings.ToUpper(m[2]))
		bytes := math.Ldexp(number, 10*power)
		if bytes >= 1 && bytes < 1<<60 {
			*s.bytes = int64(bytes)
			return nil
		}
	}
	return errors.New("it takes a positive amount with a unit, as in 500M or 4G")
}

// arguments requires one argument for each name.
func arguments(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != len(names) {
			return fmt.Errorf("%s takes %s, but got %d arguments", cmd.Name(), strings.Join(names, " and "), len(args))
		}
		return nil
	}
}

// usageError reports a command line that makes no sense.
func usageError(text string) error { return &input.Error{Cause: text} }
