package dev.dunlin.platform;

import java.util.regex.Pattern;

/** Takes what is shaped like a key, a signing secret or a link's signature out of text. */
public final class SecretRedaction {
  private static final Pattern SECRET =
      Pattern.compile(
          "([sr]k_(?:test|live)_|whsec_)[\\w+/=%-]{8,}+"
              + "|(?<![a-z])(op_)[\\w+/=%-]{32,}+"
              + "|(\\.)[0-9a-f]{64}");

  private SecretRedaction() {}

  /** The prefix stays, so that the reader sees what was sent in the wrong place. */
  public static String of(String text) {
    return SECRET.matcher(text).replaceAll("$1$2$3[redacted]");
  }
}
