package dev.dunlin.platform.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only literals are judged here; nothing is looked up or called. */
class AddressPolicyTest {
  private static final AddressPolicy PUBLIC_ONLY = new AddressPolicy("");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0.0.0",
        "10.255.255.255",
        "100.64.0.0",
        "127.0.0.1",
        "169.254.0.1",
        "172.16.0.0",
        "172.31.255.255",
        "192.168.0.1",
        "198.19.0.1",
        "224.0.0.1",
        "255.255.255.255",
        "::",
        "::1",
        "::10.0.0.1",
        "fc00::1",
        "fd00::1",
        "fe80::1",
        "ff02::1",
        "2001::1",
        "2001:db8::1",
        "64:ff9b::10.0.0.1",
        "64:ff9b:1::1",
        "2002:a00:1::"
      })
  void privateAndReservedAddressesAreRefused(String literal) throws UnknownHostException {
    assertThat(PUBLIC_ONLY.permits(InetAddress.getByName(literal))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9.255.255.255",
        "11.0.0.0",
        "100.128.0.0",
        "172.15.255.255",
        "172.32.0.0",
        "223.255.255.255",
        "2600::1",
        "64:ff9b::11.0.0.0"
      })
  void theirPublicNeighboursAreNot(String literal) throws UnknownHostException {
    assertThat(PUBLIC_ONLY.permits(InetAddress.getByName(literal))).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "10.1.255.255, true",
    "10.2.0.0, false",
    "127.0.0.1, true",
    "127.0.0.2, false",
    "fd12::1, true",
    "fc00::1, false"
  })
  void anAllowedRangeOpensJustItself(String literal, boolean permitted)
      throws UnknownHostException {
    assertThat(
            new AddressPolicy("10.1.0.0/16, 127.0.0.1,fd00::/8")
                .permits(InetAddress.getByName(literal)))
        .isEqualTo(permitted);
  }

  @Property(seed = "6", tries = 1000)
  void aMappedAddressIsJudgedAsTheOneItStandsFor(
      @ForAll byte first, @ForAll byte second, @ForAll short rest) throws UnknownHostException {
    byte[] plain = ByteBuffer.allocate(4).put(first).put(second).putShort(rest).array();
    byte[] mapped = ByteBuffer.allocate(16).putLong(0).putInt(0xffff).put(plain).array();

    assertThat(PUBLIC_ONLY.permits(Inet6Address.getByAddress(null, mapped, 0)))
        .isEqualTo(PUBLIC_ONLY.permits(InetAddress.getByAddress(plain)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"10.0.0.0/33", "10.0.0.0/-1", "10.0.0.0/", "10.0.0/8", "localhost", "::/129"})
  void aMalformedRangeIsAnError(String range) {
    assertThatThrownBy(() -> new AddressPolicy(range)).isInstanceOf(IllegalArgumentException.class);
  }
}
