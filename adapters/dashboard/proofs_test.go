package dashboard

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAPasswordMatchesHoweverItsAccentsAreSpelled(t *testing.T) {
	p := newProofs()
	hash, err := p.HashPassword(t.Context(), "caf\u00e9 au lait")
	require.NoError(t, err)
	for password, want := range map[string]bool{"cafe\u0301 au lait": true, "cafe au lait": false, "": false} {
		right, err := p.CheckPassword(t.Context(), hash, password)
		require.NoError(t, err)
		assert.Equal(t, want, right, password)
	}
	right, err := p.CheckPassword(t.Context(), "", "")
	require.NoError(t, err)
	assert.False(t, right)
}

// The secret, the time and the code are from RFC 6238, appendix B.
func TestACodeWorksForAStepEitherSideOfItsOwn(t *testing.T) {
	const secret, code, own = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ", "081804", 1111111109
	for seconds, want := range map[int64]int64{-60: 0, -30: own / 30, 0: own / 30, 30: own / 30, 60: 0} {
		assert.Equal(t, want, proofs{}.CodeStep(secret, code, time.Unix(own+seconds, 0)), seconds)
	}
}
