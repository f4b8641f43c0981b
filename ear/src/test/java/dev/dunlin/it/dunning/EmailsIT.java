package dev.dunlin.it.dunning;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What a cycle writes. A sandbox keeps it, although an SMTP server is set. */
class EmailsIT extends DunlinIT {
  private final Debtor debtor = Debtor.paying(deployed(), "tok_insufficient_funds");
  private final Sandbox shop = debtor.shop();

  @Test
  void aSystemProfileWritesSixEmails() {
    debtor.on("2027-03-31");

    assertThat(debtor.emails())
        .containsExactly(
            "2027-03-01 payment_failed",
            "2027-03-05 payment_reminder",
            "2027-03-13 payment_reminder",
            "2027-03-17 payment_reminder",
            "2027-03-25 payment_reminder",
            "2027-03-29 final_warning");
    assertThat(table(shop.api().list("/v1/emails"), "status", "to"))
        .containsOnly("kept ap@example.com");
    assertThat(
            shop.api()
                .send("POST", "/v1/emails/" + text(debtor.latestEmail(), "id") + "/resend", null)
                .status())
        .isEqualTo(409);
  }

  @Test
  void aMapPlacesEmailsAtItsRetries() {
    debtor.under(
        """
        'description':'Extended recovery','max_retries':12,'retry_interval_hours':72,
        'termination_action':'leave_active','invoice_status_on_failure':'leave_open','enable_emails':true,
        'email_map':[{'retry_step':0,'template':'payment_failed'},
          {'retry_step':3,'template':'payment_reminder'},{'retry_step':-1,'template':'final_warning'}]
        """);
    debtor.on("2027-04-07");

    assertThat(debtor.emails())
        .containsExactly(
            "2027-03-04 payment_failed", "2027-03-13 payment_reminder", "2027-04-06 final_warning");
  }

  @Test
  void emailsCanBeSwitchedOff() {
    debtor.under("'max_retries':2,'enable_emails':false");
    debtor.on("2027-03-10");

    assertThat(debtor.shows("status")).isEqualTo("cancelled");
    assertThat(debtor.emails()).isEmpty();
  }

  @Test
  void aPaymentTriedByHandWritesNoEmail() {
    debtor.on("2027-03-01");

    assertThat(debtor.onInvoice("/pay", "{}").status()).isEqualTo(402);
    assertThat(debtor.emails()).hasSize(1);
  }

  @Test
  void anEmailIsWrittenForPeopleAndUsersTextStaysText() {
    shop.api().patch("/v1/account", Map.of("name", "A&B\r\nBcc: x@example.com"));
    shop.api()
        .patch(
            "/v1/customers/" + debtor.customer(),
            Map.of("name", "<b>Zoë</b> Ltd", "time_zone", "America/New_York"));
    debtor.on("2027-03-01");
    JsonNode email = debtor.latestEmail();

    assertThat(text(email, "subject")).isEqualTo("Your payment to A&B Bcc: x@example.com failed");
    assertThat(text(email, "text"))
        .contains(
            "Hello <b>Zoë</b> Ltd,",
            "$10.00 USD for invoice INV-000002",
            "Next attempt: 28 February 2027",
            "unpaid on 28 March 2027, your subscription will be cancelled");
    assertThat(text(email, "html"))
        .contains("Hello &lt;b&gt;Zoë&lt;/b&gt; Ltd,", "A&amp;B", "href=\"" + debtor.link() + "\"")
        .doesNotContain("<b>");
  }

  @Test
  void theLinkIsShownOnlyToTheAccountsFullKeys() {
    debtor.on("2027-03-01");
    String path = "/v1/emails/" + text(debtor.latestEmail(), "id");
    String signature = debtor.link().substring(debtor.link().lastIndexOf('.') + 1);
    ApiClient reader =
        shop.api()
            .withKey(text(shop.api().post("/v1/api-keys", Map.of("role", "read_only")), "key"));

    assertThat(reader.send("GET", path, null).status()).isEqualTo(403);
    assertThat(Sandbox.onWallClock(deployed()).api().send("GET", path, null).status())
        .isEqualTo(404);
    assertThat(
            List.of(
                reader.list("/v1/emails"),
                reader.list("/v1/events"),
                Database.of(deployed())
                    .run("select email::text from email where account_id = ?", shop.id())))
        .allSatisfy(stored -> assertThat(stored).isNotEmpty().asString().doesNotContain(signature));
  }
}
