package report

import "testing"

func TestFormulasStayTextInCSV(t *testing.T) {
	got := string(CSV([][]string{{"=1+1", " +x", "-2", "@a", "a=b", `say "hi", then`}}))
	if want := "'=1+1,' +x,'-2,'@a,a=b,\"say \"\"hi\"\", then\"\n"; got != want {
		t.Errorf("got %s", got)
	}
}
