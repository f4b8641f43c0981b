package dev.dunlin.mandate;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Refusal;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.NoSuchAlgorithmException;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** The Ed25519 signature with which a merchant asks for a charge. */
public final class ChargeSignature {
  private static final String HEADER = "X-Signature";
  private static final int SIGNATURE_BYTES = 64;

  /** What X.509 puts before a key's 32 bytes. It is 12 bytes, so base64 texts can be joined. */
  private static final String X509_PREFIX = "MCowBQYDK2VwAyEA";

  private static final int BARE_KEY_LENGTH = 44;

  private ChargeSignature() {}

  /** The key is base64, of its 32 bytes or of its X.509 form. */
  public static void verify(
      String key, @Nullable String header, String subscriptionId, long amountAtom, long nonce) {
    String text = subscriptionId + "." + amountAtom + "." + nonce;
    if (header == null) {
      throw unauthenticated(
          "signature_missing", "is required, since the account has a charge_signing_key", text);
    }
    if (!matches(key, decode(header), text)) {
      throw unauthenticated(
          "signature_invalid", "is not the charge_signing_key's signature of " + text, text);
    }
  }

  private static byte[] decode(String header) {
    byte[] signature;
    try {
      signature = Base64.getDecoder().decode(header);
    } catch (IllegalArgumentException notBase64) {
      signature = new byte[0];
    }
    if (signature.length != SIGNATURE_BYTES) {
      throw Refusal.invalid(HEADER, "must be the 64 bytes of an Ed25519 signature, in base64");
    }
    return signature;
  }

  private static boolean matches(String key, byte[] signature, String text) {
    byte[] encoded =
        Base64.getDecoder().decode(key.length() == BARE_KEY_LENGTH ? X509_PREFIX + key : key);
    try {
      Signature verifier = Signature.getInstance("Ed25519");
      verifier.initVerify(
          KeyFactory.getInstance("Ed25519").generatePublic(new X509EncodedKeySpec(encoded)));
      verifier.update(text.getBytes(UTF_8));
      return verifier.verify(signature);
    } catch (NoSuchAlgorithmException missing) {
      throw new IllegalStateException(missing);
    } catch (GeneralSecurityException notOnTheCurve) {
      return false;
    }
  }

  private static Refusal unauthenticated(String code, String problem, String text) {
    return new Refusal(
            Refusal.Kind.AUTHENTICATION_ERROR, code, HEADER + " " + problem + ".", HEADER)
        .with("signed_text", text);
  }
}
