package dev.dunlin.it.reconcile;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ParkedWorkIT extends DunlinIT {
  @Test
  void aBadRowIsParkedWhileItsBatchGoesOnAndRenewsWhenRetried() {
    Sandbox shop = Sandbox.frozenAt(deployed(), "2027-04-01");
    ApiClient operator = deployed().operator();
    String price = shop.monthlyPrice(1000);
    List<String> subscriptions =
        Stream.generate(() -> shop.subscribe(shop.customer("tok_ok"), price)).limit(3).toList();
    String bad = subscriptions.get(1);
    String setZone = "update subscription set time_zone = ? where id = ?";
    Database.of(deployed()).run(setZone, "Nowhere/Land", bad);

    shop.advanceTo("2027-05-02");

    assertThat(subscriptions)
        .map(id -> String.join(" ", table(shop.invoices(id), "status")))
        .containsExactly("paid paid", "paid", "paid paid");
    assertThat(operator.list("/v1/parked-work"))
        .filteredOn(parked -> text(parked, "account_id").equals(shop.id()))
        .singleElement()
        .satisfies(parked -> assertThat(text(parked, "id", "error")).contains(bad, "Nowhere/Land"));

    Database.of(deployed()).run(setZone, "UTC", bad);
    operator.post("/v1/parked-work/" + bad + "/retry", Map.of());
    patiently().until(() -> shop.invoices(bad).size() == 2);
    shop.advanceTo("2027-05-03");

    assertThat(table(shop.invoices(bad), "period_start", "status"))
        .containsExactly("2027-04-01 paid", "2027-05-01 paid");
    assertThat(operator.send("POST", "/v1/parked-work/" + bad + "/retry", null).status())
        .isEqualTo(404);
    shop.assertSound();
  }

  @Test
  void aRowThatFailsOnlyAtTheCommitIsParkedTooAndNotTakenForAnOutage() {
    Sandbox shop = Sandbox.frozenAt(deployed(), "2027-04-01");
    String price = shop.monthlyPrice(1000);
    List<String> subscriptions =
        Stream.generate(() -> shop.subscribe(shop.customer("tok_ok"), price)).limit(3).toList();
    String bad = subscriptions.get(1);
    Database database = Database.of(deployed());
    database.alter(
        """
        create function refuse_commit() returns trigger language plpgsql
          as $$ begin raise 'planted at the commit' using errcode = '23503'; end $$;
        create constraint trigger refuse_commit after insert on invoice deferrable initially deferred
          for each row when (new.subscription_id = '%s') execute function refuse_commit()
        """
            .formatted(bad));
    try {
      shop.advanceTo("2027-05-02");

      assertThat(subscriptions)
          .map(id -> String.join(" ", table(shop.invoices(id), "status")))
          .containsExactly("paid paid", "paid", "paid paid");
      assertThat(deployed().operator().list("/v1/parked-work"))
          .filteredOn(parked -> text(parked, "account_id").equals(shop.id()))
          .singleElement()
          .satisfies(
              parked ->
                  assertThat(text(parked, "id", "error")).contains(bad, "planted at the commit"));
    } finally {
      database.alter("drop function refuse_commit cascade");
    }

    deployed().operator().post("/v1/parked-work/" + bad + "/retry", Map.of());
    patiently().until(() -> shop.invoices(bad).size() == 2);
    shop.advanceTo("2027-05-03");
    shop.assertSound();
  }
}
