package dev.dunlin.platform.http;

import dev.dunlin.platform.Refusal;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;

/**
 * Checks a URL that Dunlin is to call, when it is set. Each connection checks the address again.
 */
public final class OutgoingUrl {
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

  private static boolean isRefused(String host, AddressPolicy policy) {
    try {
      policy.resolve(host);
      return false;
    } catch (UnknownHostException unresolved) {
      // A name that does not resolve yet may do so by the first delivery.
      return unresolved instanceof AddressRefused;
    }
  }
}
