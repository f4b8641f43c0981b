package dev.dunlin.webhook.destination;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.http.AddressRefused;
import dev.dunlin.platform.http.DirectEgress;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A topic, and how to reach its cluster. TLS is on unless it is turned off. */
public record KafkaSettings(
    @NotNull @Size(min = 1, max = 10) List<String> bootstrapServers,
    @NotNull
        @Pattern(
            regexp = "(?!\\.\\.?$|__)[\\w.-]{1,249}",
            message =
                "must be 1 to 249 letters, digits, dots, hyphens or underscores, and no internal topic")
        String topic,
    @Nullable Boolean tls,
    @Nullable SaslMechanism saslMechanism,
    @Size(min = 1, max = 500) @Nullable String username,
    @Size(min = 1, max = 2000) @Nullable String password) {
  /** The ways to sign in with a user name and a password. */
  public enum SaslMechanism {
    PLAIN,
    SCRAM_SHA_256,
    SCRAM_SHA_512
  }

  /** The settings without the password. */
  public record KafkaView(
      List<String> bootstrapServers,
      String topic,
      boolean tls,
      @Nullable SaslMechanism saslMechanism,
      @Nullable String username) {}

  public boolean usesTls() {
    return requireNonNullElse(tls, true);
  }

  /** Not yet looked up. Refuses an entry that is not a host and a port. */
  public List<InetSocketAddress> addresses() {
    List<InetSocketAddress> addresses = new ArrayList<>();
    for (String server : bootstrapServers) {
      addresses.add(address(server, serverParam(addresses.size())));
    }
    return addresses;
  }

  @Override
  public String toString() {
    return view().toString();
  }

  KafkaView view() {
    return new KafkaView(bootstrapServers, topic, usesTls(), saslMechanism, username);
  }

  String url() {
    return "kafka://" + bootstrapServers.get(0) + "/" + topic;
  }

  /** Whether the password goes to the same brokers, in the same way. */
  boolean signsInLike(KafkaSettings other) {
    return bootstrapServers.equals(other.bootstrapServers)
        && usesTls() == other.usesTls()
        && saslMechanism == other.saslMechanism;
  }

  public void check(boolean livemode, DirectEgress egress) {
    if (livemode && !usesTls()) {
      throw Refusal.invalid("kafka.tls", "must be true in a live account");
    }
    if (saslMechanism == null && (username != null || password != null)) {
      throw Refusal.invalid("kafka.sasl_mechanism", "is required with a username or a password");
    }
    if (saslMechanism != null && (username == null || password == null)) {
      throw Refusal.missing(username == null ? "kafka.username" : "kafka.password");
    }
    List<InetSocketAddress> addresses = addresses();
    for (int i = 0; i < addresses.size(); i++) {
      checkPermitted(addresses.get(i).getHostString(), serverParam(i), egress);
    }
  }

  private static void checkPermitted(String host, String param, DirectEgress egress) {
    try {
      egress.resolve(host);
    } catch (UnknownHostException unresolved) {
      // A name that does not resolve yet may do so by the first delivery.
      if (unresolved instanceof AddressRefused) {
        throw new Refusal(
            Refusal.Kind.VALIDATION_ERROR,
            "address_not_allowed",
            param + " is not allowed: " + unresolved.getMessage() + ".",
            param);
      }
    }
  }

  private static InetSocketAddress address(String server, String param) {
    Refusal malformed =
        Refusal.invalid(param, "must be a host and a port, such as kafka.example.com:9093");
    URI uri;
    try {
      uri = new URI("kafka://" + server);
    } catch (URISyntaxException unreadable) {
      throw malformed;
    }
    if (uri.getHost() == null
        || uri.getHost().length() > 253
        || uri.getPort() < 1
        || uri.getPort() > 65_535
        || !server.equals(uri.getHost() + ":" + uri.getPort())) {
      throw malformed;
    }
    return InetSocketAddress.createUnresolved(
        uri.getHost().replaceAll("[\\[\\]]", ""), uri.getPort());
  }

  private static String serverParam(int index) {
    return "kafka.bootstrap_servers[" + index + "]";
  }
}
