package code

import "cmp"

// relation says what a value has to do with the graph, from the least to the most doubtful.
type relation int

const (
	unrelated  relation = iota
	nodeView            // networkx's view of the nodes or edges, through which only a subscript or an argument reaches
	wholeGraph          // the graph, or an object that wraps it
	graphPart           // something inside a Python object, through which that can be changed
	otherGraph          // what unknown code made of it, which may be another graph
)

// flow is what is known of the value of an expression.
type flow struct {
	relation
	kept    bool  // a variable holds the graph that it came from
	mutable bool  // it is an object of Python. Strings, and all values of R, change only by assignment
	piped   bool  // it is the otherGraph at the end of a pipe
	doubt   error // the refusal of an otherGraph that is used
}

// strongest returns the most doubtful of some flows, which is mutable if any is, and kept if all are.
func strongest(flows []flow) flow {
	all := flow{kept: true}
	for _, v := range flows {
		if v.relation == unrelated {
			continue
		}
		all.relation, all.doubt = max(all.relation, v.relation), cmp.Or(all.doubt, v.doubt)
		all.kept, all.mutable = all.kept && v.kept, all.mutable || v.mutable && v.relation != nodeView
	}
	return all
}
