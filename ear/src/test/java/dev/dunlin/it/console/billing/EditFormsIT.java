package dev.dunlin.it.console.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Fields;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.console.ConsoleAnswer;
import dev.dunlin.it.console.ConsoleClient;
import dev.dunlin.it.console.ConsoleLogin;
import dev.dunlin.it.webhook.Receiver;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** A form writes only what the person changed, shows a clash, and never loses what they typed. */
class EditFormsIT extends DunlinIT {
  private final ConsoleFixture fixture = ConsoleFixture.on(deployed(), "2027-04-01");
  private final Sandbox shop = fixture.shop();
  private final ConsoleClient console = fixture.console();
  private final String id = fixture.customer("Example Ltd", "pay@example.com");
  private final String customer = "customers/" + id;

  @Test
  void whatWasLeftAloneKeepsAColleaguesChange() {
    change(customer, Map.of("metadata", Map.of("plan", "basic", "old", "1", "mine", "1")));
    ConsoleAnswer form = console.get(customer + "/edit");
    String coupon = shop.api().create("/v1/coupons", Map.of("name", "Ten", "percent_off", 10));
    Map<String, Object> metadata = new HashMap<>(Map.of("plan", "gold", "crm", "7"));
    metadata.put("old", null);
    change(customer, Map.of("email", "new@example.com", "coupon_id", coupon, "metadata", metadata));

    console
        .submit(
            form,
            Map.of(
                "name",
                "Renamed",
                "metadata",
                "{\"plan\": \"basic\", \"old\": \"1\", \"note\": \"x\"}"))
        .expect(200);

    assertThat(fixture.shows(customer, "name", "email", "coupon_id"))
        .isEqualTo("Renamed new@example.com " + coupon);
    assertThat(shop.api().get("/v1/" + customer).required("metadata").properties())
        .map(entry -> entry.getKey() + "=" + entry.getValue().asString())
        .containsExactlyInAnyOrder("plan=gold", "crm=7", "note=x");
  }

  @Test
  void aClashWritesNothingShowsTheirValueAndGoesThroughWhenSentAgain() {
    ConsoleAnswer form = console.get(customer + "/edit");
    change(customer, Map.of("email", "theirs@example.com", "tax_id", "DE1"));

    ConsoleAnswer clash =
        console.submit(form, Map.of("name", "Renamed", "email", "mine@example.com")).expect(409);

    assertThat(clash.errorOf("email"))
        .isEqualTo("Someone else changed this to “theirs@example.com”.");
    assertThat(fixture.shows(customer, "name", "email"))
        .isEqualTo("Example Ltd theirs@example.com");
    console.submit(clash, Map.of()).expect(200);
    assertThat(fixture.shows(customer, "name", "email", "tax_id"))
        .isEqualTo("Renamed mine@example.com DE1");
  }

  @Test
  void aChangeThatCommitsWhileTheFormWaitsForItsLockIsAClashToo() throws SQLException {
    Database database = Database.of(deployed());
    ConsoleAnswer form = console.get(customer + "/edit");
    CompletableFuture<ConsoleAnswer> mine;
    try (Connection colleague = database.begin()) {
      Database.run(colleague, "update customer set email = 'theirs@example.com' where id = ?", id);
      String pid = Database.run(colleague, "select pg_backend_pid()").get(0);
      mine =
          CompletableFuture.supplyAsync(
              () -> console.submit(form, Map.of("email", "mine@example.com")));
      Receiver.patiently().until(() -> !database.blockedBy(pid).isEmpty());
      colleague.commit();
    }

    assertThat(mine.join().expect(409).errorOf("email")).contains("theirs@example.com");
    assertThat(fixture.shows(customer, "email")).isEqualTo("theirs@example.com");
  }

  @Test
  void aRoleAndAnAccountThatWereTakenAwayStayAway() {
    Sandbox other = Sandbox.onWallClock(deployed());
    ConsoleLogin login = ConsoleLogin.withCheapHash(deployed(), "admin", shop.id(), other.id());
    String user = "/v1/console-users/" + login.id();
    ConsoleAnswer form = console.get("/users/" + login.id() + "/edit");
    deployed().operator().patch(user, Map.of("role", "viewer", "account_ids", List.of(shop.id())));

    console.submit(form, Map.of("username", "x" + login.username())).expect(200);

    assertThat(Fields.text(deployed().operator().get(user), "username", "role"))
        .isEqualTo("x" + login.username() + " viewer");
    assertThat(deployed().operator().get(user).required("account_ids")).hasSize(1);
  }

  @Test
  void settingsAreMergedWithTheAccountAsItIsNow() {
    ConsoleAnswer form = console.get("settings/billing");
    change("account", Map.of("invoice_number_prefix", "NEW", "upcoming_invoice_days", 9));

    ConsoleAnswer clash = console.submit(form, Map.of("upcoming_invoice_days", "5")).expect(409);
    assertThat(clash.errorOf("upcoming_invoice_days"))
        .startsWith("Someone else changed this to “9”");
    console.submit(clash, Map.of()).expect(200);

    assertThat(fixture.shows("account", "invoice_number_prefix", "upcoming_invoice_days"))
        .isEqualTo("NEW 5");
  }

  @Test
  void textForADraftThatHasBeenFinalizedIsShownAndNotDropped() {
    String draft = shop.api().create("/v1/invoices", Map.of("customer_id", id, "currency", "USD"));
    shop.api().create("/v1/invoice-items", Map.of("invoice_id", draft, "amount_atom", 500));
    ConsoleAnswer form = console.get("invoices/" + draft + "/edit");
    shop.api().post("/v1/invoices/" + draft + "/finalize", Map.of());

    assertThat(console.submit(form, Map.of("description", "PO 4711")).expect(409).text())
        .contains("Description can no longer be changed. You typed “PO 4711”.");
  }

  @Test
  void whatWasTypedOutlivesItsObject() {
    ConsoleAnswer form = console.get(customer + "/edit");
    shop.api().delete("/v1/" + customer);

    assertThat(console.submit(form, Map.of("address.city", "<b>Lyon")).expect(404).text())
        .contains("What you typed", "City <b>Lyon");
  }

  @Test
  void whatWasTypedOutlivesTheSessionButASecretIsNotSentBack() {
    ConsoleLogin login = ConsoleLogin.withCheapHash(deployed(), "admin", shop.id());
    ConsoleClient user = ConsoleClient.signedIn(deployed(), login).in(shop);
    ConsoleAnswer edit = user.get(customer + "/edit");
    ConsoleAnswer processor = user.get("processors/new");
    Database.of(deployed()).run("delete from console_session where user_id = ?", login.id());

    ConsoleAnswer kept = user.submit(edit, Map.of("name", "Renamed")).expect(403);
    assertThat(kept.text()).contains("Your session has ended");
    assertThat(user.submit(processor, Map.of("name", "Cards", "api_key", "hush-hush")).body())
        .contains("Cards")
        .doesNotContain("hush-hush");
    assertThat(
            user.send(customer + "/edit", edit.formValues(), "Sec-Fetch-Site", "cross-site")
                .status())
        .isEqualTo(303);
    user.signIn(login.username(), login.password()).expect(200);
    ConsoleAnswer back = user.submit(kept, Map.of()).expect(403);
    assertThat(fixture.shows(customer, "name")).isEqualTo("Example Ltd");

    user.submit(back, Map.of()).expect(200);
    assertThat(fixture.shows(customer, "name", "email")).isEqualTo("Renamed pay@example.com");
  }

  @Test
  void aFilterThatCannotBeReadKeepsItsPageAndDownloadsNothing() {
    ConsoleAnswer page = console.get("exports?from=01.11.2026&download=customers.csv").expect(400);

    assertThat(page.texts(".alert"))
        .singleElement()
        .asString()
        .startsWith("Created from must be a date such as");
    assertThat(page.html().select("[name=from][aria-invalid]").val()).isEqualTo("01.11.2026");
    assertThat(page.rows()).isNotEmpty();
    assertThat(console.get("exports/customers?from=01.11.2026").expect(400).body())
        .doesNotContain("pay@example.com");
    assertThat(console.get("invoices?status=lost").expect(400).text())
        .contains("That filter is not applied", "No invoices yet");
  }

  private void change(String path, Map<String, ?> fields) {
    shop.api().patch("/v1/" + path, fields);
  }
}
