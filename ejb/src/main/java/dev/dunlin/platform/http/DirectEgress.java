package dev.dunlin.platform.http;

import dev.dunlin.platform.outside.CallGuard;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import javax.net.ssl.SSLContext;

/** The egress rules for connections that are not HTTP, and so cannot go through the proxy. */
public final class DirectEgress {
  private final Egress egress;
  private final HostNames.Lookup lookup;

  DirectEgress(Egress egress, HostNames.Lookup lookup) {
    this.egress = egress;
    this.lookup = lookup;
  }

  /** The host's permitted addresses. Where there is a proxy, only listed ranges may bypass it. */
  public InetAddress[] resolve(String host) throws UnknownHostException {
    CallGuard.requireNothingHeld("DNS");
    List<InetAddress> addresses = List.of(lookup.addresses(host));
    if (egress.proxy().isEmpty()) {
      return egress.policy().permitted(host, addresses);
    }
    InetAddress[] listed =
        addresses.stream().filter(egress.policy()::isListed).toArray(InetAddress[]::new);
    if (listed.length == 0) {
      throw new AddressRefused(
          host, "cannot be reached through dunlin.egress.proxy, and is not in dunlin.egress.allow");
    }
    return listed;
  }

  /** Trusts what outgoing HTTP calls trust. */
  public SSLContext tls() {
    return egress.tls();
  }
}
