package app

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/alecthomas/kong"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const commandsBaseline = "../contracttests/released/testdata/commands.jsonl"

var release = flag.Bool("release", false, "rewrite "+commandsBaseline)

// cliInput is a flag or a positional argument of a command, or with no Input the command itself.
type cliInput struct {
	Command   string   `json:"command"`
	Input     string   `json:"input,omitempty"` // Such as --role, -h or "argument 1".
	Name      string   `json:"name,omitempty"`  // Of an argument.
	Takes     string   `json:"takes,omitempty"`
	Required  bool     `json:"required,omitempty"`
	Variables []string `json:"variables,omitempty"`
	Values    []string `json:"values,omitempty"` // Of an enum.
}

func (in cliInput) String() string { return strings.TrimSpace(in.Command + " " + in.Input) }

func TestReleasedCommandLinesAreStillAccepted(t *testing.T) {
	current := cliInputs(newParser(t.Context(), nil).Model.Node, "cardstock")
	if *release {
		var lines strings.Builder
		for _, in := range current {
			require.NoError(t, json.NewEncoder(&lines).Encode(in))
		}
		require.NoError(t, os.WriteFile(commandsBaseline, []byte(lines.String()), 0o644))
	}
	stored, err := os.ReadFile(commandsBaseline)
	require.NoError(t, err)
	var released []cliInput
	for line := range strings.Lines(string(stored)) {
		var in cliInput
		require.NoError(t, json.Unmarshal([]byte(line), &in))
		released = append(released, in)
	}
	require.NotEmpty(t, released)
	if breaks := cliBreaks(released, current); len(breaks) > 0 {
		t.Errorf("these break a released command line; see docs/compatibility.md:\n%s", strings.Join(breaks, "\n"))
	}
}

// cliInputs lists each command that can be run, under each alias, with the flags that it inherits.
func cliInputs(node *kong.Node, command string) (inputs []cliInput) {
	for _, child := range node.Children {
		for _, name := range append([]string{child.Name}, child.Aliases...) {
			inputs = append(inputs, cliInputs(child, command+" "+name)...)
		}
	}
	runs := node
	if node.DefaultCmd != nil {
		runs = node.DefaultCmd
	} else if len(node.Children) > 0 {
		return inputs
	}

	inputs = append(inputs, cliInput{Command: command})
	describe := func(input string, v *kong.Value) cliInput {
		in := cliInput{Command: command, Input: input, Takes: valueKind(v.Target.Type()), Required: v.Required, Variables: v.Tag.Envs}
		if v.Enum != "" {
			in.Values = v.EnumSlice()
		}
		return in
	}
	for i, argument := range runs.Positional {
		in := describe(fmt.Sprint("argument ", i+1), argument)
		in.Name = argument.Name
		inputs = append(inputs, in)
	}
	for owner := runs; owner != nil; owner = owner.Parent {
		for _, f := range owner.Flags {
			for _, spelling := range flagSpellings(f) {
				in := describe(spelling, f.Value)
				in.Variables = f.Envs
				inputs = append(inputs, in)
			}
		}
	}
	return inputs
}

func flagSpellings(f *kong.Flag) (spellings []string) {
	if f.Name == "help" {
		return nil // kong's own.
	}
	for _, name := range append([]string{f.Name}, f.Aliases...) {
		spellings = append(spellings, "--"+name)
	}
	if f.Short != 0 {
		spellings = append(spellings, "-"+string(f.Short))
	}
	if f.Tag.Negatable != "" {
		spellings = append(spellings, "--no-"+f.Name)
	}
	return spellings
}

// valueKind says how a value is written, whatever its Go type is called.
func valueKind(of reflect.Type) string {
	switch kind := of.Kind(); {
	case of == reflect.TypeFor[time.Duration]():
		return "duration"
	case kind == reflect.Pointer:
		return valueKind(of.Elem())
	case kind == reflect.Slice:
		return "list of " + valueKind(of.Elem())
	case kind >= reflect.Int && kind <= reflect.Uint64:
		return "integer"
	case kind == reflect.Array || kind == reflect.Struct:
		return strings.ToLower(of.Name())
	default:
		return kind.String()
	}
}

func cliBreaks(released, current []cliInput) (breaks []string) {
	index := func(inputs []cliInput) map[string]cliInput {
		byName := map[string]cliInput{}
		for _, in := range inputs {
			byName[in.String()] = in
		}
		return byName
	}
	before, now := index(released), index(current)
	for _, name := range slices.Sorted(maps.Keys(before)) {
		was := before[name]
		if is, kept := now[name]; kept {
			for _, loss := range was.lossesIn(is) {
				breaks = append(breaks, name+" "+loss)
			}
		} else if _, commandKept := now[was.Command]; commandKept || was.Input == "" {
			breaks = append(breaks, name+" is gone")
		}
	}
	for _, is := range current {
		if _, old := before[is.Command]; old && is.Required && !before[is.String()].Required {
			breaks = append(breaks, is.String()+" is newly required")
		}
		// An argument may be renamed, since no one types its name. It may not move.
		if is.Name != "" && slices.ContainsFunc(released, func(was cliInput) bool {
			return was.Command == is.Command && was.Name == is.Name && was.Input != is.Input
		}) {
			breaks = append(breaks, is.String()+" is now "+is.Name+", which had another place")
		}
	}
	return breaks
}

func (in cliInput) lossesIn(now cliInput) (losses []string) {
	// A string takes whatever one value another kind did, but a switch is given none.
	widened := now.Takes == "string" && in.Takes != "bool" && in.Takes != "map" && !strings.HasPrefix(in.Takes, "list")
	if now.Takes != in.Takes && !widened {
		losses = append(losses, "took "+in.Takes+", and now takes "+now.Takes)
	}
	for _, variable := range in.Variables {
		if !slices.Contains(now.Variables, variable) {
			losses = append(losses, "no longer reads "+variable)
		}
	}
	if in.Values == nil && now.Values != nil {
		losses = append(losses, "now takes only "+strings.Join(now.Values, ", "))
	}
	for _, value := range in.Values {
		if now.Values != nil && !slices.Contains(now.Values, value) {
			losses = append(losses, "no longer takes "+value)
		}
	}
	return losses
}

func TestPlantedChangesToTheCommandLine(t *testing.T) {
	var released struct {
		Stop struct{} `cmd:""`
		Pay  struct {
			From string `arg:""`
			To   string `arg:""`
			Role string `enum:"api,worker" default:"api"`

			Note, Memo, Key, Level, Gone string
			Wait                         time.Duration
		} `cmd:""`
	}
	var planted struct {
		Level string // Moving a flag up breaks nothing.
		Start struct {
			Name string `arg:""`
		} `cmd:""`
		Pay struct {
			Payer string `arg:""`
			From  string `arg:""`
			Why   string `arg:""`
			Role  string `enum:"api,all" default:"api"`
			Note  string `required:""`
			Memo  string `enum:"a,b" default:"a"`
			Key   string `env:"OTHER"`
			Wait  int
			Extra bool
		} `cmd:""`
	}
	inputsOf := func(grammar any) []cliInput {
		return cliInputs(kong.Must(grammar, kong.DefaultEnvars("X")).Model.Node, "x")
	}
	assert.ElementsMatch(t, []string{
		"x stop is gone", "x pay --gone is gone", "x pay --key no longer reads X_KEY", "x pay --role no longer takes worker",
		"x pay --memo now takes only a, b", "x pay --wait took duration, and now takes integer", "x pay --note is newly required",
		"x pay argument 3 is newly required", "x pay argument 2 is now from, which had another place",
	}, cliBreaks(inputsOf(&released), inputsOf(&planted)))
}
