package cli

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/text/encoding/unicode"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"turnwise": func() { os.Exit(Main()) }})
}

// TestScripts runs the command as a user would. Each script finds the files of the module's testdata in $FILES.
func TestScripts(t *testing.T) {
	files, err := filepath.Abs("../../testdata")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/script",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("FILES", files)
			env.Setenv("ESC", "\x1b")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": expectStatus, "cut": rewrite(cutShort), "utf16": rewrite(toUTF16)},
	})
}

// expectStatus is "status N program args...": exec, demanding that exit status.
func expectStatus(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N program args...")
	}
	status, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		status = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

// rewrite makes the command "NAME from to", which copies a file with a change.
func rewrite(change func(string) (string, error)) func(*testscript.TestScript, bool, []string) {
	return func(ts *testscript.TestScript, negated bool, args []string) {
		if negated || len(args) != 2 {
			ts.Fatalf("usage: NAME from to")
		}
		content, err := change(ts.ReadFile(args[0]))
		ts.Check(err)
		ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(content), 0o600))
	}
}

// cutShort keeps the first half, as a broken download does.
func cutShort(content string) (string, error) { return content[:len(content)/2], nil }

var toUTF16 = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String
