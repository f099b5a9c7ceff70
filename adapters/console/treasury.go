package console

import (
	"context"
	"strconv"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/onchain"
	"github.com/cardstock/cardstock/core/wallet"
	"github.com/cardstock/cardstock/core/workspace"
)

type treasuryView struct {
	Positions []wallet.Position
	Networks  []onchain.State
	Addresses listing[onchain.Address]
}

func (s *server) treasury(v *visit) (_ page, err error) {
	var view treasuryView
	shown := page{template: "treasury", Title: "Treasury", data: &view}
	if view.Positions, err = s.Desks.Reports.Treasury.Positions(v.Context()); err != nil {
		return shown, err
	}
	if view.Networks, err = s.networks(v.Context()); err != nil || s.Desks.Cashier.Chain.Addresses == nil {
		return shown, err
	}
	view.Addresses, err = numbered(v, func(page list.Request) (list.Page[onchain.Address], error) {
		return s.Desks.Cashier.Chain.Addresses.Addresses(v.Context(), onchain.AddressFilter{Funded: true}, page)
	})
	if err != nil {
		return shown, err
	}
	return shown, nameOwners(s, v, &view.Addresses, func(a onchain.Address) workspace.ID { return a.Workspace })
}

func (s *server) networks(ctx context.Context) ([]onchain.State, error) {
	if s.Desks.Cashier.Chain.States == nil {
		return nil, nil
	}
	return s.Desks.Cashier.Chain.States.States(ctx)
}

func aboutNetwork(s *server, v *visit) (subject, error) {
	every, err := s.networks(v.Context())
	state, err := web.Pick(every, err, onchain.ErrNetworkNotFound, func(s onchain.State) bool { return s.Network == v.PathValue("network") })
	return subject{
		Name: "Treasury", Page: BasePath + "/treasury", Facts: []fact{{"Network", state.Network}, {"Read up to block", strconv.FormatInt(state.Cursor.Number, 10)}},
	}, err
}
