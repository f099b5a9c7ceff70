package web

import (
	"fmt"
	"strings"

	"github.com/skip2/go-qrcode"
)

// QRCode is drawn in the page, whose policy allows no image from a data URL.
type QRCode struct {
	Size int
	Path string
}

// NewQRCode encodes a text.
func NewQRCode(text string) (*QRCode, error) {
	code, err := qrcode.New(text, qrcode.Medium)
	if err != nil {
		return nil, err
	}
	var path strings.Builder
	modules := code.Bitmap()
	for y, row := range modules {
		for x, dark := range row {
			if dark {
				fmt.Fprintf(&path, "M%d %dh1v1h-1z", x, y)
			}
		}
	}
	return &QRCode{len(modules), path.String()}, nil
}
