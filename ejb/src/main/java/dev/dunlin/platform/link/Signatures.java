package dev.dunlin.platform.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Digests;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.json.Json;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/**
 * Signs links and forms. What was signed under an earlier master key stays good, since the signing
 * keys that were derived from it are stored. They open nothing that it sealed.
 */
@ApplicationScoped
public class Signatures {
  public static final String CONSOLE_FORMS = "console forms";

  private static final List<String> PURPOSES =
      Stream.concat(Stream.of(CONSOLE_FORMS), Arrays.stream(LinkKind.values()).map(LinkKind::path))
          .toList();

  @Inject SecretBox box;
  @Inject Transactions transactions;
  @Inject Sql sql;

  public String sign(String purpose, String text) {
    if (!PURPOSES.contains(purpose)) {
      throw new IllegalArgumentException("No key is kept through a rotation for " + purpose);
    }
    return signWith(box.signingKey(box.sealingKeyId(), purpose), text);
  }

  /** Stored keys are read each time, so that one that is forgotten ends on all nodes at once. */
  public boolean isGenuine(String purpose, String text, String signature) {
    return same(sign(purpose, text), signature)
        || transactions.call(CallContext.SYSTEM, this::otherKeys).stream()
            .filter(keys -> keys.has(purpose))
            .map(keys -> HexFormat.of().parseHex(keys.required(purpose).asString()))
            .anyMatch(key -> same(signWith(key, text), signature));
  }

  public String sealedSigningKeys(String keyId) {
    Map<String, String> keys = new TreeMap<>();
    PURPOSES.forEach(
        purpose -> keys.put(purpose, HexFormat.of().formatHex(box.signingKey(keyId, purpose))));
    return box.seal(Json.write(keys), keyId);
  }

  private List<ObjectNode> otherKeys() {
    return sql.list(
        "select sealed_signing_keys, id from master_key where id <> ?",
        row -> Json.object(box.open(row.getString(1), row.getString(2))),
        box.sealingKeyId());
  }

  private static String signWith(byte[] key, String text) {
    return HexFormat.of().formatHex(Digests.hmacSha256(key, "", text.getBytes(UTF_8)));
  }

  private static boolean same(String expected, String given) {
    return MessageDigest.isEqual(expected.getBytes(UTF_8), given.getBytes(UTF_8));
  }
}
