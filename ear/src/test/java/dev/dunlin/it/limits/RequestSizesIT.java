package dev.dunlin.it.limits;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** What anyone may send, with no key or session, cannot take much of a node. */
class RequestSizesIT extends SlowFixture {
  private static final String SIGN_IN_PAGE =
      "GET /console/sign-in HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nX-Long: %s\r\n\r\n";

  @Test
  void longHeadersAreServedAndEndlessOnesAreNot() throws IOException {
    assertThat(client().send(SIGN_IN_PAGE.formatted("a".repeat(30_000))).status()).isEqualTo(200);

    SlowClient endless = client();
    endless.trySend(SIGN_IN_PAGE.formatted("a".repeat(60_000)));

    assertThat(endless.answer()).doesNotStartWith("HTTP/1.1 200");
  }

  @Test
  void aFormOfCountlessFieldsIsRefused() throws IOException {
    String form = "a&".repeat(10_001);

    SlowClient signIn =
        client().post("/console/sign-in", form.length(), "Connection: close").send(form);

    assertThat(signIn.answer()).startsWith("HTTP/1.1 400").contains("more than 10,000 fields");
  }
}
