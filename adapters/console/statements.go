package console

import "github.com/cardstock/cardstock/adapters/internal/web"

func (s *server) statement(v *visit) (page, error) {
	view, err := web.ReadStatement(&v.Visit, s.Statements, s.Desks.Cases.Wallets, v.scope)
	return page{template: "statement", Title: "Statements", data: view}, err
}
