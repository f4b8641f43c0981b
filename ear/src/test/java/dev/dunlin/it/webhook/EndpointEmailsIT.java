package dev.dunlin.it.webhook;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.console.ConsoleClient;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What an account is told about an endpoint that stays down. */
class EndpointEmailsIT extends WebhookFixture {
  @Test
  void theWarningIsInWordsAndLeadsToTheEndpoint() {
    api.patch(
        "/v1/account", Map.of("notification_email", "ops@example.com", "time_zone", "Europe/Oslo"));
    String endpoint =
        endpoint(
            Map.of(
                "events",
                List.of("order.*"),
                "retry_schedule_seconds",
                List.of(),
                "description",
                "Warehouse"));
    receiver.answer(500);
    publish("a", 1);
    deliveryAfter(1, endpoint);
    Database.of(deployed())
        .run(
            "update webhook_endpoint set failing_since = '2020-03-01T09:30:00Z' where account_id = ?",
            shop.id());

    publish("a", 2);
    patiently().until(() -> !api.list("/v1/emails").isEmpty());

    String email = text(api.get("/v1/emails/" + text(api.list("/v1/emails").get(0), "id")), "text");
    String link = email.lines().filter(line -> line.startsWith("http")).findFirst().orElseThrow();
    assertThat(email.replace(link, ""))
        .contains("“Warehouse” at 127.0.0.1", "since 1 March 2020 at 10:30 (Europe/Oslo)")
        .doesNotContain(text(api.get(endpoint), "id"))
        .doesNotContainPattern("\\d{4}-\\d\\d-\\d\\d");
    assertThat(ConsoleClient.admin(deployed()).get(link).text()).contains("Warehouse", "Replay");
  }
}
