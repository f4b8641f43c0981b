package dev.dunlin.inbound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.fuzz.FuzzTarget;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.http.AddressRanges;
import java.util.List;

/**
 * A CIDR range is refused, or holds its own address. X-Forwarded-For never changes the address that
 * a trusted proxy has seen, or that of a peer who is no such proxy.
 */
public final class AddressTarget implements FuzzTarget {

  private static final AddressRanges PROXIES = TrustedProxies.parse("10.0.0.0/8");
  private static final String CLIENT = "192.0.2.7";

  @Override
  public List<String> seeds() {
    return List.of(
        "10.1.2.3/8",
        "255.255.255.255",
        "2001:db8::1/64",
        "::ffff:10.0.0.1/0",
        "fe80::1%1",
        "[2001:db8::1]:443, 10.0.0.2:80");
  }

  @Override
  public void check(byte[] input) {
    String text = FuzzTarget.text(input);
    assertThat(TrustedProxies.client(PROXIES, CLIENT, text)).isEqualTo(CLIENT);
    assertThat(TrustedProxies.client(PROXIES, "10.0.0.1", text + ", " + CLIENT)).isEqualTo(CLIENT);
    PROXIES.containsLiteral(TrustedProxies.client(PROXIES, "10.0.0.1", text));
    AddressRanges range;
    try {
      range = AddressRanges.checked(List.of(text), "ranges");
    } catch (Refusal refused) {
      return;
    }
    assertThat(range.containsLiteral(text.strip().split("/", 2)[0])).isTrue();
  }
}
