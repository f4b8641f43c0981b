package dev.dunlin.it.system.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ReceivedWebhook;
import dev.dunlin.cli.client.TemporaryEndpoint;
import dev.dunlin.cli.client.WebhookReceiver;
import dev.dunlin.it.launcher.DunlinProcess;
import dev.dunlin.it.launcher.MonthEndSubscription;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** What any installation must do: renew and charge a subscription, tell of it, and reconcile. */
final class SmokeCheck {
  private SmokeCheck() {}

  static void assertDoneBy(ApiClient operator) throws Exception {
    ApiClient api = MonthEndSubscription.newAccount(operator);
    List<ReceivedWebhook> webhooks = new CopyOnWriteArrayList<>();
    try (WebhookReceiver receiver = new WebhookReceiver(webhooks::add);
        TemporaryEndpoint ignored = new TemporaryEndpoint(api, receiver, List.of("invoice.paid"))) {
      MonthEndSubscription subscription = new MonthEndSubscription(api);
      subscription.advanceToNoonOf("2027-02-28");

      assertThat(subscription.invoices())
          .containsExactly("2027-01-31T00:00:00Z paid", "2027-02-28T00:00:00Z paid");
      await().atMost(DunlinProcess.PATIENCE).until(() -> webhooks.size() >= 2);
      assertThat(webhooks)
          .allMatch(ReceivedWebhook::verified)
          .map(ReceivedWebhook::type)
          .containsExactly("invoice.paid", "invoice.paid");
    }

    String account = api.get("/v1/account").required("id").asString();
    String run = operator.create("/v1/jobs/reconcile/executions", Map.of("account_id", account));
    String outcome =
        await()
            .atMost(DunlinProcess.PATIENCE)
            .until(
                () -> operator.get("/v1/job-executions/" + run).required("status").asString(),
                status -> !status.startsWith("start"));
    assertThat(outcome).isEqualTo("completed");
  }
}
