package postgres

import "context"

// exec runs a statement that returns nothing, in the context's transaction if it has one.
func (s *Store) exec(ctx context.Context, statement string, args ...any) error {
	_, err := s.db(ctx).ExecContext(ctx, statement, args...)
	return scrub(err)
}

// insert adds a row that is outside the books, and returns it with what the database filled in.
func insert[Row storedAs[T], T any](ctx context.Context, s *Store, row Row) (T, error) {
	_, err := s.db(ctx).NewInsert().Model(&row).Exec(ctx)
	return row.domain(), scrub(err)
}

// edit locks the row with key's primary key, changes it, and writes it back.
func edit[Row storedAs[T], T any](
	ctx context.Context, s *Store, key Row, missing error, change func(*T) error, toRow func(T) Row,
) (edited T, err error) {
	err = s.Atomically(ctx, func(ctx context.Context) error {
		if err := s.db(ctx).NewSelect().Model(&key).WherePK().For("NO KEY UPDATE").Scan(ctx); err != nil {
			return orMissing(err, missing)
		}
		edited = key.domain()
		if err := change(&edited); err != nil {
			return err
		}
		_, err := s.db(ctx).NewUpdate().Model(new(toRow(edited))).WherePK().Returning("NULL").Exec(ctx)
		return err
	})
	return edited, err
}
