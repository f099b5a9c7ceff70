package postgres

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/team"
)

type personRow struct {
	bun.BaseModel `bun:"table:people,alias:p"`

	UUID                            uuid.UUID `bun:",pk"`
	Name, Email, Password           string
	CodeSecret, Confirmed, Recovery []byte
	CodeStep                        int64
	ConfirmedAt                     time.Time `bun:",nullzero"`
	CreatedAt                       time.Time
}

func newPersonRow(p team.Person) personRow {
	row := personRow{
		UUID: p.ID, Name: p.Name, Email: p.Email, Password: p.Password,
		CodeSecret: p.CodeSecret, CodeStep: p.CodeStep, Confirmed: p.Confirmed[:], ConfirmedAt: p.ConfirmedAt, CreatedAt: p.CreatedAt,
	}
	for _, digest := range p.Recovery {
		row.Recovery = append(row.Recovery, digest[:]...)
	}
	return row
}

func (r personRow) domain() team.Person {
	p := team.Person{
		ID: r.UUID, Name: r.Name, Email: r.Email, Password: r.Password,
		CodeSecret: r.CodeSecret, CodeStep: r.CodeStep, Confirmed: hash32(r.Confirmed), ConfirmedAt: r.ConfirmedAt, CreatedAt: r.CreatedAt,
	}
	for digest := range slices.Chunk(r.Recovery, len(access.Digest{})) {
		p.Recovery = append(p.Recovery, hash32(digest))
	}
	return p
}

// AddPerson implements team.People.
func (s *Store) AddPerson(ctx context.Context, p team.Person) error {
	_, err := insert(ctx, s, newPersonRow(p))
	return err
}

// PersonByEmail implements team.People.
func (s *Store) PersonByEmail(ctx context.Context, email string) (team.Person, error) {
	return one[personRow](ctx, from[personRow](s.db(ctx)).Where("email = ?", email), team.ErrPersonNotFound)
}

// EditPerson implements team.People.
func (s *Store) EditPerson(ctx context.Context, id uuid.UUID, change func(*team.Person) error) (team.Person, error) {
	return edit(ctx, s, personRow{UUID: id}, team.ErrPersonNotFound, change, newPersonRow)
}

// ResealPeople moves every authenticator's secret to the current key, so that older keys can be dropped.
func (s *Store) ResealPeople(ctx context.Context) error {
	prefix := s.keys.Prefix()
	stale, failed := all[personRow](ctx, from[personRow](s.pool).Column("uuid", "code_secret").Where("substr(code_secret, 1, ?) <> ?", len(prefix), prefix))
	for _, p := range stale {
		plain, err := s.keys.Open(p.CodeSecret, p.ID[:])
		if err == nil { // If it has changed meanwhile, it is under the current key already.
			err = s.exec(ctx, "UPDATE people SET code_secret = ? WHERE uuid = ? AND code_secret = ?", s.keys.Seal(plain, p.ID[:]), p.ID, p.CodeSecret)
		}
		failed = cmp.Or(failed, err)
	}
	if failed == nil && len(stale) > 0 {
		s.log.InfoContext(ctx, "every authenticator is now under the first encryption key", "moved", len(stale))
	}
	return failed
}

// AddPersonsSession implements team.Sessions.
func (s *Store) AddPersonsSession(ctx context.Context, digest access.Digest, person uuid.UUID, idle, lifetime time.Duration) error {
	return s.exec(ctx, `
		INSERT INTO dashboard_sessions (digest, person_uuid, expires_at, ends_at)
		VALUES (?, ?, now() + make_interval(secs => ?), now() + make_interval(secs => ?))`,
		digest[:], person, int64(idle/time.Second), int64(lifetime/time.Second))
}

// UsePersonsSession implements team.Sessions. It moves the end at most once a minute, so that most pages commit nothing.
func (s *Store) UsePersonsSession(ctx context.Context, digest access.Digest, idle time.Duration) (team.Person, error) {
	var row personRow
	err := s.db(ctx).NewRaw(`
		WITH moved AS (
			UPDATE dashboard_sessions SET expires_at = least(now() + make_interval(secs => ?0), ends_at)
			WHERE digest = ?1 AND expires_at > now() AND expires_at < least(now() + make_interval(secs => ?0 - 60), ends_at))
		SELECT p.* FROM dashboard_sessions s JOIN people p ON p.uuid = s.person_uuid WHERE s.digest = ?1 AND now() < least(expires_at, ends_at)`,
		int64(idle/time.Second), digest[:]).Scan(ctx, &row)
	return row.domain(), orMissing(err, team.ErrNoSession)
}

// RemovePersonsSession implements team.Sessions.
func (s *Store) RemovePersonsSession(ctx context.Context, digest access.Digest) error {
	return s.exec(ctx, "DELETE FROM dashboard_sessions WHERE digest = ?", digest[:])
}

// RemovePersonsSessions implements team.Sessions.
func (s *Store) RemovePersonsSessions(ctx context.Context, person uuid.UUID) error {
	return s.exec(ctx, `
		WITH resets AS (DELETE FROM member_links WHERE resets IN (SELECT uuid FROM members WHERE person_uuid = ?0))
		DELETE FROM dashboard_sessions WHERE person_uuid = ?0`, person)
}

// ForgetSignIns removes the dashboard's sessions, links and counts of tries that are over.
func (s *Store) ForgetSignIns(ctx context.Context) (err error) {
	for _, table := range []bun.Ident{"dashboard_sessions", "member_links", "sign_in_tries"} {
		err = cmp.Or(err, s.deleteInBatches(ctx, `
			DELETE FROM ?0 WHERE ctid = ANY (ARRAY(SELECT ctid FROM ?0 WHERE expires_at < now() LIMIT ?1 FOR UPDATE SKIP LOCKED))`, table, forgetBatch))
	}
	return err
}
