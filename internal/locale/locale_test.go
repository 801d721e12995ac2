package locale

import "testing"

func TestLoad(t *testing.T) {
	for _, code := range Names() {
		if _, err := For(code); err != nil {
			t.Error(err)
		}
	}
}
