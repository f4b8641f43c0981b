package dev.dunlin.platform.key;

import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.logging.Logger;

/**
 * Seals everything again under the key that all nodes seal with. Each value names its key, so the
 * work needs no record of its progress, and any node can go on with it or join in.
 */
@ApplicationScoped
public class Rotation {
  /** Where a rotation stands. Only when it is complete may other keys be dropped. */
  public enum RotationStatus {
    WAITING_FOR_NODES,
    RESEALING,
    COMPLETE
  }

  /**
   * The master keys, as the answering node sees them.
   *
   * @param left by column, how many stored values are not under {@code sealingKeyId}
   */
  public record RotationView(
      String object,
      RotationStatus status,
      String sealingKeyId,
      List<MasterKeys.MasterKeyView> keys,
      long leftCount,
      Map<String, Long> left) {}

  private record Value(String place, String sealed, String owner) {}

  private static final Logger LOG = Logger.getLogger(Rotation.class.getName());
  private static final int PAGES_A_BATCH = 1000;
  private static final int VALUES_A_BATCH = 200;
  private static final Duration LONGEST_REQUEST = Duration.ofSeconds(10);

  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject SecretBox box;
  @Inject MasterKeys keys;

  /** Reads every sealed value. Call it in a transaction. */
  public RotationView view() {
    Map<String, Long> left = left();
    long count = left.values().stream().mapToLong(Long::longValue).sum();
    RotationStatus status = RotationStatus.COMPLETE;
    if (!keys.allNodesSealAlike()) {
      status = RotationStatus.WAITING_FOR_NODES;
    } else if (count > 0 || keys.othersAreInUse()) {
      status = RotationStatus.RESEALING;
    }
    return new RotationView("master_keys", status, box.sealingKeyId(), keys.list(), count, left);
  }

  /** Works for a few seconds, whether or not a rotation is known to be under way. */
  public RotationView resealSome() {
    long deadline = System.nanoTime() + LONGEST_REQUEST.toNanos();
    reseal(() -> System.nanoTime() - deadline < 0);
    return view();
  }

  void reseal(BooleanSupplier mayGoOn) {
    for (SealedColumn column : SealedColumn.ALL) {
      long pages = transactions.call(CallContext.SYSTEM, () -> pagesOf(column));
      for (long page = 0; page < pages; page += PAGES_A_BATCH) {
        String end = "(" + (page + PAGES_A_BATCH) + ",0)";
        Optional<String> next = Optional.of("(" + page + ",0)");
        while (next.isPresent()) {
          if (!mayGoOn.getAsBoolean()
              || !transactions.call(CallContext.SYSTEM, keys::allNodesSealAlike)) {
            return;
          }
          String after = next.get();
          next = transactions.call(CallContext.SYSTEM, () -> resealBatch(column, after, end));
        }
      }
    }
    transactions.run(CallContext.SYSTEM, this::retireIfDone);
  }

  /**
   * Walks the table by its pages, which needs no index. A row that is in use is left for the next
   * pass. Returns where to go on, if there may be more before the end.
   */
  private Optional<String> resealBatch(SealedColumn column, String after, String end) {
    List<Value> values =
        sql.list(
            """
            select ctid::text as place, %2$s, %3$s from %1$s
            where ctid > ?::tid and ctid < ?::tid and %4$s
            order by ctid limit ? for no key update skip locked
            """
                .formatted(
                    column.table(), column.column(), column.owner(), column.isUnderAnotherKey()),
            row -> new Value(row.getString(1), row.getString(2), row.getString(3)),
            after,
            end,
            box.prefix(),
            VALUES_A_BATCH);
    for (Value value : values) {
      resealed(column, value)
          .ifPresent(
              again ->
                  sql.update(
                      "update %s set %s = ? where ctid = ?::tid"
                          .formatted(column.table(), column.column()),
                      again,
                      value.place()));
    }
    return values.size() < VALUES_A_BATCH
        ? Optional.empty()
        : Optional.of(values.get(values.size() - 1).place());
  }

  private Optional<String> resealed(SealedColumn column, Value value) {
    try {
      return Optional.of(box.seal(box.open(value.sealed(), value.owner()), value.owner()));
    } catch (IllegalStateException | IllegalArgumentException unreadable) {
      LOG.warning(() -> "No master key opens " + column.name() + " of " + value.owner() + ".");
      return Optional.empty();
    }
  }

  private void retireIfDone() {
    if (keys.othersAreInUse() && left().values().stream().allMatch(count -> count == 0)) {
      keys.lock();
      if (keys.allNodesSealAlike()) {
        keys.retireOthers();
        LOG.info(() -> "Everything is sealed under the master key " + box.sealingKeyId() + ".");
      }
    }
  }

  private Map<String, Long> left() {
    Map<String, Long> left = new TreeMap<>();
    for (SealedColumn column : SealedColumn.ALL) {
      left.put(
          column.name(),
          number(
              "select count(*) from " + column.table() + " where " + column.isUnderAnotherKey(),
              box.prefix()));
    }
    return left;
  }

  private long pagesOf(SealedColumn column) {
    return number(
        "select pg_relation_size(?::regclass) / current_setting('block_size')::bigint",
        column.table());
  }

  private long number(String query, String parameter) {
    return sql.first(query, row -> row.getLong(1), parameter).orElseThrow();
  }
}
