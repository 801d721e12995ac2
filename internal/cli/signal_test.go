//go:build unix

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// TestASignalLeavesTheOldOutput stops commands that are at work and waiting for more input.
func TestASignalLeavesTheOldOutput(t *testing.T) {
	// Each input is more than a pipe holds, so writing it ends only once the command is reading.
	network := "from,to,length,road\n" + strings.Repeat("a,b,1,x\n", 1<<16)
	trips := "from,to\n" + strings.Repeat("node:1,node:2\n", 1<<15)
	for _, c := range []struct {
		command, input string
		signal         syscall.Signal
		status         int
	}{
		{"build", network, syscall.SIGINT, exitInterrupted},
		{"build", network, syscall.SIGKILL, -1},
		{"batch", trips, syscall.SIGINT, exitInterrupted},
		{"batch", trips, syscall.SIGTERM, exitInterrupted},
	} {
		t.Run(c.command+" "+c.signal.String(), func(t *testing.T) {
			check := func(err error) {
				if err != nil {
					t.Fatal(err)
				}
			}
			t.Chdir(t.TempDir())
			check(os.WriteFile("out", []byte("old"), 0o600))
			cmd := exec.Command("turnwise", c.command, "-", "-o", "out")
			var stderr strings.Builder
			cmd.Stderr = &stderr
			stdin, err := cmd.StdinPipe()
			check(err)
			check(cmd.Start())
			_, err = stdin.Write([]byte(c.input))
			check(err)
			check(cmd.Process.Signal(c.signal))
			if err := cmd.Wait(); cmd.ProcessState.ExitCode() != c.status {
				t.Errorf("%v, want status %d", err, c.status)
			}
			if c.status == exitInterrupted && stderr.String() != "turnwise: interrupted\n" {
				t.Errorf("it said %q", stderr.String())
			}
			content, _ := os.ReadFile("out")
			if names, _ := filepath.Glob("*"); string(content) != "old" || !slices.Equal(names, []string{"out"}) {
				t.Errorf("the folder holds %q, and the output %.20q", names, content)
			}
		})
	}
}
