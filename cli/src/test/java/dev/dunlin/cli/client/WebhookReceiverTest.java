package dev.dunlin.cli.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.standardwebhooks.Webhook;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class WebhookReceiverTest {
  private static final String BODY = "{\"type\":\"invoice.paid\",\"note\":\"é\"}";

  private final List<ReceivedWebhook> received = new CopyOnWriteArrayList<>();

  @Test
  void acceptsASignedWebhook() throws Exception {
    assertThat(deliver(BODY)).isEqualTo(204);
    assertThat(received).singleElement().matches(ReceivedWebhook::verified);
    assertThat(received.get(0).type()).isEqualTo("invoice.paid");
    assertThat(received.get(0).id()).isEqualTo("evt_1");
  }

  @Test
  void refusesABodyThatWasChangedAfterSigning() throws Exception {
    assertThat(deliver(BODY.replace("paid", "void"))).isEqualTo(400);
    assertThat(received).singleElement().matches(webhook -> !webhook.verified());
  }

  private int deliver(String sentBody) throws Exception {
    try (WebhookReceiver receiver = new WebhookReceiver(received::add)) {
      long now = Instant.now().getEpochSecond();
      return ApiClient.anonymous(receiver.url())
          .withHeader("webhook-id", "evt_1")
          .withHeader("webhook-timestamp", String.valueOf(now))
          .withHeader("webhook-signature", new Webhook(receiver.secret()).sign("evt_1", now, BODY))
          .send("POST", receiver.url().getPath(), sentBody)
          .status();
    }
  }
}
