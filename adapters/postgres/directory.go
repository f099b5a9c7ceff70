package postgres

import (
	"context"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
	"golang.org/x/sync/singleflight"

	"github.com/cardstock/cardstock/adapters/postgres/internal/bulk"
	"github.com/cardstock/cardstock/core/access"
)

const (
	// directoryFreshFor is half of the second within which a disabled token must stop working.
	directoryFreshFor = 500 * time.Millisecond
	directorySize     = 10_000
)

// directory spares most requests a query for their token.
type directory struct {
	recent  *lru.Cache[access.Digest, recentPartner]
	loading singleflight.Group
}

type recentPartner struct {
	partner access.Partner
	readAt  time.Time
}

func newDirectory() *directory {
	recent, _ := lru.New[access.Digest, recentPartner](directorySize) // It fails only on a size below 1.
	return &directory{recent: recent}
}

// Partner implements access.Directory.
func (s *Store) Partner(ctx context.Context, digest access.Digest) (access.Partner, error) {
	if known, ok := s.directory.recent.Get(digest); ok && time.Since(known.readAt) < directoryFreshFor {
		return known.partner, nil
	}
	loaded, err, _ := s.directory.loading.Do(string(digest[:]), func() (any, error) {
		// Other requests share this read, so the first giving up must not cancel it.
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), quickReadTimeout)
		defer cancel()
		readAt := time.Now()
		partner, err := s.readPartner(ctx, digest)
		if err == nil {
			s.directory.recent.Add(digest, recentPartner{partner, readAt})
		}
		return partner, err
	})
	partner, _ := loaded.(access.Partner)
	return partner, err
}

type byDigest struct{ Digest []byte }

var (
	findToken       = bulk.Where[byDigest, tokenRow]("digest = k.digest")
	findTokensOwner = bulk.Where[byDigest, workspaceRow]("id = (SELECT workspace_id FROM tokens WHERE digest = k.digest)")
)

func (s *Store) readPartner(ctx context.Context, digest access.Digest) (partner access.Partner, err error) {
	var batch bulk.Batch
	key := []byDigest{{digest[:]}}
	findToken.Add(&batch, key, func(r tokenRow) { partner.Token = r.domain() })
	findTokensOwner.Add(&batch, key, func(r workspaceRow) { partner.Workspace = r.domain() })
	if err = s.read(ctx, &batch); err == nil && partner.Token.Workspace == 0 {
		err = access.ErrTokenNotFound
	}
	return partner, err
}

// Operator implements access.Directory.
func (s *Store) Operator(ctx context.Context, digest access.Digest) (access.Operator, error) {
	ctx, cancel := context.WithTimeout(ctx, quickReadTimeout)
	defer cancel()
	return one[operatorRow](ctx, from[operatorRow](s.db(ctx)).Where("digest = ?", digest[:]), access.ErrOperatorNotFound)
}
