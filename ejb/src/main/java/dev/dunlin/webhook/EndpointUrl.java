package dev.dunlin.webhook;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.http.AddressPolicy;
import dev.dunlin.platform.http.AddressRefused;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;

/** Checks an endpoint's URL when it is set. Each connection checks the address again. */
final class EndpointUrl {
  private EndpointUrl() {}

  static void check(String url, boolean livemode, AddressPolicy policy) {
    URI uri;
    try {
      uri = new URI(url);
    } catch (URISyntaxException malformed) {
      throw Refusal.invalid("url", "is not a URL: " + malformed.getReason());
    }
    boolean isHttps = "https".equalsIgnoreCase(uri.getScheme());
    if (!(isHttps || "http".equalsIgnoreCase(uri.getScheme()))
        || uri.getHost() == null
        || uri.getPort() > 65_535
        || uri.getPort() == 0) {
      throw Refusal.invalid("url", "must be an http or https URL with a valid host and port");
    }
    if (livemode && !isHttps) {
      throw Refusal.invalid("url", "must use https in a live account");
    }
    if (uri.getUserInfo() != null) {
      throw Refusal.invalid("url", "must not hold a user name or password");
    }
    if (isRefused(uri.getHost(), policy)) {
      throw new Refusal(
          Refusal.Kind.VALIDATION_ERROR,
          "address_not_allowed",
          "url names a private or reserved address. The operator can allow it with dunlin.egress.allow.",
          "url");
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
