package dev.dunlin.it.usage;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Sandbox;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Meters, and the batches that are reported to them. */
class IntakeIT extends UsageFixture {
  @Test
  void eachAggregationMakesOneQuantityOfAStretchOfTime() {
    Map.of("sum", "19", "count", "4", "max", "9", "last", "3")
        .forEach(
            (aggregation, quantity) -> {
              String meter = create("meters", "{'name':'Calls','aggregation':'%s'}", aggregation);
              report(
                  event(meter + "z", meter, "'quantity':5,'timestamp':'2027-03-20T00:00:00Z'"),
                  event(meter + "a", meter, "'quantity':3,'timestamp':'2027-03-20T00:00:00Z'"),
                  event(meter + "b", meter, "'quantity':9,'timestamp':'2027-03-01T00:00:00Z'"),
                  event(meter + "c", meter, "'quantity':2,'timestamp':1804000000"),
                  event(meter + "d", meter, "'quantity':70"),
                  event(meter + "e", meter, "'quantity':80,'timestamp':'2027-02-28T23:59:59Z'"));

              assertThat(
                      shows(
                          usage(meter) + "&from=2027-03-01T00:00:00Z&to=2027-04-01T00:00:00Z",
                          "quantity"))
                  .as(aggregation)
                  .isEqualTo(quantity);
            });
  }

  @Test
  void duplicatesAreDroppedAndEachRefusalIsReported() {
    String meter = create("meters", "{'name':'Calls'}");
    Sandbox stranger = Sandbox.frozenAt(deployed(), "2027-04-01");
    String odd = "a,\\\\{NULL} 🐦";
    report(event(odd, meter, "'quantity':1"));

    JsonNode receipt =
        report(
            event(odd, meter, "'quantity':100"),
            event("b", meter, "'quantity':20"),
            event("b", meter, "'quantity':300"),
            event("c", meter, "'quantity':-1"),
            event("d", meter, "'quantity':1.5"),
            event("e", meter, "'quantity':9007199254740992"),
            event("f", meter, "'quantity':null"),
            event("g", meter, "'quantity':1,'timestamp':'yesterday'"),
            event("h", meter, "'quantity':1,'timestamp':'2027-04-01T00:05:01Z'"),
            event("", meter, "'quantity':1"),
            event(
                "i", stranger.api().create("/v1/meters", Map.of("name", "Theirs")), "'quantity':1"),
            event("j", meter, "'quantity':1").replace(customer, stranger.customer("tok_ok")));

    assertThat(text(receipt, "accepted_count", "duplicate_count", "refused_count"))
        .isEqualTo("1 2 9");
    assertThat(table(receipt.required("refused").valueStream().toList(), "id", "param"))
        .containsExactly(
            "c events[3].quantity",
            "d events[4].quantity",
            "e events[5].quantity",
            "f events[6].quantity",
            "g events[7].timestamp",
            "h events[8].timestamp",
            " events[9].id",
            "i events[10].meter_id",
            "j events[11].customer_id");
    assertThat(shows(usage(meter), "quantity")).isEqualTo("21");
    assertThat(text(report("{}"), "accepted_count", "refused.0.code"))
        .isEqualTo("0 parameter_missing");
    assertThat(stranger.api().send("GET", "/v1/" + usage(meter), null).status()).isEqualTo(404);
  }

  @Test
  void aMalformedBatchIsRefusedWhole() {
    String tooMany = String.join(",", Collections.nCopies(1001, "{}"));

    assertRefused(send("POST", "usage-events", "{'events':[]}"), 400, "events");
    assertRefused(send("POST", "usage-events", "{'events':[%s]}", tooMany), 400, "events");
    assertRefused(
        send("POST", "usage-events", "{'events':[{'amount':1}]}"), 400, "events[0].amount");
    assertRefused(send("POST", "meters", "{'name':'x','aggregation':'mean'}"), 400, "aggregation");
  }

  private String usage(String meter) {
    return "meters/" + meter + "/usage?customer_id=" + customer;
  }

  private String event(String id, String meter, String fields) {
    return json("{'id':'%s','meter_id':'%s','customer_id':'%s',%s}", id, meter, customer, fields);
  }

  private JsonNode report(String... events) {
    return post("usage-events", "{'events':[%s]}", String.join(",", events));
  }
}
