package dev.dunlin.platform.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.UnknownHostException;
import org.junit.jupiter.api.Test;

/** The addresses are only judged, and never called. */
class DirectEgressTest {
  @Test
  void onlyPermittedAddressesAreGivenOut() throws UnknownHostException {
    assertThat(egress("", "").resolve("broker.test"))
        .extracting(InetAddress::getHostAddress)
        .containsExactly("93.184.216.34");
  }

  @Test
  void onlyListedRangesBypassTheProxy() throws UnknownHostException {
    String proxy = "http://proxy.test:3128";

    assertThat(egress("10.0.0.0/8", proxy).resolve("broker.test"))
        .extracting(InetAddress::getHostAddress)
        .containsExactly("10.1.2.3");
    assertThatThrownBy(() -> egress("", proxy).resolve("broker.test"))
        .isInstanceOf(AddressRefused.class)
        .hasMessageContaining("dunlin.egress.proxy");
  }

  private static DirectEgress egress(String allowed, String proxy) {
    return new DirectEgress(
        new Egress(new AddressPolicy(allowed), Egress.trusting(""), Egress.proxyAt(proxy)),
        host ->
            new InetAddress[] {
              InetAddress.getByName("10.1.2.3"), InetAddress.getByName("93.184.216.34")
            });
  }
}
