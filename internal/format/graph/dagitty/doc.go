// Package dagitty reads the graph language of dagitty.net, as in dag { U [latent]; U -> {A B} }.
package dagitty
