package dev.dunlin.platform.account;

import dev.dunlin.platform.Digests;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.memory.ByteLimit;
import dev.dunlin.platform.memory.MemoryShare;
import dev.dunlin.platform.restore.RequestKey;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The stored answers to writes that carried an Idempotency-Key. A record commits with its effect,
 * so no crash can leave an effect that a retry would repeat.
 */
@ApplicationScoped
public class IdempotencyRecords {
  /** Whose key it is, the key, and a hash of the route and body that it was sent with. */
  public record Key(String owner, String text, String fingerprint) {
    /** What is stored, since a client may put personal data into its key. */
    String hash() {
      return Digests.sha256Hex(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  /** An HTTP status and a JSON body. */
  public record Answer(int status, String body) {}

  private record Stored(
      String fingerprint, boolean isBusy, int status, @Nullable String sealedBody) {}

  private static final int PRUNE_BATCH = 5000;

  @Inject Sql sql;
  @Inject SecretBox secrets;

  /** Takes the key, or returns its answer. It waits for a transaction that has just taken it. */
  public Optional<Answer> reserve(Key key) {
    if (sql.update(
            "insert into idempotency_record (owner, key, fingerprint) values (?, ?, ?) on conflict do nothing",
            key.owner(),
            key.hash(),
            key.fingerprint())
        == 1) {
      RequestKey.set(key.owner(), key.text());
      return Optional.empty();
    }
    MemoryShare.takeForRows(
        ByteLimit.total(
            sql.sizes(
                "select key, octet_length(sealed_body) from idempotency_record where owner = ? and key = ?",
                key.owner(),
                key.hash())));
    Stored stored =
        sql.first(
                "select fingerprint, busy_until > now(), status, sealed_body from idempotency_record where owner = ? and key = ?",
                row ->
                    new Stored(
                        row.getString(1), row.getBoolean(2), row.getInt(3), row.getString(4)),
                key.owner(),
                key.hash())
            .orElseThrow(IdempotencyRecords::inUse);
    if (!stored.fingerprint().equals(key.fingerprint())) {
      throw new Refusal(
          Refusal.Kind.CONFLICT,
          "idempotency_key_reused",
          "This Idempotency-Key was first used with another route or body.",
          "Idempotency-Key");
    }
    if (stored.isBusy()) {
      throw inUse();
    }
    String sealedBody = stored.sealedBody();
    if (sealedBody == null) {
      throw new Refusal(
          Refusal.Kind.CONFLICT,
          "idempotency_answer_erased",
          "This request has been carried out, and its answer was erased with a customer's personal data.",
          "Idempotency-Key");
    }
    return Optional.of(new Answer(stored.status(), secrets.open(sealedBody, key.owner())));
  }

  public List<String> keysAfter(String owner, String after, int limit) {
    return sql.texts(
        "select key from idempotency_record where owner = ? and key > ? order by key limit ?",
        owner,
        after,
        limit);
  }

  /** Changes a stored body. With none left, the key still keeps the request from being repeated. */
  public void redact(String owner, String key, Function<String, Optional<String>> edit) {
    for (String sealed :
        sql.texts(
            "select sealed_body from idempotency_record where owner = ? and key = ? and sealed_body is not null",
            owner,
            key)) {
      String body = secrets.open(sealed, owner);
      Optional<String> edited = edit.apply(body);
      if (!edited.equals(Optional.of(body))) {
        sql.update(
            "update idempotency_record set sealed_body = ? where owner = ? and key = ?",
            edited.map(text -> secrets.seal(text, owner)).orElse(null),
            owner,
            key);
      }
    }
  }

  /**
   * A provisional answer describes the effect before money has moved. It is replayed only if the
   * request has not replaced it within a minute, which means that its node has died.
   */
  public void store(Key key, Answer answer, boolean isProvisional) {
    sql.update(
        """
        update idempotency_record
        set status = ?, sealed_body = ?, busy_until = case when ? then now() + interval '1 minute' end
        where owner = ? and key = ?
        """,
        answer.status(),
        secrets.seal(answer.body(), key.owner()),
        isProvisional,
        key.owner(),
        key.hash());
  }

  /** Removes some records older than 48 hours, and tells whether more may be left. */
  public boolean pruneSome() {
    return PRUNE_BATCH
        == sql.update(
            """
        delete from idempotency_record where ctid = any(array(
          select ctid from idempotency_record where created_at < now() - interval '48 hours'
          limit ? for update skip locked))
        """,
            PRUNE_BATCH);
  }

  private static Refusal inUse() {
    return new Refusal(
        Refusal.Kind.CONFLICT,
        "idempotency_key_in_use",
        "A request with this Idempotency-Key is still running. Try again shortly.",
        "Idempotency-Key");
  }
}
