package dev.dunlin.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Encrypts stored secrets with the master key (AES-256-GCM). Each is bound to the row that owns it,
 * so one copied to another row does not open.
 */
@ApplicationScoped
public class SecretBox {
  private static final String VERSION = "v1:";
  private static final int KEY_BYTES = 32;
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;
  private static final SecureRandom RANDOM = new SecureRandom();

  private SecretKeySpec key;

  /** For the container, which then has the key read from the settings. */
  public SecretBox() {}

  SecretBox(byte[] masterKey) {
    key = new SecretKeySpec(masterKey, "AES");
  }

  @PostConstruct
  void readKey() {
    key =
        Settings.parse(
            "master.key",
            "",
            "the base64 of 32 random bytes",
            text -> {
              byte[] bytes = Base64.getDecoder().decode(text);
              if (bytes.length != KEY_BYTES) {
                throw new IllegalArgumentException();
              }
              return new SecretKeySpec(bytes, "AES");
            });
  }

  public String seal(String secret, String owner) {
    byte[] nonce = new byte[NONCE_BYTES];
    RANDOM.nextBytes(nonce);
    try {
      byte[] sealed = cipher(Cipher.ENCRYPT_MODE, nonce, owner).doFinal(secret.getBytes(UTF_8));
      byte[] stored =
          ByteBuffer.allocate(NONCE_BYTES + sealed.length).put(nonce).put(sealed).array();
      return VERSION + Base64.getEncoder().encodeToString(stored);
    } catch (GeneralSecurityException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  public String open(String sealed, String owner) {
    byte[] stored = Base64.getDecoder().decode(sealed.substring(VERSION.length()));
    try {
      Cipher cipher = cipher(Cipher.DECRYPT_MODE, stored, owner);
      return new String(cipher.doFinal(stored, NONCE_BYTES, stored.length - NONCE_BYTES), UTF_8);
    } catch (GeneralSecurityException wrongKey) {
      throw new IllegalStateException(
          "The master key (DUNLIN_MASTER_KEY) is not the one that this database's secrets were encrypted with.");
    }
  }

  /** A signature by a key that is derived from the master key and serves one purpose only. */
  public String sign(String purpose, String text) {
    byte[] derived = Digests.hmacSha256(key.getEncoded(), "signing key: ", purpose.getBytes(UTF_8));
    return HexFormat.of().formatHex(Digests.hmacSha256(derived, "", text.getBytes(UTF_8)));
  }

  private Cipher cipher(int mode, byte[] startsWithNonce, String owner)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, startsWithNonce, 0, NONCE_BYTES));
    cipher.updateAAD(owner.getBytes(UTF_8));
    return cipher;
  }
}
