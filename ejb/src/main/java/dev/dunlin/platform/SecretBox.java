package dev.dunlin.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;

/**
 * Encrypts stored secrets with the master key (AES-256-GCM). Each is bound to the row that owns it,
 * so one copied to another row does not open. A column that holds them must be a {@code
 * SealedColumn}, or a rotation would leave it behind.
 */
@ApplicationScoped
public class SecretBox {
  /** Values of this form do not name their key. */
  private static final String UNNAMED = "v1:";

  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;
  private static final SecureRandom RANDOM = new SecureRandom();

  /** The first seals, and all open. */
  private List<MasterKey> keys;

  /** For the container, which then has the keys read from the settings. */
  public SecretBox() {}

  SecretBox(byte[]... masterKeys) {
    keys = Arrays.stream(masterKeys).map(MasterKey::of).toList();
  }

  @PostConstruct
  void readKeys() {
    MasterKey sealing =
        Settings.parse("master.key", "", "the base64 of 32 random bytes", MasterKey::parse);
    List<MasterKey> others =
        Settings.parse(
            "other.master.keys",
            "",
            "keys that are each the base64 of 32 bytes, separated by commas",
            text ->
                Arrays.stream(text.split(",", -1))
                    .filter(key -> !key.isBlank())
                    .map(MasterKey::parse)
                    .toList());
    keys = Stream.concat(Stream.of(sealing), others.stream()).distinct().toList();
  }

  public String sealingKeyId() {
    return keys.get(0).id();
  }

  public List<String> keyIds() {
    return keys.stream().map(MasterKey::id).toList();
  }

  /** What every value that this node seals begins with. */
  public String prefix() {
    return prefixOf(keys.get(0));
  }

  public String seal(String secret, String owner) {
    byte[] nonce = new byte[NONCE_BYTES];
    RANDOM.nextBytes(nonce);
    try {
      byte[] sealed =
          cipher(Cipher.ENCRYPT_MODE, keys.get(0), nonce, owner).doFinal(secret.getBytes(UTF_8));
      byte[] stored =
          ByteBuffer.allocate(NONCE_BYTES + sealed.length).put(nonce).put(sealed).array();
      return prefix() + Base64.getEncoder().encodeToString(stored);
    } catch (GeneralSecurityException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  public String open(String sealed, String owner) {
    return keys.stream()
        .flatMap(key -> openWith(key, sealed, owner).stream())
        .findFirst()
        .orElseThrow(SecretBox::wrongKey);
  }

  /** The id of the key that opens it. */
  public String keyIdOf(String sealed, String owner) {
    return keys.stream()
        .filter(key -> openWith(key, sealed, owner).isPresent())
        .findFirst()
        .orElseThrow(SecretBox::wrongKey)
        .id();
  }

  /** A key that is derived from one of the master keys and serves one purpose only. */
  public byte[] signingKey(String keyId, String purpose) {
    MasterKey key = keys.stream().filter(held -> held.id().equals(keyId)).findFirst().orElseThrow();
    return Digests.hmacSha256(key.secret().getEncoded(), "signing key: ", purpose.getBytes(UTF_8));
  }

  private static Optional<String> openWith(MasterKey key, String sealed, String owner) {
    String prefix = sealed.startsWith(UNNAMED) ? UNNAMED : prefixOf(key);
    if (!sealed.startsWith(prefix)) {
      return Optional.empty();
    }
    byte[] stored = Base64.getDecoder().decode(sealed.substring(prefix.length()));
    try {
      Cipher cipher = cipher(Cipher.DECRYPT_MODE, key, stored, owner);
      return Optional.of(
          new String(cipher.doFinal(stored, NONCE_BYTES, stored.length - NONCE_BYTES), UTF_8));
    } catch (GeneralSecurityException anotherKeyOrOwner) {
      return Optional.empty();
    }
  }

  private static String prefixOf(MasterKey key) {
    return "v2:" + key.id() + ":";
  }

  private static IllegalStateException wrongKey() {
    return new IllegalStateException(
        "The master key (DUNLIN_MASTER_KEY) is not the one that this database's secrets were encrypted with, nor is any of DUNLIN_OTHER_MASTER_KEYS.");
  }

  private static Cipher cipher(int mode, MasterKey key, byte[] startsWithNonce, String owner)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(
        mode, key.secret(), new GCMParameterSpec(TAG_BITS, startsWithNonce, 0, NONCE_BYTES));
    cipher.updateAAD(owner.getBytes(UTF_8));
    return cipher;
  }
}
