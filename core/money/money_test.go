package money_test

import (
	"math/big"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/core/money"
)

const usd money.Currency = "USD"

func TestParseGivesTheCurrencysScale(t *testing.T) {
	for _, c := range []struct {
		text     string
		currency money.Currency
		want     string
	}{
		{"100", "USD", "100.00"}, {"100.500", "USD", "100.50"}, {"0.01", "USD", "0.01"}, {"007", "USD", "7.00"},
		{"100.0", "JPY", "100"}, {"1.005", "KWD", "1.005"}, {"999999999999.999", "KWD", "999999999999.999"},
	} {
		amount, err := money.Parse(c.text, c.currency)
		require.NoError(t, err, c.text)
		assert.Equal(t, c.want, amount.String())
	}
	assert.Equal(t, "-0.05", usd.Minor(-5).String())
}

func TestRateRoundsHalfUpAndNeverOverflows(t *testing.T) {
	for _, c := range []struct {
		rate        string
		minor, want int64
	}{
		{"0.03", 550, 17}, {"0.03", 150, 5}, {"0.03", 149, 4}, {"0", 100, 0}, {"0.0001", 5000, 1}, {"0.0001", 4999, 0},
		{"1", 999_999_999_999_999, 999_999_999_999_999}, {"0.9999", 999_999_999_999_999, 999_899_999_999_999},
	} {
		rate, err := money.ParseRate(c.rate)
		require.NoError(t, err)
		assert.Equal(t, usd.Minor(c.want), rate.Of(usd.Minor(c.minor)), c)
	}
	for _, bad := range []string{"1.0001", "0.00001", "3%%", "-0.1"} {
		_, err := money.ParseRate(bad)
		assert.Error(t, err, bad)
	}
}

func TestMixedCurrenciesPanic(t *testing.T) {
	assert.Panics(t, func() { usd.Minor(1).Add(money.Currency("EUR").Minor(1)) })
}

// The parser must accept exactly the plain decimals that fit, and give their exact value.
func FuzzParseNumber(f *testing.F) {
	for _, seed := range []string{
		"100", "100.5", "100.500", "1.005", "1e2", "+5", ".5", "5.", "1,000.00", "0", "-5", "", "1.2.3", "1a1", "٣",
		"999999999999.99", "1000000000000", "1.00000000000000000000001", "1.00000000000000000000000",
	} {
		f.Add(seed)
	}
	fits := regexp.MustCompile(`^[0-9]{1,12}(\.[0-9]{1,2}0*)?$`)
	f.Fuzz(func(t *testing.T, text string) {
		amount, err := money.Parse(text, usd)
		require.Equal(t, fits.MatchString(text), err == nil, err)
		if err != nil {
			return
		}
		exact, _ := new(big.Rat).SetString(text)
		require.Zero(t, exact.Cmp(big.NewRat(amount.Minor, 100)))
		again, err := money.Parse(amount.String(), usd)
		require.NoError(t, err)
		require.Equal(t, amount, again)
	})
}

func TestRateIsReadAndSpelledAsAPercentage(t *testing.T) {
	for text, percent := range map[string]string{"0": "0%", "0.025": "2.5%", "3%": "3%", "2.55 %": "2.55%", "0.0001": "0.01%", "0.1": "10%", "1": "100%"} {
		rate, err := money.ParseRate(text)
		require.NoError(t, err, text)
		assert.Equal(t, percent, rate.Percent())
		assert.Equal(t, text == "0.1" || text == "1", rate.Large(), text)
	}
	for text, complaint := range map[string]string{"3": "with its sign", "101%": "fraction", "2,5%": `"3%"`, "%": `"3%"`, "0.001%": "2 decimal places", "-1%": "negative"} {
		_, err := money.ParseRate(text)
		assert.ErrorContains(t, err, complaint, text)
	}
}
