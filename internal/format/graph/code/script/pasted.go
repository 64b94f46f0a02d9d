package script

// What surrounds code in a document or a console.

import (
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

var (
	firstChunk   = input.Pattern("(?m)^```+ ?\\{(?:r|python)\\b")
	skippedChunk = input.Pattern("\\A```.*\\beval\\s*=\\s*[^\\sT]")
	// Quarto gives the options of a chunk in comments.
	skippedOption = input.Pattern(`\A[^\n]*(?:\n#\|[^\n]*)*\n#\|\s*eval\s*:\s*[^\st]`)
	prompt        = input.Pattern(`\A(?:>>>|\.\.\.|>|\+)(?: |\z)`)
)

// withoutPrompts returns what was typed in a session that starts with a prompt. Lines of output become empty.
func withoutPrompts(text string) string {
	if start := strings.TrimLeft(text, "\n"); !strings.HasPrefix(start, "> ") && !strings.HasPrefix(start, ">>> ") {
		return text
	}
	var typed strings.Builder
	for line := range strings.SplitSeq(text, "\n") {
		if shown := prompt().FindString(line); shown != "" {
			typed.WriteString(line[len(shown):])
		} else if strings.Contains(line, "(") {
			// It may be code that lacks its prompt. If it is not, it becomes an aside.
			typed.WriteString(line)
		}
		typed.WriteByte('\n')
	}
	return typed.String()
}

// chunks puts the statements of each chunk of R Markdown that may not be evaluated under a Branch.
func (p *parser) chunks(statements []*Node) (grouped []*Node) {
	if !p.markdown {
		return statements
	}
	skipped := skippedChunks(p.text)
	var branch *Node
	for _, n := range statements {
		switch {
		case n.Kind == Aside && skipped[n.Line]:
			branch = p.node(Branch, "eval", n.Line)
			grouped = append(grouped, branch)
		case n.Kind == Aside && strings.HasPrefix(n.Text, "```"):
			branch = nil
		case branch != nil:
			branch.Parts = append(branch.Parts, n)
		default:
			grouped = append(grouped, n)
		}
	}
	return grouped
}

// skippedChunks returns the lines that open a chunk whose option eval is other than true.
func skippedChunks(text string) map[int]bool {
	lines := map[int]bool{}
	line := 1
	for chunk := range strings.SplitAfterSeq(text, "\n```") {
		lines[line] = skippedChunk().MatchString("```"+chunk[:lineLength(chunk)]) || skippedOption().MatchString(chunk)
		line += strings.Count(chunk, "\n")
	}
	return lines
}
