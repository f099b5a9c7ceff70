package web

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/cardstock/cardstock/adapters/internal/contract"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
)

// Field is one control of a form.
type Field struct {
	contract.Field

	Name, Label, Hint string
	Values            []string // As typed.
	Options           []Option // If set, they stand in for Choices.
	Input, Complete   string   // The input's type and autocomplete, if it needs them.
	Was               string   // What a change replaces, if it differs.
	Problem           string
	Focus             bool
}

// Option is a choice with words for people. If any of a field's has a hint, they are all shown at once.
type Option struct{ Value, Text, Hint string }

// Form is the fields of one write, in order.
type Form []Field

// Offered returns the options, or else the choices as they are.
func (f Field) Offered() []Option {
	if f.Options != nil {
		return f.Options
	}
	return list.Map(f.Choices, func(choice string) Option {
		if choice == "*" {
			return Option{Value: choice, Text: "* (everything)"}
		}
		return Option{Value: choice, Text: choice}
	})
}

// Explained reports whether an option has a hint.
func (f Field) Explained() bool {
	return slices.ContainsFunc(f.Options, func(o Option) bool { return o.Hint != "" })
}

// Value is the text of a field that has one.
func (f Field) Value() string { return strings.Join(f.Values, " ") }

// Items is the values of a list, however they were parted.
func (f Field) Items() []string {
	return strings.FieldsFunc(f.Value(), func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
}

// Has reports whether a choice is chosen.
func (f Field) Has(choice string) bool { return slices.Contains(f.Values, choice) }

// Shown is the value as a confirmation states it.
func (f Field) Shown() string {
	if f.Type == "boolean" {
		return map[bool]string{true: "Yes", false: "No"}[f.Has("true")]
	}
	return strings.TrimSpace(strings.Join(list.Map(f.Values, func(value string) string {
		if i := slices.IndexFunc(f.Options, func(o Option) bool { return o.Value == value }); i >= 0 {
			return f.Options[i].Text
		}
		return value
	}), ", "))
}

func (f Field) empty() bool { return f.Type != "boolean" && strings.TrimSpace(f.Value()) == "" }

// Percent is a rate as people say it. It is empty for any other field.
func (f Field) Percent() string {
	rate, err := money.ParseRate(f.Shown())
	switch {
	case f.Format != "fraction" || err != nil:
		return ""
	case rate.Large():
		return rate.Percent() + ", which is unusually large"
	}
	return rate.Percent()
}

// Body spells the form as the API takes it. In a change, text or a list that is emptied is sent, which clears it.
func (f Form) Body(change bool) []byte {
	body := map[string]any{}
	for _, each := range f {
		group, name, nested := strings.Cut(each.Name, ".")
		switch {
		case each.InQuery:
		case each.empty() && (!change || !each.FreeText && each.Type != "array" || nested):
		case nested:
			if body[group] == nil {
				body[group] = map[string]any{}
			}
			body[group].(map[string]any)[name] = each.typed()
		default:
			body[each.Name] = each.typed()
		}
	}
	encoded, _ := json.Marshal(body) // Strings, numbers and booleans cannot fail to encode.
	return encoded
}

// Query spells the fields that the API takes in the query string.
func (f Form) Query() string {
	values := url.Values{}
	for _, each := range f {
		if each.InQuery && !each.empty() {
			values.Set(each.Name, fmt.Sprint(each.typed()))
		}
	}
	return values.Encode()
}

// typed returns the value in its JSON type. The contract reads a number from its text.
func (f Field) typed() any {
	text := strings.TrimSpace(strings.ReplaceAll(f.Value(), "\r\n", "\n"))
	switch {
	case f.Type == "boolean":
		return f.Has("true")
	case f.Type == "array":
		return f.Items()
	case f.Format == "date-time": // Its label says that it is in UTC.
		if span, err := list.ParseSpan(text); err == nil {
			return span.Start.Format(time.RFC3339)
		}
	}
	return text
}

// Blame puts each reason beside its field, and returns what to say above the form.
func (f Form) Blame(shown *fault.Error) (summary string) {
	var problems []string
	for _, bad := range shown.Fields {
		// An item of a list is named by its place: allowed_ips.1.
		i := slices.IndexFunc(f, func(each Field) bool { return strings.HasPrefix(bad.Name+".", each.Name+".") })
		if i < 0 {
			problems = append(problems, Words(bad.Name)+" "+bad.Reason+".")
		} else if f[i].Problem == "" {
			f[i].Problem = f[i].problem(bad.Reason)
			problems = append(problems, f[i].Problem)
		}
	}
	return cmp.Or(strings.Join(problems, " "), MessageOf(shown))
}

// problem words a reason for the field's control, since checkboxes are neither "true" nor "required".
func (f Field) problem(reason string) string {
	if why, unticked := strings.CutPrefix(reason, "must be true"); unticked {
		return "Tick “" + f.Label + "”" + why + "."
	}
	if f.Type == "array" && reason == "is required" {
		return f.Label + ": choose at least one."
	}
	return f.Label + " " + reason + "."
}

// Focus picks the first field at fault, or else the first.
func (f Form) Focus() {
	if len(f) > 0 {
		f[max(0, slices.IndexFunc(f, func(each Field) bool { return each.Problem != "" }))].Focus = true
	}
}

// MessageOf spares a person the API's advice about keys.
func MessageOf(shown *fault.Error) string {
	return strings.Replace(shown.Message, ", with the same idempotency key", "", 1)
}
