// Command adapter is Cardstock with a supplier of its own:
//
//	go run ./docs/examples/adapter dev --supplier custom
package main

import (
	"os"

	"github.com/cardstock/cardstock/app"
)

func main() { os.Exit(app.Main(os.Args[1:], app.WithSupplier(newPaperSupplier))) }
