package app

import (
	"fmt"
	"io"

	"github.com/cardstock/cardstock/adapters/adminapi"
	"github.com/cardstock/cardstock/adapters/console"
	"github.com/cardstock/cardstock/adapters/dashboard"
	"github.com/cardstock/cardstock/adapters/httpapi"
)

const banner = `
Cardstock is ready. Ctrl-C stops it.

%[7]s  API        %[1]s
  Reference  %[1]s/docs
  Token      %[2]s
  Operators  %[3]s
  Console    %[5]s/
             Sign in with %[6]s
  Variables  %[4]s

Issue a card with 120.00 USD, then look at it and at the wallet:

  curl -s %[1]s/cards -H 'Authorization: Bearer %[2]s' -H 'Content-Type: application/json' -d '{"card_product_id":1,"initial_topup_amount":"120.00"}'
  curl -s %[1]s/cards -H 'Authorization: Bearer %[2]s'
  curl -s %[1]s/wallet -H 'Authorization: Bearer %[2]s'

`

func (cmd *devCommand) announce(out io.Writer, dir *devDir, sockets listeners) error {
	var apiURL, dashboardLine string
	if sockets.partner != nil {
		apiURL = localURL(sockets.partner.Addr()) + httpapi.BasePath
	}
	if sockets.partner != nil && cmd.Settings.Partners.Dashboard {
		dashboardLine = "  Dashboard  " + localURL(sockets.partner.Addr()) + dashboard.DemoPath + dir.state.DashboardSecret + "\n"
	}
	adminURL := localURL(sockets.admin.Addr()) + adminapi.BasePath
	consoleURL := localURL(sockets.admin.Addr()) + console.BasePath
	variables := [][2]string{
		{"URL", apiURL}, {"TOKEN", dir.state.Token}, {"ADMIN_URL", adminURL}, {"ADMIN_TOKEN", dir.state.AdminToken},
		{"DATABASE_URL", cmd.Settings.DatabaseURL},
	}
	if cmd.Settings.DatabasePooler {
		variables = append(variables, [2]string{"DATABASE_POOLER", "true"})
	}
	err := dir.writeEnv(variables)
	switch {
	case err != nil:
	case apiURL == "":
		_, err = fmt.Fprintln(out, "Cardstock is ready, as a worker. Ctrl-C stops it.")
	default:
		_, err = fmt.Fprintf(out, banner, apiURL, dir.state.Token, adminURL, dir.envFile(), consoleURL, dir.state.AdminToken, dashboardLine)
	}
	return err
}
