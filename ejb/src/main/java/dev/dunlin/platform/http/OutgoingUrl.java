package dev.dunlin.platform.http;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.outside.CallGuard;
import dev.dunlin.platform.outside.OutsideCall;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/**
 * Checks a URL that Dunlin is to call, when it is set. Each connection checks the address again.
 */
public final class OutgoingUrl {
  private static final Duration LONGEST_LOOKUP = Duration.ofSeconds(5);
  private static final Pattern ADDRESS = Pattern.compile("\\[.*]|(\\d{1,3}\\.){3}\\d{1,3}");

  /** Its threads end when they are idle. */
  private static final HostNames NAMES = new HostNames(InetAddress::getAllByName);

  private OutgoingUrl() {}

  public static void check(String url, String param, boolean livemode, AddressPolicy policy) {
    URI uri;
    try {
      uri = new URI(url);
    } catch (URISyntaxException malformed) {
      throw Refusal.invalid(param, "is not a URL: " + malformed.getReason());
    }
    boolean isHttps = "https".equalsIgnoreCase(uri.getScheme());
    if (!(isHttps || "http".equalsIgnoreCase(uri.getScheme()))
        || uri.getHost() == null
        || uri.getPort() > 65_535
        || uri.getPort() == 0) {
      throw Refusal.invalid(param, "must be an http or https URL with a valid host and port");
    }
    if (livemode && !isHttps) {
      throw Refusal.invalid(param, "must use https in a live account");
    }
    if (uri.getUserInfo() != null) {
      throw Refusal.invalid(param, "must not hold a user name or password");
    }
    if (isRefused(uri.getHost(), policy)) {
      throw new Refusal(
          Refusal.Kind.VALIDATION_ERROR,
          "address_not_allowed",
          param
              + " names a private or reserved address. The operator can allow it with dunlin.egress.allow.",
          param);
    }
  }

  /** A name that does not resolve yet may do so by the first delivery. */
  private static boolean isRefused(String host, AddressPolicy policy) {
    List<InetAddress> addresses =
        ADDRESS.matcher(host).matches()
            ? parse(host)
            : OutsideCall.read(List.of("addresses", host), () -> lookUp(host));
    return !addresses.isEmpty() && addresses.stream().noneMatch(policy::permits);
  }

  private static List<InetAddress> parse(String address) {
    try {
      return List.of(InetAddress.getAllByName(address));
    } catch (UnknownHostException malformed) {
      return List.of();
    }
  }

  private static List<InetAddress> lookUp(String name) {
    CallGuard.requireNothingHeld("DNS");
    return NAMES
        .lookUp(name)
        .exceptionally(unresolved -> List.of())
        .completeOnTimeout(List.of(), LONGEST_LOOKUP.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }
}
