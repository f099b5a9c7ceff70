package dashboard

import (
	"cmp"
	"net/http"

	"github.com/cardstock/cardstock/adapters/internal/contract"
	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/list"
)

type field = web.Field

func text(name, label, hint string) field {
	return field{Name: name, Label: label, Hint: hint, Field: contract.Field{Type: "string", FreeText: true}}
}

// typedAs is a field that is not prose, so nothing checks its spelling.
func typedAs(input, name, label, hint string) field {
	f := text(name, label, hint)
	f.Input, f.FreeText = input, false
	return f
}

func amount(name, label, hint string) field { return typedAs("decimal", name, label, hint) }

func longText(name, label, hint string) field {
	f := text(name, label, hint)
	f.Long = true
	return f
}

// items is a list that is typed on one line.
func items(name, label, hint string) field {
	f := typedAs("text", name, label, hint)
	f.Type = "array"
	return f
}

func instant(name, label, hint string) field {
	f := typedAs("", name, label, hint)
	f.Format = "date-time"
	return f
}

func tick(name, label, hint string) field {
	return field{Name: name, Label: label, Hint: hint, Field: contract.Field{Type: "boolean"}}
}

// oneOf starts with its option chosen, if it has only one.
func oneOf(name, label string, options ...web.Option) field {
	f := required(typedAs("", name, label, ""))
	if f.Options = options; len(options) == 1 {
		f.Values = []string{options[0].Value}
	}
	return f
}

func anyOf(name, label, hint string, options []web.Option) field {
	f := items(name, label, hint)
	f.Options = options
	return f
}

func optionsOf(codes ...string) []web.Option {
	return list.Map(codes, func(code string) web.Option { return web.Option{Value: code, Text: words(code)} })
}

func required(f field) field {
	f.Required = true
	return f
}

func optional(f field) field {
	f.Required, f.Values = false, nil
	return f
}

// holding gives a field the values that it starts with.
func holding(f field, values ...string) field {
	f.Values = values
	return f
}

// fixed is a value that the page knows, and nobody types.
func fixed(name, value string) field { return holding(text(name, "", ""), value) }

func secretInput(name, label, hint, complete string) field {
	f := required(typedAs("password", name, label, hint))
	f.Complete = complete
	return f
}

func emailInput(hint string) field {
	f := required(typedAs("email", "email", "Email", hint))
	f.Complete = "username"
	return f
}

func codeInput(hint string) field {
	f := required(typedAs("text", "code", "One-time code", cmp.Or(hint, "The six digits in your authenticator app, or a recovery code.")))
	f.Complete = "one-time-code"
	return f
}

// filled returns a form with what was typed into it, if it was sent. A one-time code is not shown again.
func filled(v *visit, form web.Form) web.Form {
	for i, f := range form {
		if v.Method == http.MethodPost && f.Complete != "one-time-code" {
			form[i].Values = v.PostForm[f.Name]
		}
	}
	return form
}

// formView is a form with what is wrong with it.
type formView struct {
	Form      web.Form
	FormToken string
	Problem   string
	status    int
}

func newFormView(v *visit, fields ...field) formView {
	return formView{Form: filled(v, fields), FormToken: web.FormToken(v.secret)}
}

// show puts an error, if there is one, beside its fields, and chooses the field that has the focus.
func (f *formView) show(v *visit, err error) {
	if err != nil {
		var cause *fault.Error
		cause, f.status = rest.Explain(v.Context(), err)
		f.Problem = f.Form.Blame(cause)
	}
	f.Form.Focus()
}
