package redis

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestURLsThatAreAccepted(t *testing.T) {
	for url, prefix := range map[string]string{
		"redis://host":                          keyPrefix,
		"rediss://user:hush@host:6380/2":        keyPrefix,
		"unix:///run/redis.sock?db=1":           keyPrefix,
		"redis+cluster://host":                  clusterKeyPrefix,
		"rediss+cluster://:hush@a/0?addr=b:1":   clusterKeyPrefix,
		"redis+sentinel://a:1?master_name=main": keyPrefix,
		"rediss+sentinel://:hush@a:1/3?master_name=main&addr=b:1&password=hush": keyPrefix,
	} {
		to, err := parseURL(url)
		require.NoError(t, err, url)
		assert.Equal(t, prefix, to.keyPrefix, url)
	}
}

func TestRefusedURLsGetAdviceAndAreNotRepeated(t *testing.T) {
	for url, advice := range map[string]string{
		"hush":                                "redis://host:6379/0",
		"redis://:hush@host:port":             "redis://host:6379/0",
		"redis+ring://:hush@host":             "redis+cluster://",
		"redis://:hush@host?master_name=main": "redis+sentinel://",
		"redis+cluster://:hush@host/1":        "no database number",
		"redis+cluster://host?addr=hush":      "addr=other:6379",
		"http+cluster://:hush@host":           "redis+cluster://",
		"redis+sentinel://:hush@host":         "master_name=NAME",
		"redis+sentinel://:hush@host?master_name=main&route_randomly=true": "only the primary",
	} {
		err := CheckURL(url)
		require.ErrorContains(t, err, advice, url)
		assert.NotContains(t, err.Error(), "hush")
	}
}
