package dev.dunlin.platform.http;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;

/** The connections' own resolver. It never blocks, and gives out permitted addresses only. */
final class GuardedResolver extends SystemDefaultDnsResolver {
  private final Egress egress;
  private final HostNames names;

  GuardedResolver(Egress egress, HostNames names) {
    this.egress = egress;
    this.names = names;
  }

  /** Completes once a connection for a call to the host can be opened without waiting for DNS. */
  CompletableFuture<?> prepare(String host) {
    if (egress.proxy().isEmpty()) {
      return names.lookUp(host);
    }
    // The proxy chooses among the addresses, and may know names that this network does not.
    return names
        .lookUp(host)
        .exceptionally(unresolved -> List.of())
        .thenCompose(
            addresses -> {
              if (!addresses.stream().allMatch(egress.policy()::permits)) {
                throw new CompletionException(new AddressRefused(host));
              }
              return names.lookUp(egress.proxy().orElseThrow().getHost());
            });
  }

  /** With a proxy every connection goes to it, and it is the operator's own choice. */
  @Override
  public InetAddress[] resolve(String host) throws UnknownHostException {
    List<InetAddress> addresses = names.known(host);
    return egress.proxy().isPresent()
        ? addresses.toArray(InetAddress[]::new)
        : egress.policy().permitted(host, addresses);
  }
}
