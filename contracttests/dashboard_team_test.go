package contracttests

import (
	"encoding/base64"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cardstock/cardstock/openapi/admin"
	"github.com/cardstock/cardstock/openapi/partner"
)

const wrongSignIn = "The email, the password or the code is wrong"

func TestSigningInTakesAPasswordAndACodeThatWorksOnce(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	link := w.invite(newEmail(), "viewer")
	form := shared.passerBy(t).get(link)
	refused := form.submit("Make my account", "name", "Typed", "email", "nobody", "password", "short", "code", "000000x").
		blames("email", "nobody", "must be an email").blames("password", "", "12").blames("code", "", "is wrong")
	form.submit("Make my account", "name", "Typed", "email", "boss@example.com", "password", goodPassword, "code", codeOf(t, form.setupKey())).
		blames("email", "boss@example.com", "the address that was invited")
	assert.Equal(t, form.setupKey(), refused.setupKey(), "they need not scan again")
	assert.NotEqual(t, form.setupKey(), form.get(link).setupKey(), "the link's sender cannot know it")

	m, v := w.join("viewer", "Viewer"), shared.passerBy(t)
	m.signIn(v, goodPassword+"!", m.code()).shows(401, wrongSignIn)
	m.signIn(v, goodPassword, "").shows(401, wrongSignIn)
	code := m.code()
	page := v.get(m.root+"/cards").submit("Sign in", "email", " "+strings.ToUpper(m.email), "password", goodPassword, "code", code[:3]+" "+code[3:]).shows(200, "No cards yet")
	page.submit("Sign out").shows(200, "Sign in")
	m.signIn(v, goodPassword, code).shows(401, wrongSignIn)
	home := v.get("/dashboard/sign-in?next=//elsewhere.example/dashboard/../x").submit("Sign in", "email", m.email, "password", goodPassword, "code", m.recoveryCodes[0])
	assert.Equal(t, m.root+"/", home.path)

	const newPassword = "a different pass phrase"
	m.open("/account").follow("Change password").act("password", "wrong", "new_password", newPassword, "code", m.code()).blames("password", "", "is wrong").
		act("password", goodPassword, "new_password", newPassword, "code", m.code()).shows(200, "Your password is changed")
	v.get(m.root+"/").shows(200, "Your session has ended")
	again := m.open("/account").follow("Set up again").act("password", newPassword, "code", m.code()).shows(200, "Set up your sign-in again")
	renewed := shared.enrol(t, again.path, m.email)
	m.signIn(v, goodPassword, m.recoveryCodes[1]).shows(401)
	renewed.open("/").shows(200, "Ready to use")
	shared.sql(t, "UPDATE dashboard_sessions SET expires_at = now() FROM people p WHERE p.uuid = person_uuid AND p.email = $1", m.email)
	renewed.open("/").shows(200, "Your session has ended")
}

func TestLimitsOnSigningInHoldAcrossReplicasWithoutRedis(t *testing.T) {
	t.Parallel()
	trusting := "--trusted-proxies=127.0.0.1/32"
	d := isolated(t, trusting)
	w, replicas := d.newTenant(t, ""), []visitor{d.passerBy(t), d.replica(t, "--dashboard", trusting).passerBy(t)}
	m := w.join("owner", "Owner")
	try := func(n int, from, email, password, code string) screen {
		return replicas[n%2].send("POST", "/dashboard/sign-in", url.Values{"email": {email}, "password": {password}, "code": {code}}, "X-Forwarded-For: "+from)
	}
	statuses := func(pages []screen) map[int]int {
		counts := map[int]int{}
		for _, page := range pages {
			counts[page.status]++
		}
		return counts
	}
	for _, email := range []string{m.email, "nobody@example.com"} {
		assert.Equal(t, map[int]int{401: 5, 429: 7}, statuses(atOnce(12, func(n int) screen { return try(n, "192.0.2.1", email, "a wrong password", "123456") })))
	}
	try(1, "192.0.2.1", m.email, goodPassword, m.code()).shows(429, "Try again in 15 minutes")
	try(1, "192.0.2.2", m.email, goodPassword, m.code()).shows(200, "Ready to use") // A stranger's guesses lock out only the stranger.

	// Someone who has the password gets five tries at the code from all addresses together, and is not told that they have it.
	for n := range 5 {
		try(n, fmt.Sprint("198.51.100.", n), m.email, goodPassword, "abcdef").shows(401, wrongSignIn)
	}
	try(0, "198.51.100.9", m.email, goodPassword, m.code()).shows(401, wrongSignIn)
	d.sql(t, "UPDATE sign_in_tries SET expires_at = now()")
	try(0, "192.0.2.1", m.email, goodPassword, m.code()).shows(200, "Ready to use")

	for n := range 50 {
		try(n, "203.0.113.1", newEmail(), "x", "").shows(401)
	}
	try(0, "203.0.113.1", newEmail(), "x", "").shows(429)
}

func (m member) invite(email, role string) string {
	m.t.Helper()
	return pathOf(m.t, m.open("/team/invite").act("email", email, "role", role, "code", m.code()).secret())
}

func (m member) newToken(ability string) caller {
	m.t.Helper()
	return m.deployment.as(m.t, m.open("/tokens/new").act("name", "Mine", "abilities", ability, "code", m.code()).secret())
}

func TestAWriteThatWaitsBehindItsMembersRemovalDoesNothing(t *testing.T) {
	t.Parallel()
	d := isolated(t)
	w := d.newTenant(t, "")
	m := w.join("owner", "Owner")
	form := m.open("/invoices/new")
	removal, err := d.connect(t).Begin(t.Context())
	require.NoError(t, err)
	_, err = removal.Exec(t.Context(), "WITH gone AS (DELETE FROM members) SELECT FROM workspaces FOR NO KEY UPDATE")
	require.NoError(t, err)
	sent := make(chan screen)
	go func() { sent <- form.act("amount", "5") }()
	eventually(t, "the write waits", func() bool {
		return len(d.sql(t, "SELECT query FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'")) > 0
	})
	require.NoError(t, removal.Commit(t.Context()))
	(<-sent).shows(403, "Nothing was done")
	assert.Empty(t, data[[]partner.Invoice](w.get("/invoices")))
}

func TestRemovingAMemberEndsTheirSignInTheirLinksAndTheirTokens(t *testing.T) {
	t.Parallel()
	needsDev(t)
	w := newTenant(t, "100.00")
	owner := w.join("owner", "Owner")
	owner.open("/team"+w.memberPath(owner)+"/remove").act("code", owner.code()).shows(409, "the last owner")
	owner.open("/team"+w.memberPath(owner)+"/role").act("role", "viewer", "code", owner.code()).shows(409, "the last owner")
	owner.open("/team/invite").act("email", owner.email, "code", owner.code()).blames("email", owner.email, "belongs to a member")

	email := newEmail()
	link := owner.invite(email, "owner")
	leaver := shared.enrol(t, link, email, "name", "Leaver")
	shared.passerBy(t).get(link).shows(404, "no longer works")
	wayBack := leaver.invite(newEmail(), "owner")
	token := leaver.newToken("*")
	token.put("/authorization-hook", `{"url":"`+newReceiver(t).url+`","on_failure":"decline"}`).want(200)
	form := leaver.open("/sandbox/fund")

	owner.open("/team").follow("Remove "+email).shows(200, "This stops the token “Mine”; your authorization hook").act("code", owner.code()).shows(200, "The member is removed")
	form.act("amount", "5").shows(200, "the form was ignored")
	leaver.signIn(leaver.visitor, goodPassword, leaver.recoveryCodes[0]).shows(401)
	shared.passerBy(t).get(wayBack).shows(404)
	eventually(t, "their token stops working", func() bool { return token.get("/wallet").status == 401 })
	w.requireWallet("100.00", "0.00")
	owner.open("/").shows(200, "Your authorization hook is disabled")

	demoted := w.join("owner", "Demoted")
	wayBack, form = demoted.invite(newEmail(), "owner"), demoted.open("/sandbox/fund")
	token = demoted.newToken("*")
	change := owner.open("/team"+w.memberPath(demoted)+"/role").act("role", "viewer", "code", "").blames("code", "", "is required")
	change.act("code", owner.code()).shows(200, "The role is changed")
	form.act("amount", "5").shows(403)
	eventually(t, "their token stops working", func() bool { return token.get("/wallet").status == 401 })
	shared.passerBy(t).get(wayBack).shows(404)

	withdrawn, lapsed := owner.invite("withdrawn@example.com", "viewer"), owner.invite(email, "viewer")
	owner.open("/team").follow("Withdraw the link for withdrawn").act().shows(200)
	shared.sql(t, "UPDATE member_links SET expires_at = now() WHERE email = $1", email)
	shared.passerBy(t).get(withdrawn).shows(404)
	shared.passerBy(t).get(lapsed).shows(404)
}

func TestTwoOwnersCannotRemoveEachOtherAndALinkIsGoodOnce(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	a, b := w.join("owner", "A"), w.join("owner", "B")
	forms := []screen{a.open("/team" + w.memberPath(b) + "/remove"), b.open("/team" + w.memberPath(a) + "/remove")}
	codes := []string{a.code(), b.code()}
	atOnce(2, func(n int) screen { return forms[n].act("code", codes[n]) })
	require.Len(t, data[[]admin.Member](w.operator.get(w.adminPath("/members"))), 1)

	link := w.invite(newEmail(), "viewer")
	forms = []screen{shared.passerBy(t).get(link), shared.passerBy(t).get(link)}
	atOnce(2, func(n int) screen {
		return forms[n].submit("Make my account", "name", "N", "password", goodPassword, "code", codeOf(t, forms[n].setupKey()))
	})
	require.Len(t, data[[]admin.Member](w.operator.get(w.adminPath("/members"))), 2)
}

func TestNoLinkGivesItsSenderAWayIntoAnAccountThatIsInAnotherWorkspace(t *testing.T) {
	t.Parallel()
	home, away := newTenant(t, "100.00"), newTenant(t, "")
	person, sender := home.join("owner", "Person"), away.join("owner", "Sender")
	link := sender.invite(person.email, "viewer")
	form := shared.passerBy(t).get(link)
	form.submit("Make my account", "name", "Sender", "password", "the sender's password", "code", codeOf(t, form.setupKey())).
		blames("email", person.email, "already has an account")
	form.follow("accept with an account").shows(200, "Sign in")
	sender.get(link+"/accept").submit("Join").shows(409, "a member of this workspace")
	sender.get(person.root + "/").shows(404)

	person.get(link).follow("accept with an account").shows(200, person.email, "viewer").submit("Join").shows(200, "You have joined", "Switch workspace")
	person.get(sender.root + "/team/invite").shows(403)
	person.open("/team/invite").shows(200)
	reset := func(m member) screen {
		return sender.open("/team"+away.memberPath(m)+"/reset").act("code", sender.code())
	}
	reset(person).shows(409, "only the platform's operators can reset")

	// A reset that was made while the account was in one workspace is no good once it is in two.
	newcomer := away.join("viewer", "Newcomer")
	form = shared.passerBy(t).get(pathOf(t, reset(newcomer).secret()))
	newcomer.get(home.invite(newcomer.email, "owner") + "/accept").submit("Join").shows(200)
	form.submit("Save and sign in", "password", "the sender's password", "code", codeOf(t, form.setupKey())).shows(409)
	newcomer.open("/").shows(200, "Ready to use")

	forgetful := away.join("viewer", "Forgetful")
	for range 5 {
		forgetful.open("/account/authenticator").act("password", "a wrong guess", "code", "1").shows(422)
	}
	renewed := shared.enrol(t, pathOf(t, reset(forgetful).secret()), forgetful.email)
	renewed.signIn(shared.passerBy(t), goodPassword, renewed.code()).shows(200, "Forgetful")
	// Someone whose address has been taken is not kept out.
	shared.enrol(t, home.invite(forgetful.email, "viewer"), "", "name", "Its real owner", "email", newEmail()).open("/").shows(200, "100.00 USD")
	forgetful.open("/").shows(200, "Your session has ended")

	byOperator := data[admin.Invitation](away.operator.post(away.adminPath("/members"+away.memberPath(person)+"/reset"), "").want(201))
	person = shared.enrol(t, pathOf(t, *byOperator.Link), person.email)
	away.operator.send("DELETE", home.adminPath("/members"+away.memberPath(sender)), "").refused(404, "member.not_found")
	away.operator.send("DELETE", away.adminPath("/members"+away.memberPath(person)), "").want(204)
	person.open("/").shows(200, "Your session has ended")
	assert.NotContains(t, person.signIn(person.visitor, goodPassword, person.code()).shows(200, "100.00 USD").text(), "Switch workspace")
}

func TestOperatorsLookAfterATeamInTheConsoleAndOnTheCommandLine(t *testing.T) {
	t.Parallel()
	w, email := newTenant(t, ""), newEmail()
	console := shared.signedIn(t, shared.adminToken)
	link := console.open(w.adminPath("/team")).shows(200, "Invite its first owner").follow("Invite a member").review("email", email).confirm().shows(200, "Copy the link now").secret()
	m := shared.enrol(t, pathOf(t, link), email, "name", "First owner")
	console.open(w.adminPath("/team")).shows(200, "First owner", "Owner").follow("Reset sign-in").confirm().follow("Done").follow("Withdraw").confirm().shows(200, "is withdrawn")

	run := func(args ...string) string {
		t.Helper()
		env := []string{"CARDSTOCK_ADMIN_URL=" + shared.adminURL, "CARDSTOCK_ADMIN_TOKEN=" + shared.adminToken}
		printed, code := cardstock(env, slices.Concat([]string{"admin", "members", args[0], fmt.Sprint(w.id)}, args[1:])...)
		require.Zero(t, code, printed)
		return printed
	}
	invited := run("invite", "second@example.com", "--role=viewer")
	assert.Contains(t, invited, "/dashboard/join/cs_link_")
	assert.Contains(t, run("invitations"), "second@example.com")
	run("withdraw", uuidInPath.FindString(invited))
	id := uuidInPath.FindString(run("list"))
	assert.Contains(t, run("reset", id), "/dashboard/join/cs_link_")
	token := m.newToken("*")
	run("remove", id)
	eventually(t, "their token stops working", func() bool { return token.get("/wallet").status == 401 })
	m.open("/").shows(200, "Your session has ended")
	assert.Empty(t, data[[]admin.Invitation](w.operator.get(w.adminPath("/invitations"))))
	w.operator.post(w.adminPath("/invitations"), `{"email":"nobody","role":"owner"}`).invalid("email", "an email address")
	w.operator.post(w.adminPath("/invitations"), `{"email":"a@example.com","role":"admin"}`).invalid("role", "owner")
}

func TestAnAuthenticatorOutlivesTheKeyThatSealedIt(t *testing.T) {
	t.Parallel()
	d := isolated(t)
	m, newKey := d.newTenant(t, "").join("owner", "Owner"), base64.StdEncoding.EncodeToString([]byte(strings.Repeat("k", 32)))
	require.NoError(t, d.stop())
	both := d.replica(t, "--encryption-keys="+newKey+","+encryptionKey)
	eventually(t, "it is sealed again", func() bool { return strings.Contains(both.log.String(), "every authenticator is now under the first") })
	m.signIn(d.replica(t, "--dashboard", "--role=api", "--encryption-keys="+newKey).passerBy(t), goodPassword, m.code()).shows(200, "Ready to use")
}
