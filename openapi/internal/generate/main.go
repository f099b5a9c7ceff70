// Generate runs oapi-codegen on a spec as our own Go must see it: with closed
// enums, and with one type for a response and its variants. It takes
// oapi-codegen's arguments, of which the spec is the last.
package main

import (
	"context"
	"errors"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/cardstock/cardstock/openapi"
)

func main() {
	last := len(os.Args) - 1
	if err := generate(os.Args[last], os.Args[1:last]); err != nil {
		log.Fatal(err)
	}
}

func generate(file string, flags []string) (err error) {
	document, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	spec, err := openapi3.NewLoader().LoadFromData([]byte(openapi.CloseEnums(string(document))))
	if err != nil {
		return err
	}
	foldVariants(spec)
	prepared, err := spec.MarshalJSON()
	if err != nil {
		return err
	}

	dir, err := os.MkdirTemp("", "cardstock-spec")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	file = filepath.Join(dir, "spec.json")
	if err := os.WriteFile(file, prepared, 0o600); err != nil {
		return err
	}
	cmd := exec.CommandContext(context.Background(), "go", append(append([]string{"tool", "oapi-codegen"}, flags...), file)...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	return cmd.Run()
}

// foldVariants replaces a response such as OrderAccepted.freeze with OrderAccepted. A variant exists only because
// OpenAPI 3.0 cannot give a shared response another example, and Go types are named after responses.
func foldVariants(spec *openapi3.T) {
	for _, item := range spec.Paths.Map() {
		for _, op := range item.Operations() {
			for _, response := range op.Responses.Map() {
				response.Ref, _, _ = strings.Cut(response.Ref, ".")
			}
		}
	}
	maps.DeleteFunc(spec.Components.Responses, func(name string, _ *openapi3.ResponseRef) bool { return strings.Contains(name, ".") })
}
