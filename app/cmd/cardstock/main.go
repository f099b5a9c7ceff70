// Command cardstock is a self-hosted virtual-card issuing service.
package main

import (
	"os"

	"github.com/cardstock/cardstock/app"
)

func main() { os.Exit(app.Main(os.Args[1:])) }
