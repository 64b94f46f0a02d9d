package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// manyRows projects random systems in four variables, most of whose rows are
// redundant. A presolve that is linear in its input gives a ratio of at most 10.
func manyRows(b *bench) error {
	tableHead("coefficients", "kept", "engine", "10,000 rows, s", "100,000 rows, s", "MB", "ratio")
	for _, size := range []int64{20, 1e9} {
		var files [2]string
		for i, rows := range []int{10_000, 100_000} {
			files[i] = filepath.Join(b.dir, fmt.Sprintf("rows%d.ine", rows))
			if err := os.WriteFile(files[i], randomRows(rows, size), 0o666); err != nil {
				return err
			}
		}
		for _, keep := range []string{"1,2", "1,2,3", "1,2,3,4"} {
			var results [2]timing
			for i, engine := range []string{"auto", "fm"} {
				few := b.time("project", files[0], "--keep", keep, "--engine", engine, "--timeout=20s")
				many := b.time("project", files[1], "--keep", keep, "--engine", engine, "--timeout=20s")
				tableRow(fmt.Sprintf("±%d", size), keep, engine,
					few.String(), many.String(), many.memory(), ratio(many, few))
				results[i] = many
			}
			b.same(results[0], results[1])
		}
	}
	return b.err
}

// randomRows returns an .ine file whose rows hold at the origin.
func randomRows(rows int, size int64) []byte {
	rng := rand.New(rand.NewPCG(1, 1))
	var text bytes.Buffer
	fmt.Fprintf(&text, "begin\n%d 5 integer\n", rows)
	for range rows {
		fmt.Fprint(&text, size+rng.Int64N(9*size))
		for range 4 {
			fmt.Fprint(&text, " ", rng.Int64N(2*size+1)-size)
		}
		text.WriteByte('\n')
	}
	text.WriteString("end\n")
	return text.Bytes()
}
