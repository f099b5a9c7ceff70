package blackbox

import (
	"crypto/rand"
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"strings"
	"time"

	"github.com/cardstock/cardstock/openapi/admin"
)

const noLimit = 1_000_000

// workspace is where checks act. Its id is zero unless the suite made it.
type workspace struct {
	id     int64
	token  string
	funded bool
}

// asOperator posts under a workspace of the operator API, or makes a workspace if the path is empty.
func (c *check) asOperator(path string, body object) answer {
	return c.sendAsOperator(http.MethodPost, path, body)
}

func (c *check) sendAsOperator(method, path string, body object) answer {
	if c.AdminToken == "" && !c.ReadOnly {
		c.skip("it needs an operator token")
	}
	if path != "" {
		path = fmt.Sprintf("/%d%s", c.in.id, path)
	}
	text, err := json.Marshal(body)
	c.must(err)
	_, a := c.exchange(method, c.AdminURL+"/workspaces"+path, request{token: c.AdminToken, rawBody: string(text)})
	if !a.ok() {
		c.failf("the operator API's %s /workspaces%s answered %d %s", method, path, a.status, c.failureOf(a).Message)
	}
	return a
}

// newWorkspace also moves the check into it.
func (c *check) newWorkspace() *workspace {
	made := c.asOperator("", object{"slug": "contract-" + strings.ToLower(rand.Text()), "name": "Contract tests", "base_currency": "USD"})
	c.in = &workspace{id: data[admin.Workspace](c, made).ID}
	c.in.token = c.newToken(object{})
	return c.in
}

// moveTo moves the check to the workspace that is kept for a purpose.
func (c *check) moveTo(purpose string) {
	if c.others[purpose] == nil {
		c.others[purpose] = c.newWorkspace()
	}
	c.in = c.others[purpose]
}

// newToken may do anything, apart from what the fields say. It expires by itself.
func (c *check) newToken(fields object) string {
	body := object{
		"name": "contract", "abilities": []string{"*"}, "rate_limit_per_minute": noLimit,
		"expires_at": time.Now().Add(24 * time.Hour).UTC().Format(time.RFC3339),
	}
	maps.Copy(body, fields)
	return *data[admin.Token](c, c.asOperator("/tokens", body)).Token
}
