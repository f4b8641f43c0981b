package dev.dunlin.cli.host;

import java.security.SecureRandom;
import java.util.Base64;

/** Generates keys and passwords. */
public final class Secrets {
  private static final String ALPHANUMERICS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
  private static final SecureRandom RANDOM = new SecureRandom();

  private Secrets() {}

  public static String masterKey() {
    return base64Key();
  }

  public static String webhookSecret() {
    return "whsec_" + base64Key();
  }

  public static String operatorKey() {
    return "op_" + alphanumerics(40);
  }

  public static String password() {
    return alphanumerics(32);
  }

  private static String base64Key() {
    byte[] key = new byte[32];
    RANDOM.nextBytes(key);
    return Base64.getEncoder().encodeToString(key);
  }

  private static String alphanumerics(int length) {
    StringBuilder text = new StringBuilder(length);
    RANDOM
        .ints(length, 0, ALPHANUMERICS.length())
        .forEach(i -> text.append(ALPHANUMERICS.charAt(i)));
    return text.toString();
  }
}
