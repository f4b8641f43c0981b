package dev.dunlin.platform;

import java.util.Base64;
import java.util.HexFormat;
import javax.crypto.spec.SecretKeySpec;

/** One AES-256 key, and the name by which stored values and the operator know it. */
record MasterKey(String id, SecretKeySpec secret) {
  private static final int BYTES = 32;

  static MasterKey parse(String base64) {
    byte[] bytes = Base64.getDecoder().decode(base64.strip());
    if (bytes.length != BYTES) {
      throw new IllegalArgumentException();
    }
    return of(bytes);
  }

  static MasterKey of(byte[] bytes) {
    String id = HexFormat.of().formatHex(Digests.hmacSha256(bytes, "key id"), 0, 6);
    return new MasterKey(id, new SecretKeySpec(bytes, "AES"));
  }

  @Override
  public String toString() {
    return id;
  }
}
