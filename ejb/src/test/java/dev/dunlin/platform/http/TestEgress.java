package dev.dunlin.platform.http;

import java.net.InetAddress;
import java.util.Optional;

/** Egress rules for the tests of other packages. */
public final class TestEgress {
  private TestEgress() {}

  public static DirectEgress toLoopback() {
    return new DirectEgress(
        new Egress(new AddressPolicy("127.0.0.1/32"), Egress.trusting(""), Optional.empty()),
        InetAddress::getAllByName);
  }
}
