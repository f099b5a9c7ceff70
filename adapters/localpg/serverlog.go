package localpg

import (
	"fmt"
	"io"
	"os"
	"strings"
)

const (
	maxKeptLogBytes = 8 << 20
	maxTailBytes    = 2 << 10
)

// serverLog is the file that initdb and postgres write to.
type serverLog struct {
	file      *os.File
	tailFloor int64 // what lies before this offset belongs to an earlier run
}

// openServerLog keeps earlier runs, which explain a crash, unless they have grown large.
func openServerLog(path string) (*serverLog, error) {
	flags := os.O_RDWR | os.O_CREATE | os.O_APPEND
	if info, err := os.Stat(path); err == nil && info.Size() > maxKeptLogBytes {
		flags |= os.O_TRUNC
	}
	file, err := os.OpenFile(path, flags, 0o600)
	if err != nil {
		return nil, fmt.Errorf("open the server log: %w", err)
	}
	log := &serverLog{file: file}
	log.skipToEnd()
	return log, nil
}

func (l *serverLog) size() int64 {
	info, err := l.file.Stat()
	if err != nil {
		return 0
	}
	return info.Size()
}

func (l *serverLog) skipToEnd() { l.tailFloor = l.size() }

func (l *serverLog) tail() string {
	from := max(l.tailFloor, l.size()-maxTailBytes)
	content, _ := io.ReadAll(io.NewSectionReader(l.file, from, maxTailBytes)) // a partial tail is still of use
	return strings.TrimSpace(string(content))
}

// explain adds the end of the log to err.
func (l *serverLog) explain(err error) error {
	tail := l.tail()
	if tail == "" {
		return err
	}
	return fmt.Errorf("%w\n%s ends with:\n%s", err, l.file.Name(), tail)
}
