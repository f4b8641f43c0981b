package dev.dunlin.it.harness;

import dev.dunlin.cli.host.Ports;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The OpenID provider that the managed servers are told of. It is down until a test starts it. */
public final class TestOpenId {
  public static final String CLIENT_ID = "dunlin";
  public static final String CLIENT_SECRET = "only-for-tests";

  private static volatile @Nullable URI issuer;

  private TestOpenId() {}

  /** Empty when the tests call a Dunlin that they did not start. */
  public static Optional<URI> issuer() {
    return Optional.ofNullable(issuer);
  }

  static Map<String, String> environment() throws IOException {
    issuer = URI.create("http://" + Ports.LOOPBACK + ":" + Ports.anyFree());
    return Map.of(
        "DUNLIN_OIDC_ISSUER", String.valueOf(issuer),
        "DUNLIN_OIDC_CLIENT_ID", CLIENT_ID,
        "DUNLIN_OIDC_CLIENT_SECRET", CLIENT_SECRET);
  }
}
