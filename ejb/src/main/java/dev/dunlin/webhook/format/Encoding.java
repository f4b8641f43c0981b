package dev.dunlin.webhook.format;

import java.util.Base64;
import java.util.HexFormat;

/** How a signature's bytes are written. */
public enum Encoding {
  HEX,
  BASE64;

  String write(byte[] bytes) {
    return this == HEX
        ? HexFormat.of().formatHex(bytes)
        : Base64.getEncoder().encodeToString(bytes);
  }

  /** Text in another encoding gives no bytes, which match no signature. */
  byte[] read(String text) {
    try {
      return this == HEX ? HexFormat.of().parseHex(text) : Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException unreadable) {
      return new byte[0];
    }
  }
}
