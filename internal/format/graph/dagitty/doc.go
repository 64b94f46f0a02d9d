// Package dagitty reads the graph language of dagitty.net, as in dag { U [latent]; U -> {A B} }.
//
// It follows dagitty's own grammar: the + between two quoted strings joins them, and so does a backslash at the end of
// a line. The words graph and node are keywords, so a node with such a name needs quotes. It departs from dagitty in
// these points:
//
//   - The types mag, pdag and pag, and the edges -- and those with @, are refused: they stand for many structures.
//   - [selected] is refused, since data that are conditioned on a node pose another question. [adjusted] is ignored,
//     with a note.
//   - a -> b, c is refused, since the comma may mean a group or a new statement. a -> b, b -> c is two statements.
//   - [Latent] is latent, with a note, although dagitty knows only the lower case.
//   - In a quoted string two backslashes are one, where dagitty keeps both.
package dagitty
