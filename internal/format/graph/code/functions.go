package code

import (
	"strings"
	"sync"

	"github.com/causalent/causalent/internal/format/graph/code/script"
)

// What the functions of R and Python that we know do with a graph. Any other may change it, or return another.

// usage is what a function or a method does with a graph.
type usage int

const (
	unknown usage = iota
	shows         // prints or draws whatever it is given
	reads         // returns no graph
	lists         // returns the elements of what it is given
	returns       // returns the same graph
	wraps         // returns an object of Python that has the same graph
	changes       // changes it, or returns another: refused like an unknown one, but with a surer cause
)

var usagesOfR = map[usage]string{
	shows: `print cat message warning summary str head writeLines write ggplot aes`,
	reads: `plot class inherits length names nchar identical all.equal is.null as.character toString format dput
		save saveRDS rm remove exists stopifnot grViz DiagrammeR ggsave ` +
		// dagitty
		`adjacentNodes adjustedNodes adjustmentSets ancestors children convert coordinates dconnected descendants
		dseparated edges exogenousVariables exposures findCycle graphType impliedConditionalIndependencies
		impliedCovarianceMatrix instrumentalVariables is.dagitty isAcyclic isAdjustmentSet isCollider latents localTests
		markovBlanket neighbours outcomes parents paths simulateLogistic simulateSEM spouses topologicalOrdering
		vanishingTetrads ` +
		// ggdag, besides its families below, and rethinking
		`ggdag label has_labels is.tidy_dagitty pull_dag_data simulate_data test_conditional_independence as_tibble
		as.data.frame drawdag ` +
		// bnlearn
		`nodes arcs amat alst modelstring mb nbr narcs nnodes nparams root.nodes leaf.nodes isolated.nodes degree
		in.degree out.degree directed.arcs undirected.arcs incoming.arcs outgoing.arcs incident.arcs compelled.arcs
		reversible.arcs acyclic directed valid.dag path.exists node.ordering dsep vstructs colliders
		unshielded.colliders shielded.colliders compare hamming shd sid score logLik AIC BIC BF alpha.star arc.strength
		bf.strength bn.fit custom.fit mvnorm2gbn bn.cv rbn graphviz.plot graphviz.compare strength.plot
		write.dot hc tabu`,
	returns: `invisible suppressWarnings suppressMessages trimws graphLayout tidy_dagitty as_tidy_dagitty pull_dag
		dag_label dag_paths dag_adjustment_sets node_adjacent node_ancestors node_children node_collider node_dconnected
		node_descendants node_drelationship node_dseparated node_exogenous node_instrumental node_markov_blanket
		node_parents node_status control_for adjust_for activate_collider_paths mutate arrange`,
	changes: `set.arc drop.arc reverse.arc set.edge drop.edge add.node remove.node rename.nodes cpdag cextend skeleton
		moral mutilated subgraph pdag2dag ancestorGraph backDoorGraph canonicalize equivalenceClass equivalentDAGs
		moralize orientPDAG toMAG measurementPart structuralPart dag_prune dag_saturate update_dag node_canonical
		add_edges add_vertices delete_edges delete_vertices data fix edit setattr
		sub gsub chartr glue str_glue str_replace str_replace_all str_remove str_remove_all`,
}

// familiesOfR start the names of ggdag's functions that return a picture, a table or a truth value.
var familiesOfR = []string{"ggdag_", "query_", "is_"}

var usagesOfPython = map[usage]string{
	shows: `print pprint display write write_text debug info`,
	reads: `len str repr type isinstance count find startswith endswith ` +
		// networkx
		`draw draw_networkx draw_networkx_nodes draw_networkx_edges draw_networkx_labels draw_networkx_edge_labels
		draw_circular draw_shell draw_spring draw_planar draw_kamada_kawai spring_layout circular_layout shell_layout
		planar_layout kamada_kawai_layout graphviz_layout pydot_layout is_directed is_directed_acyclic_graph
		topological_sort ancestors descendants predecessors successors neighbors has_node has_edge has_path
		all_simple_paths shortest_path simple_cycles d_separated is_d_separator number_of_nodes number_of_edges degree
		in_degree out_degree to_numpy_array to_pandas_adjacency to_pandas_edgelist adjacency_matrix node_link_data
		write_gml generate_gml write_graphml write_dot write_edgelist ` +
		// pgmpy
		`add_cpds get_cpds check_model fit predict simulate get_parents get_children get_roots get_leaves
		get_independencies local_independencies get_immoralities get_markov_blanket is_dconnected minimal_dseparator
		active_trail_nodes to_daft to_graphviz VariableElimination BeliefPropagation CausalInference
		BayesianModelSampling MaximumLikelihoodEstimator BayesianEstimator ` +
		// DoWhy
		`view_model identify_effect estimate_effect refute_estimate refute_graph get_common_causes get_instruments
		get_effect_modifiers summary interpret plot assign_causal_mechanisms draw_samples falsify_graph ` +
		// graphviz, pydot and pygraphviz
		`render view pipe save layout to_string write_png write_pdf write_svg create_png ` +
		// inflation
		`InflationSDP InflationLP`,
	lists:   `list tuple set sorted dict enumerate zip items keys values get data`,
	returns: `dedent copy deepcopy`,
	wraps: `CausalModel StructuralCausalModel ProbabilisticCausalModel InvertibleStructuralCausalModel Source AGraph
		StringIO graph_from_dot_data from_pydot from_agraph to_pydot to_agraph read_dot parse_gml build_graph_from_str`,
	changes: `add_edge add_edges_from add_node add_nodes_from remove_edge remove_edges_from remove_node
		remove_nodes_from relabel_nodes reverse subgraph moralize do clear update add append replace format sub
		Template`,
}

var usages = sync.OnceValue(func() map[script.Language]map[string]usage {
	byName := func(table map[usage]string) map[string]usage {
		kinds := map[string]usage{}
		for kind, names := range table {
			for name := range strings.FieldsSeq(names) {
				kinds[name] = kind
			}
		}
		return kinds
	}
	return map[script.Language]map[string]usage{script.R: byName(usagesOfR), script.Python: byName(usagesOfPython)}
})

func useOf(language script.Language, function string) usage {
	if language == script.R && strings.HasPrefix(function, "geom_") {
		return shows // a layer of ggplot
	}
	for _, family := range familiesOfR {
		if language == script.R && strings.HasPrefix(function, family) {
			return reads
		}
	}
	return usages()[language][function]
}

var (
	// signsOfR are functions that settle the language of a script.
	signsOfR = wordSet(`dagitty as.dagitty dagify model2network as.bn empty.graph grViz`)
	// unwritten make a graph that the script does not write out.
	unwritten = wordSet(`empty.graph random.graph complete.graph MultiDiGraph from_dagitty`)
	// opaque run other code, or reach variables by their names.
	opaque = map[script.Language]map[string]bool{
		script.R: wordSet(`eval evalq eval.parent source sys.source load assign delayedAssign makeActiveBinding
			list2env get get0 mget globalenv environment as.environment parent.frame <- <<- =`),
		script.Python: wordSet(`eval exec globals locals vars`),
	}
	// edgeColumns are the columns of ggdag's table that hold the structure.
	edgeColumns = wordSet(`name to direction`)
	// exits end a script as a success, so that what follows may never run.
	exits = wordSet(`q quit exit _exit`)
	// drawingSetters are the functions f of R for which f(g) <- value leaves the structure alone.
	drawingSetters = wordSet(`coordinates exposures outcomes label`)
	// plainAttributes are those of Python's objects through which the structure cannot be changed.
	plainAttributes = wordSet(`name source degree in_degree out_degree cpds names nr_parties nr_sources
		outcomes_per_party settings_per_party private_settings_per_party inflation_level_per_source measurements
		original_dag_events expected_distro_shape symmetries`)
)

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}
