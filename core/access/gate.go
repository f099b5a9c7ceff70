package access

import (
	"cmp"
	"context"
	"errors"
	"net/netip"
	"strconv"
	"strings"
	"time"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/ratelimit"
	"github.com/cardstock/cardstock/core/workspace"
)

var (
	errMissing      = fault.New(fault.Unauthenticated, "The token is missing. Send it as Authorization: Bearer <token>.")
	errUnknown      = fault.New(fault.Unauthenticated, "The token is unknown.")
	errOtherKind    = fault.New(fault.Unauthenticated, "The token is unknown here. A partner's starts with "+TokenPrefix+", and an operator's with "+OperatorPrefix+".")
	errExpired      = fault.New(fault.Unauthenticated, "The token has expired.")
	errDisabled     = fault.New(fault.Unauthenticated, "The token is disabled.")
	errIPNotAllowed = fault.New(fault.IPNotAllowed, "The token may not be used from this IP address.")
	errSuspended    = fault.New(fault.WorkspaceInactive, "The workspace is suspended.")
	errMemberLimit  = fault.New(fault.RateLimited, "Your team has asked for too many pages. Wait a minute.")
)

// pagesPerMinute is more than people ask for, and keeps a script from using the dashboard as an API with no limit.
const pagesPerMinute = 600

// Partner is a token with its workspace.
type Partner struct {
	Token     Token
	Workspace workspace.Workspace
}

// Directory finds credentials. An answer may be up to half a second old.
type Directory interface {
	// Partner returns ErrTokenNotFound for an unknown digest.
	Partner(ctx context.Context, digest Digest) (Partner, error)
	// Operator returns ErrOperatorNotFound for an unknown digest.
	Operator(ctx context.Context, digest Digest) (Operator, error)
}

// Attempt is what is known of a request before its body is read.
type Attempt struct {
	IP     netip.Addr
	Secret string
	Write  bool
}

// Gate runs the checks that come before any route's own, in their fixed order:
// IP ceiling, token, allowlist, workspace, token and plan ceilings. Each method
// returns the quota to show the caller, even with an error; it may be zero.
type Gate struct {
	directory Directory
	meter     meter
}

// NewGate returns a gate. A perIP of zero sets no IP ceiling.
func NewGate(directory Directory, limiter ratelimit.Limiter, perIP int) *Gate {
	return &Gate{directory: directory, meter: meter{limiter: limiter, perIP: perIP}}
}

// AdmitAnyone applies the IP ceiling alone.
func (g *Gate) AdmitAnyone(ctx context.Context, ip netip.Addr) (Quota, error) {
	return g.meter.turnAway(ctx, AddressKey(partnerScope, ip), nil)
}

// AdmitPartner admits the holder of a workspace token.
func (g *Gate) AdmitPartner(ctx context.Context, attempt Attempt) (Partner, Quota, error) {
	address := AddressKey(partnerScope, attempt.IP)
	if quota, err := g.meter.stillFull(address); err != nil {
		return Partner{}, quota, err
	}
	partner, err := g.identifyPartner(ctx, attempt)
	if err != nil {
		quota, err := g.meter.turnAway(ctx, address, err)
		return Partner{}, quota, err
	}
	quota, err := g.meter.take(ctx, address, append(
		[]limit{{"token:" + cmp.Or(partner.Token.CountedAs, partner.Token.ID).String(), partner.Token.PerMinute, errTokenLimit}},
		planLimit(partner.Workspace, attempt.Write)...)...)
	return partner, quota, err
}

func planLimit(w workspace.Workspace, write bool) []limit {
	if pool, size := w.Plan.Allowance(write); size > 0 {
		return []limit{{"plan:" + strconv.FormatInt(int64(w.ID), 10) + ":" + pool, size, errPlanLimit}}
	}
	return nil
}

// AdmitMember admits a request for a page of a workspace's dashboard. The members who have a role share
// a ceiling, so inviting more gains nothing, and a viewer cannot use up what an owner needs to remove them.
func (g *Gate) AdmitMember(ctx context.Context, w workspace.Workspace, role string) error {
	if w.Suspended {
		return errSuspended
	}
	_, err := g.meter.take(ctx, "", limit{"pages:" + strconv.FormatInt(int64(w.ID), 10) + ":" + role, pagesPerMinute, errMemberLimit})
	return err
}

// ChargePlan counts what a member has the API do against the workspace's plan, as a token's request is.
func (g *Gate) ChargePlan(ctx context.Context, w workspace.Workspace, write bool) error {
	_, err := g.meter.take(ctx, "", planLimit(w, write)...)
	return err
}

func (g *Gate) identifyPartner(ctx context.Context, attempt Attempt) (Partner, error) {
	partner, err := find(ctx, attempt.Secret, TokenPrefix, g.directory.Partner, ErrTokenNotFound)
	token := partner.Token
	switch {
	case err != nil:
	case !token.DisabledAt.IsZero():
		err = errDisabled
	case token.Expired(time.Now()):
		err = errExpired
	case len(token.AllowedIPs) > 0 && !InRanges(token.AllowedIPs, attempt.IP):
		err = errIPNotAllowed
	case partner.Workspace.Suspended:
		err = errSuspended
	}
	return partner, err
}

// AdmitOperator admits the holder of an operator token. Its IP ceiling is
// counted apart from the partners', so that their traffic cannot lock an operator out.
func (g *Gate) AdmitOperator(ctx context.Context, attempt Attempt) (Operator, Quota, error) {
	address := AddressKey(operatorScope, attempt.IP)
	if quota, err := g.meter.stillFull(address); err != nil {
		return Operator{}, quota, err
	}
	operator, err := find(ctx, attempt.Secret, OperatorPrefix, g.directory.Operator, ErrOperatorNotFound)
	switch expiry := operator.TokenExpiresAt; {
	case err != nil:
	case !operator.DisabledAt.IsZero():
		err = errDisabled
	case !expiry.IsZero() && !time.Now().Before(expiry):
		err = errExpired
	}
	if err != nil {
		quota, err := g.meter.turnAway(ctx, address, err)
		return Operator{}, quota, err
	}
	quota, err := g.meter.take(ctx, address)
	return operator, quota, err
}

// AdmitSignOn applies the operators' IP ceiling alone.
func (g *Gate) AdmitSignOn(ctx context.Context, ip netip.Addr) (Quota, error) {
	return g.meter.turnAway(ctx, AddressKey(operatorScope, ip), nil)
}

func find[T any](
	ctx context.Context, secret, prefix string, lookUp func(context.Context, Digest) (T, error), notFound error,
) (found T, err error) {
	switch {
	case secret == "":
		return found, errMissing
	case !strings.HasPrefix(secret, prefix):
		return found, errOtherKind
	}
	found, err = lookUp(ctx, DigestOf(secret))
	if errors.Is(err, notFound) {
		err = errUnknown
	}
	return found, err
}
