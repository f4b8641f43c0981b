package dev.dunlin.it.limits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped site in front of the shared server. */
@Order(1)
class NginxIT extends SlowFixture {
  private static final String CLOSE = "Connection: close";
  private static final String IMPORT = "/v1/imports?kind=customers&dry_run=true";

  @AutoClose private Nginx nginx;

  @BeforeEach
  void start(@TempDir Path directory) throws Exception {
    nginx = new Nginx(directory, deployed().baseUrl());
  }

  @Test
  void itServesTheApiAndThePagesOverTls() throws IOException {
    assertThat(proxied().post("/v1/customers", 14, key, CLOSE).send("{\"name\":\"Ann\"}").answer())
        .startsWith("HTTP/1.1 201")
        .contains("Strict-Transport-Security", "\"name\":\"Ann\"");
    assertThat(get("/v1/exports/customers", key)).startsWith("HTTP/1.1 200").contains("Ann");
    assertThat(get(checkoutOf(shop), "Accept: text/html")).startsWith("HTTP/1.1 200");
    assertThat(get("/console/sign-in", "Accept: text/html")).containsPattern("Set-Cookie.*Secure");
  }

  @Test
  void theNodeSeesNoBodyUntilItIsWhole() throws IOException {
    SlowClient throughNginx = proxied().post("/v1/customers", 2, key).send("{");
    SlowClient direct = client().post("/v1/customers", 2, key).send("{");
    SlowClient later = client().post("/v1/imports?kind=customers", 9, key).send("n");

    assertThat(List.of(direct.status(), later.status())).containsOnly(408);

    assertThat(throughNginx.send("}").status()).isEqualTo(201);
  }

  @Test
  void onlyAnImportMayBeLargeAndItIsStreamed() throws IOException {
    int large = 3 << 20;

    assertThat(proxied().post("/v1/customers", large, key, CLOSE).status()).isEqualTo(413);
    assertThat(proxied().post(IMPORT, 202 << 20, key, CLOSE).status()).isEqualTo(413);
    // The node refuses the key before the file has been sent.
    assertThat(proxied().post(IMPORT, large, "X-Api-Key: sk_none").send("name\n").status())
        .isEqualTo(401);
    String file = "name,notes\n" + ("Ann," + "x".repeat(60_000) + "\n").repeat(50);
    assertThat(proxied().post(IMPORT, file.length(), key).send(file).status()).isBetween(200, 201);
  }

  @Test
  void oneAddressHasALimitOfRequestsInProgressAndHealthStillAnswers() throws IOException {
    for (int n = 0; n < 256; n++) {
      proxied().post("/v1/customers", 2, key).send("{");
    }

    String refused =
        Receiver.patiently().until(() -> get("/v1/account", key), got -> !got.contains(" 200 "));

    assertThat(refused)
        .startsWith("HTTP/1.1 429")
        .contains("Retry-After: 1", "application/json", "too_many_concurrent_requests");
    assertThat(get("/console/sign-in", "Accept: text/html"))
        .startsWith("HTTP/1.1 429")
        .contains("Retry-After: 1", "text/html");
    assertThat(get("/health/live", "Accept: */*")).startsWith("HTTP/1.1 200");
  }

  @Test
  void theOpenApiDocumentHasFewReadersAtOnce() throws IOException {
    assertThat(get("/openapi", key)).startsWith("HTTP/1.1 200");
    // Some spare ones, since the check below may take the place of one.
    for (int n = 0; n < 16; n++) {
      proxied().post("/openapi", 2).send("{");
    }

    Receiver.patiently().until(() -> get("/openapi", key).startsWith("HTTP/1.1 429"));

    assertThat(get("/v1/account", key)).startsWith("HTTP/1.1 200");
  }

  private SlowClient proxied() throws IOException {
    return kept(nginx.client());
  }

  private String get(String target, String header) throws IOException {
    return proxied()
        .send(
            "GET %s HTTP/1.1\r\nHost: localhost\r\n%s\r\n%s\r\n\r\n"
                .formatted(target, header, CLOSE))
        .answer();
  }
}
