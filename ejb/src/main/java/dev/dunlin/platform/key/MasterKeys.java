package dev.dunlin.platform.key;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.platform.link.Signatures;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Records which keys the database and the running nodes depend on. Call it in a transaction. */
@ApplicationScoped
public class MasterKeys {
  /**
   * A key that Dunlin has sealed with.
   *
   * @param retiredAt since when nothing stored has needed it
   */
  public record MasterKeyView(
      String id,
      String object,
      Instant createdAt,
      @Nullable Instant retiredAt,
      int sealingNodeCount,
      int holdingNodeCount)
      implements ApiObject {}

  static final String KEY_CHECK = "master key check";

  /** Four missed reports. */
  private static final String RUNNING = "seen_at > now() - interval '45 seconds'";

  private final String holderId = Ids.next("node");

  @Inject Sql sql;
  @Inject SecretBox box;
  @Inject Signatures signatures;

  /** Refuses keys with which this node, or another, would meet a value that it cannot open. */
  public void join() {
    sql.update(
        "insert into installation (key_check) values (?) on conflict do nothing",
        box.seal(KEY_CHECK, KEY_CHECK));
    String checked = box.keyIdOf(lock(), KEY_CHECK);
    List<String> lacking =
        sql.texts(
            "select id from master_key where retired_at is null and id <> all(?)", box.keyIds());
    if (!lacking.isEmpty()) {
      throw new IllegalStateException(
          "The database still needs the master key with the id "
              + String.join(" and ", lacking)
              + ". Give it in DUNLIN_OTHER_MASTER_KEYS or DUNLIN_MASTER_KEY.");
    }
    if (!sql.texts(
            "select id from master_key_holder where ? <> all(key_ids) and " + RUNNING,
            box.sealingKeyId())
        .isEmpty()) {
      throw new IllegalStateException(
          "A running node could not open what this DUNLIN_MASTER_KEY seals. First give every node"
              + " the key in DUNLIN_OTHER_MASTER_KEYS. A killed node counts for 45 seconds.");
    }
    sql.update("delete from master_key_holder where not " + RUNNING);
    use(checked);
    report();
  }

  /** A node that was taken for dead thereby brings its key back into use. */
  void report() {
    sql.update(
        """
        insert into master_key_holder (id, sealing_key_id, key_ids) values (?, ?, ?)
        on conflict (id) do update set seen_at = now()
        """,
        holderId,
        box.sealingKeyId(),
        box.keyIds());
    use(box.sealingKeyId());
  }

  /** On a connection of its own, since a server that is stopping may refuse calls to EJBs. */
  void leave(DataSource database) throws SQLException {
    try (Connection connection = database.getConnection();
        PreparedStatement delete =
            connection.prepareStatement("delete from master_key_holder where id = ?")) {
      connection.setAutoCommit(true);
      delete.setString(1, holderId);
      delete.executeUpdate();
    }
  }

  List<MasterKeyView> list() {
    return sql.list(
        """
        select master_key.id, created_at, retired_at,
               count(*) filter (where sealing_key_id = master_key.id) as sealing, count(holder.id) as holding
        from master_key left join master_key_holder holder on master_key.id = any(key_ids) and %s
        group by master_key.id order by created_at desc, master_key.id
        """
            .formatted(RUNNING),
        row ->
            new MasterKeyView(
                row.getString("id"),
                "master_key",
                Sql.time(row, "created_at").truncatedTo(ChronoUnit.SECONDS),
                Optional.ofNullable(Sql.timeOrNull(row, "retired_at"))
                    .map(time -> time.truncatedTo(ChronoUnit.SECONDS))
                    .orElse(null),
                row.getInt("sealing"),
                row.getInt("holding")));
  }

  /** Ends the links and forms that were signed under a retired key. */
  public Deleted forget(String id) {
    MasterKeyView key =
        list().stream()
            .filter(known -> known.id().equals(id))
            .findFirst()
            .orElseThrow(() -> Refusal.notFound("master key", id, null));
    if (sql.update("delete from master_key where id = ? and retired_at is not null", id) == 0) {
      throw Refusal.conflict("key_in_use", "The key is not retired, so it cannot be forgotten.");
    }
    return Deleted.of(key);
  }

  boolean allNodesSealAlike() {
    return sql.texts(
            "select id from master_key_holder where sealing_key_id <> ? and " + RUNNING,
            box.sealingKeyId())
        .isEmpty();
  }

  /** Cheap, unlike looking at every value. */
  boolean othersAreInUse() {
    return !sql.texts(
            """
            select id from master_key where retired_at is null and id <> ?
            union all select key_check from installation where not starts_with(key_check, ?)
            """,
            box.sealingKeyId(),
            box.prefix())
        .isEmpty();
  }

  void retireOthers() {
    sql.update(
        "update master_key set retired_at = now() where retired_at is null and id <> ?",
        box.sealingKeyId());
  }

  /** Keeps nodes from joining until the transaction ends. Returns the sealed check. */
  String lock() {
    return sql.texts("select key_check from installation for update").get(0);
  }

  private void use(String keyId) {
    if (sql.texts("select id from master_key where id = ? and retired_at is null", keyId)
        .isEmpty()) {
      sql.update(
          "insert into master_key (id, sealed_signing_keys) values (?, ?) on conflict (id) do update set retired_at = null",
          keyId,
          signatures.sealedSigningKeys(keyId));
    }
  }
}
