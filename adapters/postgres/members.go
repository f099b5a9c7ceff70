package postgres

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/team"
	"github.com/cardstock/cardstock/core/workspace"
)

type memberRow struct {
	bun.BaseModel `bun:"table:members,alias:m"`

	UUID        uuid.UUID `bun:",pk"`
	WorkspaceID workspace.ID
	PersonUUID  uuid.UUID
	Role        team.Role
	CreatedAt   time.Time

	Name, Email string       `bun:",scanonly"`
	Workspace   workspaceRow `bun:"rel:belongs-to,join:workspace_id=id"`
}

func (r memberRow) domain() team.Member {
	return team.Member{ID: r.UUID, Person: r.PersonUUID, Workspace: r.Workspace.domain(), Name: r.Name, Email: r.Email, Role: r.Role, CreatedAt: r.CreatedAt}
}

// roleRow is what the write path loads of a member.
type roleRow struct {
	bun.BaseModel `bun:"table:members"`

	WorkspaceID workspace.ID
	UUID        uuid.UUID
	Role        string
}

var findRole = identified[roleRow]()

func (r roleRow) addTo(records *books.Records) {
	if records.MemberRoles == nil {
		records.MemberRoles = map[uuid.UUID]string{}
	}
	records.MemberRoles[r.UUID] = r.Role
}

func (s *Store) membersWhere(ctx context.Context, condition string, args ...any) ([]team.Member, error) {
	var rows []memberRow
	err := s.db(ctx).NewSelect().Model(&rows).ColumnExpr("m.*, p.name, p.email").Relation("Workspace").
		Join("JOIN people p ON p.uuid = m.person_uuid").Where(condition, args...).Order("m.uuid").Scan(ctx)
	return list.Map(rows, memberRow.domain), scrub(err)
}

// AddMember implements team.Members.
func (s *Store) AddMember(ctx context.Context, m team.Member) error {
	_, err := insert(ctx, s, memberRow{UUID: m.ID, WorkspaceID: m.Workspace.ID, PersonUUID: m.Person, Role: m.Role, CreatedAt: m.CreatedAt})
	return err
}

// Members implements team.Members.
func (s *Store) Members(ctx context.Context, ws workspace.ID) ([]team.Member, error) {
	return s.membersWhere(ctx, "m.workspace_id = ?", ws)
}

// Memberships implements team.Members.
func (s *Store) Memberships(ctx context.Context, person uuid.UUID) ([]team.Member, error) {
	return s.membersWhere(ctx, "m.person_uuid = ?", person)
}

// SetRole implements team.Members.
func (s *Store) SetRole(ctx context.Context, member uuid.UUID, role team.Role) error {
	return s.exec(ctx, "WITH links AS (DELETE FROM member_links WHERE made_by = ?0) UPDATE members SET role = ?1 WHERE uuid = ?0", member, role)
}

// RemoveMember implements team.Members. The person's lock keeps them from joining another workspace meanwhile.
func (s *Store) RemoveMember(ctx context.Context, m team.Member) error {
	return s.Atomically(ctx, func(ctx context.Context) error {
		for _, statement := range []string{
			"SELECT FROM people WHERE uuid = ?1 FOR UPDATE",
			"DELETE FROM members WHERE uuid = ?0",
			"DELETE FROM dashboard_sessions WHERE person_uuid = ?1",
			"DELETE FROM people WHERE uuid = ?1 AND NOT EXISTS (SELECT FROM members WHERE person_uuid = ?1)",
		} {
			if err := s.exec(ctx, statement, m.ID, m.Person); err != nil {
				return err
			}
		}
		return nil
	})
}

type linkRow struct {
	bun.BaseModel `bun:"table:member_links,alias:l"`

	WorkspaceID          workspace.ID `bun:",pk"`
	UUID                 uuid.UUID    `bun:",pk"`
	Digest               []byte
	Email                string
	Role                 team.Role
	Resets, MadeBy       uuid.UUID `bun:",nullzero"`
	ExpiresAt, CreatedAt time.Time
}

func (r linkRow) domain() team.Link {
	return team.Link{
		ID: r.UUID, Workspace: workspace.Workspace{ID: r.WorkspaceID}, Digest: hash32(r.Digest), Email: r.Email, Role: r.Role,
		Resets: r.Resets, MadeBy: r.MadeBy, ExpiresAt: r.ExpiresAt, CreatedAt: r.CreatedAt,
	}
}

// AddLink implements team.Links.
func (s *Store) AddLink(ctx context.Context, l team.Link) error {
	err := s.exec(ctx, "DELETE FROM member_links WHERE workspace_id = ? AND email = ? AND (resets IS NOT NULL) = ?", l.Workspace.ID, l.Email, l.IsReset())
	if err == nil {
		_, err = insert(ctx, s, linkRow{
			WorkspaceID: l.Workspace.ID, UUID: l.ID, Digest: l.Digest[:], Email: l.Email, Role: l.Role,
			Resets: l.Resets, MadeBy: l.MadeBy, ExpiresAt: l.ExpiresAt, CreatedAt: l.CreatedAt,
		})
	}
	return err
}

// Link implements team.Links.
func (s *Store) Link(ctx context.Context, digest access.Digest) (team.Link, error) {
	l, err := one[linkRow](ctx, from[linkRow](s.db(ctx)).Where("digest = ? AND expires_at > now()", digest[:]), team.ErrLinkNotFound)
	if err == nil {
		l.Workspace, err = s.Workspace(ctx, l.Workspace.ID)
	}
	return l, err
}

// Links implements team.Links.
func (s *Store) Links(ctx context.Context, ws workspace.ID) ([]team.Link, error) {
	return all[linkRow](ctx, from[linkRow](s.db(ctx)).Where("workspace_id = ? AND expires_at > now()", ws).Order("uuid DESC"))
}

// RemoveLink implements team.Links.
func (s *Store) RemoveLink(ctx context.Context, ws workspace.ID, id uuid.UUID) (team.Link, error) {
	var row linkRow
	err := s.db(ctx).NewRaw("DELETE FROM member_links WHERE (workspace_id, uuid) = (?, ?) AND expires_at > now() RETURNING *", ws, id).Scan(ctx, &row)
	return row.domain(), orMissing(err, team.ErrLinkNotFound)
}
