package dev.dunlin.it.dunning;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.harness.TestSmtp;
import jakarta.mail.Multipart;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** A live account's emails. Its invoice fails for want of a payment method, with no processor. */
@Order(1)
class SmtpIT extends DunlinIT {
  private final Sandbox shop =
      Sandbox.create(deployed(), Map.of("name", "Café Müller", "livemode", true));
  private final String recipient = shop.id() + "@example.com";
  private GreenMail smtp;

  @BeforeEach
  void prepareSmtp() {
    assumeTrue(TestSmtp.port().isPresent(), "This Dunlin has mail settings of its own");
    smtp = new GreenMail(new ServerSetup(TestSmtp.port().orElseThrow(), Ports.LOOPBACK, "smtp"));
  }

  @AfterEach
  void stopSmtp() {
    if (smtp != null) {
      smtp.stop();
    }
  }

  @Test
  void anEmailWaitsWhileTheServerIsDownAndThenArrivesOnce() throws Exception {
    shop.api().patch("/v1/account", json("{'seller':{'email':'help@example.com'}}"));
    failATrialsEnd();
    assertThat(email("status", "last_error")).startsWith("queued").contains("connect");

    startSmtp();
    hurryUntil("sent");

    assertThat(received()).hasSize(1);
    MimeMessage message = received().get(0);
    InternetAddress from = (InternetAddress) message.getFrom()[0];
    Multipart parts = (Multipart) message.getContent();
    assertThat(message.getSubject()).isEqualTo("Your payment to Café Müller failed");
    assertThat(List.of(from.getPersonal(), from.getAddress(), message.getReplyTo()[0].toString()))
        .containsExactly("Café Müller", TestSmtp.FROM, "help@example.com");
    assertThat(parts.getBodyPart(0).getContent().toString()).contains("€12.50 EUR", "?token=");
    assertThat(parts.getBodyPart(1).getContent().toString()).contains("€12.50 EUR", "<a href=");
  }

  @Test
  void anEmailThatCannotBeSentFailsVisiblyAndCanBeResent() {
    failATrialsEnd();
    hurryUntil("failed");
    assertThat(email("attempt_count", "next_attempt_at")).isEqualTo("8 null");
    assertThat(
            table(
                deployed().operator().list("/v1/findings?account_id=" + shop.id()),
                "kind",
                "object_id"))
        .containsExactly("email_failed " + email("id"));

    startSmtp();
    shop.api().post("/v1/emails/" + email("id") + "/resend", "{}");

    patiently().until(() -> email("status"), "sent"::equals);
    assertThat(received()).hasSize(1);
    patiently()
        .until(
            () ->
                deployed()
                    .operator()
                    .list("/v1/findings?status=needs_attention&account_id=" + shop.id())
                    .isEmpty());
  }

  @Test
  void anEmailIsWithdrawnWhenItsInvoiceIsPaidFirst() {
    failATrialsEnd();
    shop.api()
        .post("/v1/invoices/" + email("invoice_id") + "/pay", Map.of("paid_out_of_band", true));

    startSmtp();
    patiently().until(() -> hurry().isEmpty());

    assertThat(email("status")).isEqualTo("withdrawn");
    assertThat(received()).isEmpty();
  }

  private void failATrialsEnd() {
    String price = shop.price(1250, "EUR", "month", 1);
    String customer = shop.api().create("/v1/customers", Map.of("email", recipient));
    String subscription =
        shop.subscribe(
            customer,
            price,
            Map.of("trial_end", Instant.now().plus(Duration.ofDays(1)).getEpochSecond()));
    shop.api()
        .patch(
            "/v1/subscriptions/" + subscription,
            Map.of("trial_end", Instant.now().plusSeconds(3).getEpochSecond()));
    patiently()
        .until(
            () -> !shop.api().list("/v1/emails").isEmpty() && !email("attempt_count").equals("0"));
  }

  private void startSmtp() {
    smtp.start();
    smtp.setUser(TestSmtp.FROM, TestSmtp.USER, TestSmtp.PASSWORD);
  }

  private void hurryUntil(String status) {
    patiently()
        .until(
            () -> {
              hurry();
              return email("status");
            },
            status::equals);
  }

  /** Makes the next attempt due now. Empty once there is none. */
  private List<String> hurry() {
    return Database.of(deployed())
        .run(
            "update due_work set due_at = now() - interval '1 minute' where account_id = ? and kind = 'email' returning kind",
            shop.id());
  }

  private String email(String... fields) {
    return text(shop.api().list("/v1/emails").get(0), fields);
  }

  private List<MimeMessage> received() {
    return List.of(smtp.getReceivedMessagesForDomain(recipient));
  }
}
