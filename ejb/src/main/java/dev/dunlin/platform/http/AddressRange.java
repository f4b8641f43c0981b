package dev.dunlin.platform.http;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;

/** An IPv4 or IPv6 range in CIDR notation. */
final class AddressRange {
  private final BigInteger network;
  private final int addressBytes;
  private final int hostBits;

  /** A bare address is a range of one. */
  AddressRange(String cidr) {
    String[] parts = cidr.strip().split("/", 2);
    byte[] address = literal(parts[0]);
    addressBytes = address.length;
    hostBits = parts.length == 1 ? 0 : addressBytes * 8 - Integer.parseInt(parts[1]);
    if (hostBits < 0 || hostBits > addressBytes * 8) {
      throw new IllegalArgumentException("Not a range: " + cidr);
    }
    network = new BigInteger(1, address).shiftRight(hostBits);
  }

  boolean contains(byte[] address) {
    return address.length == addressBytes
        && new BigInteger(1, address).shiftRight(hostBits).equals(network);
  }

  static byte[] literal(String text) {
    boolean isIpv4 = text.matches("((25[0-5]|2[0-4]\\d|1?\\d?\\d)(\\.(?!$)|$)){4}");
    try {
      // In brackets, anything but an IPv6 literal is refused rather than looked up.
      return InetAddress.getByName(isIpv4 ? text : "[" + text + "]").getAddress();
    } catch (UnknownHostException notAnAddress) {
      throw new IllegalArgumentException("Not an address: " + text, notAnAddress);
    }
  }
}
