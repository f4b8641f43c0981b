package dev.dunlin.platform.http;

import dev.dunlin.platform.Refusal;
import java.util.ArrayList;
import java.util.List;

/** CIDR ranges that a user has given, such as those that a webhook may come from. */
public final class AddressRanges {
  private final List<AddressRange> ranges;

  private AddressRanges(List<AddressRange> ranges) {
    this.ranges = ranges;
  }

  /** Refuses the first entry that is no address or range. */
  public static AddressRanges checked(List<String> cidrs, String param) {
    List<AddressRange> ranges = new ArrayList<>();
    for (String cidr : cidrs) {
      try {
        ranges.add(new AddressRange(cidr));
      } catch (IllegalArgumentException unreadable) {
        throw Refusal.invalid(
            param + "[" + ranges.size() + "]", "must be an IP address or a CIDR range");
      }
    }
    return new AddressRanges(ranges);
  }

  /** Text that is no IP address is in no range, and is never looked up. */
  public boolean containsLiteral(String address) {
    try {
      byte[] bytes = AddressRange.literal(address);
      return ranges.stream().anyMatch(range -> range.contains(bytes));
    } catch (IllegalArgumentException notAnAddress) {
      return false;
    }
  }
}
