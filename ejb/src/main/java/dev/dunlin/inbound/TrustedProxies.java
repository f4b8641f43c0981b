package dev.dunlin.inbound;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.Settings;
import dev.dunlin.platform.http.AddressRanges;
import jakarta.annotation.PostConstruct;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the address that a request came from. It starts eagerly, so a bad setting stops the start.
 */
@Singleton
@Startup
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class TrustedProxies {
  private AddressRanges proxies;

  @PostConstruct
  void readSetting() {
    proxies =
        Settings.parse(
            "trusted.proxies", "", "CIDR ranges separated by commas", TrustedProxies::parse);
  }

  public String client(String peer, @Nullable String forwardedFor) {
    return client(proxies, peer, forwardedFor);
  }

  /**
   * Each proxy appends its own peer, so the list is believed from its end, while proxies wrote it.
   */
  static String client(AddressRanges proxies, String peer, @Nullable String forwardedFor) {
    String[] hops = forwardedFor == null ? new String[0] : forwardedFor.split(",", -1);
    String client = bare(peer);
    for (int i = hops.length - 1; i >= 0 && proxies.containsLiteral(client); i--) {
      client = bare(hops[i]);
    }
    return client;
  }

  static AddressRanges parse(String setting) {
    try {
      return AddressRanges.checked(
          setting.isBlank() ? List.of() : List.of(setting.split(",", -1)), "");
    } catch (Refusal unreadable) {
      throw new IllegalArgumentException(unreadable);
    }
  }

  /** Without brackets, a port or a zone. */
  private static String bare(String address) {
    return address
        .strip()
        .replaceFirst("^\\[(.*)](:\\d+)?$", "$1")
        .replaceFirst("^([\\d.]+):\\d+$", "$1")
        .replaceFirst("%.*", "");
  }
}
