package dev.dunlin.platform.http;

import java.net.UnknownHostException;

/** A host has only addresses that outgoing calls may not reach. */
public final class AddressRefused extends UnknownHostException {
  private static final long serialVersionUID = 1L;

  AddressRefused(String host) {
    this(host, "is a private or reserved address, and not in dunlin.egress.allow");
  }

  AddressRefused(String host, String why) {
    super(host + " " + why);
  }
}
