package dev.dunlin.platform.http;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;

/**
 * Which addresses outgoing calls may reach: public ones, and the ranges that the operator allows.
 */
public final class AddressPolicy {
  private static final List<AddressRange> NOT_PUBLIC =
      ranges(
          "0.0.0.0/8, 10.0.0.0/8, 100.64.0.0/10, 127.0.0.0/8, 169.254.0.0/16, 172.16.0.0/12, 192.0.0.0/24, 192.0.2.0/24, 192.88.99.0/24, 192.168.0.0/16, 198.18.0.0/15, 198.51.100.0/24, 203.0.113.0/24, 224.0.0.0/3, 2001::/23, 2001:db8::/32, 3fff::/20");
  private static final AddressRange GLOBAL_IPV6 = new AddressRange("2000::/3");
  private static final AddressRange NAT64 = new AddressRange("64:ff9b::/96");
  private static final AddressRange SIX_TO_FOUR = new AddressRange("2002::/16");
  private static final byte[] MAPPED_PREFIX = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1};

  private final List<AddressRange> allowed;

  /** Takes CIDR ranges separated by commas. */
  public AddressPolicy(String allowedRanges) {
    allowed = ranges(allowedRanges);
  }

  public boolean permits(InetAddress target) {
    byte[] address = embeddedIpv4(target.getAddress());
    boolean isPublic =
        (address.length == 4 || GLOBAL_IPV6.contains(address))
            && NOT_PUBLIC.stream().noneMatch(range -> range.contains(address));
    return isPublic || isListed(target);
  }

  /** Whether the operator has allowed it by its range. */
  boolean isListed(InetAddress target) {
    byte[] address = embeddedIpv4(target.getAddress());
    return allowed.stream().anyMatch(range -> range.contains(address));
  }

  InetAddress[] permitted(String host, List<InetAddress> addresses) throws AddressRefused {
    InetAddress[] permitted = addresses.stream().filter(this::permits).toArray(InetAddress[]::new);
    if (permitted.length == 0) {
      throw new AddressRefused(host);
    }
    return permitted;
  }

  /** An IPv6 address that stands for an IPv4 one is judged as that one. */
  private static byte[] embeddedIpv4(byte[] address) {
    if (address.length == 16
        && (NAT64.contains(address) || Arrays.equals(address, 0, 12, MAPPED_PREFIX, 0, 12))) {
      return Arrays.copyOfRange(address, 12, 16);
    }
    return SIX_TO_FOUR.contains(address) ? Arrays.copyOfRange(address, 2, 6) : address;
  }

  private static List<AddressRange> ranges(String list) {
    return Arrays.stream(list.split(","))
        .filter(range -> !range.isBlank())
        .map(AddressRange::new)
        .toList();
  }
}
