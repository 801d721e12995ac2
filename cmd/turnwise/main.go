// Turnwise finds routes that are both fast and simple. Run "turnwise --help" for its commands.
package main

import (
	"os"

	"github.com/turnwise/turnwise/internal/cli"
)

func main() { os.Exit(cli.Main()) }
