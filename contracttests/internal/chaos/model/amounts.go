package model

import (
	"fmt"
	"strconv"
	"strings"
)

// Cents is an amount of USD or EUR.
type Cents int64

// Micros is an amount of USDT, in millionths.
type Micros int64

// microsPerCent holds because USDT counts as USD one to one.
const microsPerCent = 10_000

func (c Cents) String() string {
	if c < 0 {
		return "-" + (-c).String()
	}
	return fmt.Sprintf("%d.%02d", c/100, c%100)
}

func (m Micros) String() string { return fmt.Sprintf("%d.%06d", m/1_000_000, m%1_000_000) }

// UnmarshalText reads the API's decimal string.
func (c *Cents) UnmarshalText(text []byte) error {
	whole, fraction, _ := strings.Cut(string(text), ".")
	if len(fraction) != 2 {
		return fmt.Errorf("%s does not have two decimal places", text)
	}
	cents, err := strconv.ParseInt(whole+fraction, 10, 64)
	*c = Cents(cents)
	return err
}

// percent rounds half up.
func (c Cents) percent(rate Cents) Cents { return (c*rate + 50) / 100 }
