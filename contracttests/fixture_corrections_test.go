package contracttests

// correctedResults lists, by fixture, the answers that a later release changes on purpose.
// A row that covers no difference fails the test, so the table cannot go stale.
var correctedResults = map[string][]correctedResult{
	firstRelease: {},
}
