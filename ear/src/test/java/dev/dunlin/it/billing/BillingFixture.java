package dev.dunlin.it.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;

/** Opens accounts for a test, and audits each when the test is over. */
public abstract class BillingFixture extends DunlinIT {
  private final List<Sandbox> opened = new ArrayList<>();

  protected Sandbox shop(String time) {
    return audited(Sandbox.frozenAt(deployed(), time));
  }

  protected Sandbox audited(Sandbox shop) {
    opened.add(shop);
    return shop;
  }

  protected TestSubscription monthly(String start, long atoms) {
    return monthly(start, atoms, Map.of());
  }

  protected TestSubscription monthly(String start, long atoms, Map<String, ?> fields) {
    Sandbox shop = shop(start);
    return subscribe(shop, "tok_ok", shop.monthlyPrice(atoms), fields);
  }

  protected static TestSubscription subscribe(
      Sandbox shop, String token, String price, Map<String, ?> fields) {
    String customer = shop.customer(token);
    return new TestSubscription(shop, customer, shop.subscribe(customer, price, fields));
  }

  @AfterEach
  protected void audit() {
    opened.forEach(Sandbox::assertSound);
  }

  /** Makes work that waits for real time due in a second, without a request that could wake it. */
  protected static void bringForward(Sandbox shop, String kind) throws SQLException {
    assertThat(
            query(
                "update due_work set due_at = now() + interval '1 second' where account_id = ? and kind = ? returning kind",
                shop.id(),
                kind))
        .isNotEmpty();
  }

  /** The first column of each row. */
  protected static List<String> query(String sql, String... values) throws SQLException {
    try (Connection database = DriverManager.getConnection(deployed().jdbcUrl());
        PreparedStatement statement = database.prepareStatement(sql)) {
      for (int i = 0; i < values.length; i++) {
        statement.setString(i + 1, values[i]);
      }
      List<String> column = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          column.add(rows.getString(1));
        }
      }
      return column;
    }
  }

  /** Starts the calls at the same moment, and waits for all of them. */
  protected static <T> List<T> together(List<Callable<T>> calls) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(calls.size());
    CyclicBarrier start = new CyclicBarrier(calls.size());
    try {
      List<Future<T>> running =
          calls.stream()
              .map(
                  call ->
                      threads.submit(
                          () -> {
                            start.await();
                            return call.call();
                          }))
              .toList();
      List<T> answers = new ArrayList<>();
      for (Future<T> answer : running) {
        answers.add(answer.get(2, TimeUnit.MINUTES));
      }
      return answers;
    } finally {
      threads.shutdownNow();
    }
  }
}
