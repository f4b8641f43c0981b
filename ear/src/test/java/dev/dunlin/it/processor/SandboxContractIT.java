package dev.dunlin.it.processor;

import static dev.dunlin.it.Fields.text;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import tools.jackson.databind.JsonNode;

class SandboxContractIT extends ProcessorContract {
  /** The book keeps every key it was sent; these are the ones that the bank has accepted. */
  private static final String ACCEPTED =
      """
      select amount_atom from sandbox_charge
      where account_id = ? and not cancelled and (
        token in ('OK', 'LOST_ANSWER') or (token = 'REQUIRES_ACTION' and confirmed)
        or (token = 'PENDING' and created_at + interval '2 days' <= '%s'))
      and captured = %s order by key
      """;

  @Override
  String payWith(String customer, Card card) {
    return shop.payWith(
        customer,
        switch (card) {
          case SOFT_DECLINE -> "tok_insufficient_funds";
          case HARD_DECLINE -> "tok_stolen_card";
          default -> "tok_" + card.name().toLowerCase(Locale.ROOT);
        });
  }

  @Override
  List<Long> taken() {
    return amounts(ACCEPTED.formatted(now(), true));
  }

  @Override
  List<Long> held() {
    return amounts(ACCEPTED.formatted(now(), false));
  }

  @Override
  List<Long> refunded() {
    return amounts(
        """
        select refund.amount_atom from sandbox_refund refund
        join sandbox_charge charge on charge.key = charge_key
        where account_id = ? and not refund.cancelled order by refund.key
        """);
  }

  @Override
  void settle(JsonNode charge) {
    shop.advanceTo("2027-04-03");
  }

  @Override
  void completeAction(JsonNode charge) {
    api.post("/v1/charges/" + text(charge, "id") + "/complete-action", Map.of());
  }

  private String now() {
    return text(api.get("/v1/test-clock"), "now");
  }

  private List<Long> amounts(String query) {
    try (Connection database = DriverManager.getConnection(deployed().jdbcUrl());
        PreparedStatement statement = database.prepareStatement(query)) {
      statement.setString(1, shop.id());
      ResultSet rows = statement.executeQuery();
      List<Long> amounts = new ArrayList<>();
      while (rows.next()) {
        amounts.add(rows.getLong(1));
      }
      return amounts;
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
  }
}
