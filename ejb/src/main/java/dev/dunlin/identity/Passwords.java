package dev.dunlin.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Ids;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.HexFormat;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/** Salted PBKDF2. A hash names its own cost, so the cost can rise without ending older ones. */
public final class Passwords {
  public static final int SHORTEST = 12;
  public static final int LONGEST = 200;

  private static final String SCHEME = "pbkdf2-sha512";
  private static final int ITERATIONS = 220_000;

  private Passwords() {}

  static String hash(String password) {
    return hash(password, ITERATIONS, Ids.random(26));
  }

  /** Takes as long when there is no hash, so that the time does not tell which users exist. */
  static boolean matches(String password, @Nullable String stored) {
    if (stored == null) {
      hash(password);
      return false;
    }
    String[] parts = stored.split(":", -1);
    return MessageDigest.isEqual(
        stored.getBytes(UTF_8),
        hash(password, Integer.parseInt(parts[1]), parts[2]).getBytes(UTF_8));
  }

  private static String hash(String password, int iterations, String salt) {
    // Keyboards compose an accented letter in different ways.
    char[] normal = Normalizer.normalize(password, Normalizer.Form.NFKC).toCharArray();
    try {
      byte[] key =
          SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
              .generateSecret(new PBEKeySpec(normal, salt.getBytes(UTF_8), iterations, 256))
              .getEncoded();
      return String.join(
          ":", SCHEME, Integer.toString(iterations), salt, HexFormat.of().formatHex(key));
    } catch (GeneralSecurityException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
