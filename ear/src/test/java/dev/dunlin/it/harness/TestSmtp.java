package dev.dunlin.it.harness;

import dev.dunlin.cli.host.Ports;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The SMTP server that the managed servers are told of. It is down until a test starts it. */
public final class TestSmtp {
  public static final String FROM = "billing@example.com";
  public static final String USER = "dunlin";
  public static final String PASSWORD = "only-for-tests";

  private static volatile @Nullable Integer port;

  private TestSmtp() {}

  /** Empty when the tests call a Dunlin that they did not start. */
  public static Optional<Integer> port() {
    return Optional.ofNullable(port);
  }

  static Map<String, String> addTo(Map<String, String> environment) throws IOException {
    port = Ports.anyFree();
    Map<String, String> all = new HashMap<>(environment);
    all.put("DUNLIN_MAIL_HOST", Ports.LOOPBACK);
    all.put("DUNLIN_MAIL_PORT", String.valueOf(port));
    all.put("DUNLIN_MAIL_SECURITY", "none");
    all.put("DUNLIN_MAIL_USER", USER);
    all.put("DUNLIN_MAIL_PASSWORD", PASSWORD);
    all.put("DUNLIN_MAIL_FROM", FROM);
    return all;
  }
}
