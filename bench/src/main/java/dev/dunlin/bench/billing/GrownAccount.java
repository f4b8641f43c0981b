package dev.dunlin.bench.billing;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.bench.harness.IdDigits;
import dev.dunlin.bench.harness.Node;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;

/**
 * Grows an account by copying, in SQL, its customers and all that they own. A copy's ids are the
 * originals' with an earlier time, so the first page of each list stays the same.
 */
public final class GrownAccount {
  private static final String COPIED_KINDS = "cus|pm|sub|si|in|il|ii|pi|ch|re|em|di|rdm|cn|evt|ed";

  /** Stands for the first five digits of an id's time, the last of which counts 18 minutes. */
  private static final String MARK = "@@@@@";

  /** Tables that are copied in one transaction, since their foreign keys are checked at its end. */
  private static final List<String> BILLING =
      List.of(
          "customer",
          "payment_method",
          "subscription",
          "invoice",
          "invoice_item",
          "payment_intent",
          "charge",
          "refund",
          "email",
          "discount",
          "redemption",
          "credit_note",
          "due_work");

  private static final List<String> HISTORY = List.of("event", "delivery", "delivery_attempt");

  private static final String OWNED = "account_id = '%s'";
  private static final Map<String, String> ONLY =
      Map.of(
          "due_work",
          OWNED + " and customer_id is not null",
          "event",
          OWNED + " and aggregate_id ~ '^(" + COPIED_KINDS + ")_'",
          "delivery_attempt",
          "delivery_id in (select id from delivery where " + OWNED + ")");

  /** Columns that differ from copy to copy in more than their ids. {@code n} counts the copies. */
  private static final Map<String, String> VARIED =
      Map.of(
          "customer.name", "name || '-' || n",
          "customer.email", "n || '.' || email",
          "invoice.sequence_number", "sequence_number + n * 1000",
          "invoice.number", "left(number, -6) || lpad((sequence_number + n * 1000)::text, 7, '0')",
          "credit_note.sequence_number", "sequence_number + n * 1000",
          "credit_note.number",
              "left(number, -6) || lpad((sequence_number + n * 1000)::text, 7, '0')");

  private static final Duration LONGEST_BOOKING = Duration.ofMinutes(15);
  private static final int POLL_MILLIS = 500;

  private final Node node;
  private final String id;
  private final long oldestTime;
  private int copies;

  private GrownAccount(Node node, String id, long oldestTime) {
    this.node = node;
    this.id = id;
    this.oldestTime = oldestTime;
  }

  public static GrownAccount of(Node node, String id, int mostSubscriptions) throws SQLException {
    for (List<String> tables : List.of(BILLING, HISTORY)) {
      for (String table : tables) {
        String columns =
            node.select(
                """
            select string_agg(case when data_type = 'text'
                then format('regexp_replace(%1$I, %2$L, %3$L, ''g'') as %1$I', column_name, ?::text, ?::text)
                else quote_ident(column_name) end, ', ')
            from information_schema.columns where table_name = ? and is_generated = 'NEVER'
            """,
                "\\m(" + COPIED_KINDS + ")_[0-9a-z]{5}(?=[0-9a-z]{22})", "\\1_" + MARK, table);
        node.execute(
            "drop table if exists seed_%1$s; create unlogged table seed_%1$s as select %2$s from %1$s where %3$s order by 1"
                .formatted(table, columns, ONLY.getOrDefault(table, OWNED).formatted(id)));
      }
    }
    long now = IdDigits.read(id.substring(4, 9));
    return new GrownAccount(node, id, now - mostSubscriptions / SeedBusiness.SUBSCRIBERS - 1);
  }

  public String id() {
    return id;
  }

  /** The far end of the long lists. */
  public List<String> oldestPages() {
    String cursor = "_" + time(2) + "0".repeat(22);
    return List.of(
        "customers?starting_after=cus" + cursor,
        "subscriptions?status=active&starting_after=sub" + cursor,
        "invoices?status=paid&starting_after=in" + cursor,
        "payments?status=succeeded&ending_before=pi" + cursor);
  }

  public void growTo(int subscriptions)
      throws SQLException, InterruptedException, ExecutionException {
    long began = System.nanoTime();
    int wanted = subscriptions / SeedBusiness.SUBSCRIBERS - 1;
    List<String> times = new ArrayList<>();
    for (int n = copies + 1; n <= wanted; n++) {
      times.add("(" + n + ", '" + time(n) + "')");
    }
    Check.equal("more subscriptions than before", true, !times.isEmpty());
    copies = wanted;
    String values = String.join(", ", times);
    inParallel(
        List.of(
            () -> {
              copy(BILLING, values);
              book();
              return BILLING;
            },
            () -> {
              copy(HISTORY, values);
              return HISTORY;
            }));
    node.execute(
        "update invoice_counter c set last_number = (select max(sequence_number) from invoice where account_id = c.account_id)");
    node.execute("checkpoint");
    Check.equal(
        "subscriptions",
        subscriptions,
        node.select("select count(*) from subscription where account_id = ?", id));
    System.err.printf(
        "%d subscriptions, %s invoices, %s payments and %s events after %d s%n",
        subscriptions,
        node.select("select count(*) from invoice"),
        node.select("select count(*) from payment_intent"),
        node.select("select count(*) from event"),
        Duration.ofNanos(System.nanoTime() - began).toSeconds());
  }

  /** Leaves no vacuuming to run beside the timing. */
  private void copy(List<String> tables, String times) throws SQLException {
    List<String> inserts = new ArrayList<>();
    for (String table : tables) {
      List<String> columns =
          List.of(
              node.select(
                      "select string_agg(column_name || ' ' || data_type, ',') from information_schema.columns where table_name = ?",
                      "seed_" + table)
                  .split(",", -1));
      inserts.add(
          "insert into %s (%s) select %s from (values %s) as copy (n, made), lateral (select * from seed_%1$s where n > 0 offset 0) as seed"
              .formatted(
                  table,
                  columns.stream()
                      .map(column -> column.split(" ", 2)[0])
                      .collect(Collectors.joining(", ")),
                  columns.stream()
                      .map(column -> copied(table, column))
                      .collect(Collectors.joining(", ")),
                  times));
    }
    node.execute(String.join("; ", inserts));
    node.execute("vacuum analyze " + String.join(", ", tables));
  }

  /** Has Dunlin itself work the copies into its reports. */
  private void book() throws SQLException, InterruptedException {
    long began = System.nanoTime();
    node.select("select queue_all_for_reports(?)", id);
    while (!node.select("select count(*) from report_change").equals("0")) {
      Check.equal(
          "reports caught up in time", true, System.nanoTime() - began < LONGEST_BOOKING.toNanos());
      Thread.sleep(POLL_MILLIS);
    }
    Check.equal(
        "subscriptions in the reports",
        node.select("select count(*) from subscription where status in ('ACTIVE', 'PAST_DUE')"),
        node.select("select count(*) from mrr_subscription where amount_atom > 0"));
    node.execute(
        "vacuum analyze report_change, report_source, report_sum, journal_entry, mrr_subscription, mrr_movement");
    System.err.printf(
        "The reports caught up in %d s%n", Duration.ofNanos(System.nanoTime() - began).toSeconds());
  }

  private static String copied(String table, String columnAndType) {
    String column = columnAndType.split(" ", 2)[0];
    return VARIED.getOrDefault(
        table + "." + column,
        columnAndType.endsWith(" text")
            ? "replace(" + column + " collate \"C\", '" + MARK + "', made)"
            : column);
  }

  private String time(int copy) {
    return IdDigits.write(oldestTime + copy, 5);
  }

  private static void inParallel(List<Callable<List<String>>> tasks)
      throws InterruptedException, ExecutionException {
    ExecutorService threads = Executors.newFixedThreadPool(tasks.size());
    try {
      for (Future<List<String>> task : threads.invokeAll(tasks)) {
        task.get();
      }
    } finally {
      threads.shutdownNow();
    }
  }
}
