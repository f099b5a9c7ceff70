//go:build node

package contracttests

import "testing"

func TestNodeExampleVerifiesAndDecrypts(t *testing.T) {
	testExampleReceiver(t, "node", "../docs/examples/node/receiver.mjs")
}
