package dev.dunlin.it.transfer;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.transfer.ImportClient.SUBSCRIPTIONS;
import static dev.dunlin.it.transfer.ImportClient.counts;
import static dev.dunlin.it.transfer.ImportClient.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.payment.FakeGateway;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A file that has changed since its import bills nobody twice. */
class RepeatedImportIT extends DunlinIT {
  private static final String HEADER =
      "subscription_id,external_id,email,product,amount,currency,interval,period_end,payment_token,status\n";
  private static final String TERMS = ",USD,month,2027-04-01,tok_ok,active\n";

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-03-10");
  private final ImportClient importer = new ImportClient(shop);

  @Test
  void aRowThatDiffersFromItsSubscriptionIsReportedAndNotCreated() {
    importer.run(
        SUBSCRIPTIONS,
        file(
            ",,a@example.com,Team,10",
            ",,b@example.com,Team,10",
            "00417,,c@example.com,Team,10",
            ",00418,d@example.com,Team,10",
            "s5,,e@example.com,Team,10",
            ",F,f@example.com,Team,10",
            "s7,,g@example.com,Team,10"));
    String changed =
        file(
            ",,a@example.com,Teams,10",
            ",,b@example.com,Team,12",
            "417,,c@example.com,Team,10",
            ",418,,Team,10",
            "s5,,e.new@example.com,Team,10",
            ",F2,f@example.com,Team,10",
            "s7,,g@example.com,Team,12");

    JsonNode dryRun = importer.dryRun(SUBSCRIPTIONS, changed);
    JsonNode done = importer.run(SUBSCRIPTIONS, changed);

    assertThat(counts(done) + " " + text(done, "created.products", "created.prices"))
        .isEqualTo("0 1 6 0 0");
    assertThat(rows(done, "errors", "cause")).allMatch(cause -> cause.contains("similar_rows"));
    assertThat(rows(done, "warnings", "row", "cause"))
        .singleElement()
        .asString()
        .startsWith("8 ")
        .contains("other prices");
    assertThat(dryRun.required("errors")).isEqualTo(done.required("errors"));
    assertThat(importer.billedUntil("2027-04-02"))
        .hasSize(7)
        .doesNotHaveDuplicates()
        .allMatch(invoice -> invoice.endsWith(" 1000"));
  }

  @Test
  void aFurtherSubscriptionIsCreatedBesideItsRowOrWhenAskedFor() {
    importer.run(SUBSCRIPTIONS, file(",,a@example.com,Team,10", ",,b@example.com,Team,10"));

    assertThat(
            counts(
                importer.run(
                    SUBSCRIPTIONS, file(",,a@example.com,Team,20", ",,a@example.com,Team,10"))))
        .isEqualTo("1 1 0");
    assertThat(
            counts(
                importer.run(
                    SUBSCRIPTIONS + "&similar_rows=create", file(",,b@example.com,Team,20"))))
        .isEqualTo("1 0 0");
    assertThat(
            counts(
                importer.run(
                    SUBSCRIPTIONS + "&similar_rows=create", file(",,b@example.com,Team,20"))))
        .isEqualTo("0 1 0");
  }

  @Test
  void aRowThatTakesAnothersPlaceInTheSameFileIsReported() {
    importer.run(SUBSCRIPTIONS, file(",,a@example.com,Team,10", ",,b@example.com,Team,10"));
    String changed = file(",,a@example.com,Team,10", ",,b@example.com,Teams,12");

    assertThat(counts(importer.dryRun(SUBSCRIPTIONS, changed))).isEqualTo("0 1 1");
    assertThat(counts(importer.run(SUBSCRIPTIONS, changed))).isEqualTo("0 1 1");
    assertThat(counts(importer.run(SUBSCRIPTIONS, changed))).isEqualTo("0 1 1");
    assertThat(importer.billedUntil("2027-04-03"))
        .containsExactly("a 2027-04-01 1000", "b 2027-04-01 1000");
  }

  @Test
  void aRowWhoseProductAndAmountHaveBothChangedIsReportedEvenAlone() {
    String header = HEADER.replace("external_id", "name");
    importer.run(
        SUBSCRIPTIONS,
        file(
                ",,a@example.com,Team,10",
                ",,b@example.com,Team,10",
                ",Gamma,c@example.com,Team,10",
                ",,left@example.com,Team,10")
            .replace(HEADER, header));
    shop.api()
        .post(
            "/v1/subscriptions/" + importer.all("subscriptions", "id").get(3) + "/cancel",
            Map.of());

    for (String row :
        List.of(
            ",,a@example.com,Teams,12" + TERMS,
            "s2,,b@example.com,Teams,12" + TERMS.replace("04-01", "04-02"),
            ",Gamma,c.new@example.com,Teams,12" + TERMS,
            ",,left@example.com,Teams,12" + TERMS)) {
      assertThat(rows(importer.run(SUBSCRIPTIONS, header + row), "errors", "cause"))
          .as(row)
          .singleElement()
          .asString()
          .contains("similar_rows");
    }
    String asked = SUBSCRIPTIONS + "&similar_rows=create";

    assertThat(counts(importer.run(asked, file(",,a@example.com,Support,5")))).isEqualTo("1 0 0");
    assertThat(importer.billedUntil("2027-04-03"))
        .containsExactly(
            "a 2027-04-01 1000", "a 2027-04-01 500", "b 2027-04-01 1000", "c 2027-04-01 1000");
  }

  @Test
  void anotherPlanBesideOneThatBeganInDunlinOnlyGetsAWarning() {
    String customer = shop.api().create("/v1/customers", Map.of("email", "a@example.com"));
    shop.payWith(customer, "tok_ok");
    shop.subscribe(customer, shop.monthlyPrice(1000));

    JsonNode done = importer.run(SUBSCRIPTIONS, file(",,a@example.com,Support,5"));

    assertThat(counts(done)).isEqualTo("1 0 0");
    assertThat(rows(done, "warnings", "cause"))
        .singleElement()
        .asString()
        .contains("Both will be billed");
  }

  @Test
  void aRowWithNothingButANewEmailIsKnownByAStartThatNobodyElseHas() {
    String header = "email,start_date,product,amount,currency,interval\n";
    String rows =
        """
        own%1$s@example.com,2026-11-05 09:41:07,Team,10,USD,month
        day%1$s@example.com,2026-11-06,Team,10,USD,month
        hour%1$s@example.com,2026-11-07 08:00,Team,10,USD,month
        shared%1$s@example.com,2026-11-08 12:34:56,Team,10,USD,month
        twin%1$s@example.com,2026-11-08 12:34:56,Team,10,USD,month
        plan%1$s@example.com,2026-11-09 17:20:01,%2$s,USD,month
        """;
    importer.run(SUBSCRIPTIONS, header + rows.formatted("", "Team,10"));
    String changed = header + rows.formatted(".new", "Support,5");

    JsonNode dryRun = importer.dryRun(SUBSCRIPTIONS, changed);
    JsonNode done = importer.run(SUBSCRIPTIONS, changed);

    assertThat(counts(done)).isEqualTo("5 0 1");
    assertThat(rows(done, "errors", "row", "cause"))
        .singleElement()
        .asString()
        .startsWith("2 ")
        .contains(importer.all("customers", "id").get(0), "similar_rows");
    assertThat(dryRun.required("errors")).isEqualTo(done.required("errors"));
  }

  @Test
  void aCustomerWhoseEmailOrIdHasChangedIsKnownByTheirName() {
    String header = HEADER.replace("product", "name");
    importer.run(
        SUBSCRIPTIONS,
        file(
                ",,a@example.com,Alpha,10",
                ",,,Beta Ltd,10",
                ",G1,,Gamma,10",
                ",D1,,Delta,10",
                "s5,,e@example.com,Epsilon,10")
            .replace(HEADER, header));

    JsonNode done =
        importer.run(
            SUBSCRIPTIONS,
            file(
                    ",,a.new@example.com,Alpha,10",
                    ",,b@example.com,BETA Ltd.,10",
                    ",g1,,Gamma,10",
                    ",D2,,Delta,10",
                    "S5,,e@example.com,Epsilon,12",
                    ",,f@example.com,Ltd,10")
                .replace(HEADER, header));

    assertThat(counts(done)).isEqualTo("2 0 4");
    assertThat(rows(done, "errors", "row")).containsExactly("2", "3", "4", "6");
    assertThat(rows(done, "errors", "cause")).allMatch(cause -> cause.contains("similar_rows"));
  }

  @Test
  void aCustomerWhoseEmailHasChangedIsKnownByATokenThatOnlyTheyHave() {
    try (FakeGateway gateway = new FakeGateway()) {
      String options = SUBSCRIPTIONS + "&processor_id=" + gateway.connect(shop, Map.of());
      String header = "email,payment_token,amount,currency,interval,period_end\n";
      String row = "%s@example.com,%s,10,USD,month,2027-04-01\n";
      importer.run(
          options,
          header
              + row.formatted("a", "own")
              + row.formatted("b", "shared")
              + row.formatted("c", "shared"));

      JsonNode done =
          importer.run(
              options, header + row.formatted("a.new", "own") + row.formatted("d", "shared"));

      assertThat(counts(done)).isEqualTo("1 0 1");
      assertThat(rows(done, "errors", "row", "cause"))
          .singleElement()
          .asString()
          .startsWith("2 ")
          .contains(importer.all("customers", "id").get(0));
    }
  }

  @Test
  void aPercentageInPlaceOfANameIsToldItsField() {
    String file = "email,amount,currency,interval,period_end,Tax rate,Discount\n";
    String row = "%s@example.com,10,USD,month,2027-04-01,%s\n";

    JsonNode dryRun =
        importer.dryRun(
            SUBSCRIPTIONS, file + row.formatted("a", "20%,") + row.formatted("b", ",10%"));

    assertThat(rows(dryRun, "errors", "cause"))
        .satisfiesExactly(
            cause -> assertThat(cause).endsWith("map it to tax_percent."),
            cause -> assertThat(cause).endsWith("map it to discount_percent."));
  }

  @Test
  void thoseWhoHaveLeftSinceAreNotBroughtBack() {
    importer.run(
        SUBSCRIPTIONS,
        file(",,a@example.com,Team,10", ",,b@example.com,Team,10", "s3,,c@example.com,Team,10"));
    shop.api()
        .post(
            "/v1/subscriptions/" + importer.all("subscriptions", "id").get(0) + "/cancel",
            Map.of());
    shop.api().send("DELETE", "/v1/customers/" + importer.all("customers", "id").get(1), null);

    JsonNode done =
        importer.run(
            SUBSCRIPTIONS,
            file(",,a@example.com,Teams,10", ",,b@example.com,Team,10")
                + "s3,,c@example.com,Team,10"
                + TERMS.replace("active", "expired"));

    assertThat(counts(done)).isEqualTo("0 1 2");
    assertThat(rows(done, "warnings", "row", "cause"))
        .singleElement()
        .asString()
        .startsWith("4 ")
        .contains("goes on billing");
    assertThat(importer.billedUntil("2027-04-02")).containsExactly("c 2027-04-01 1000");
  }

  @Test
  void whatTheFirstReleaseImportedIsRecognised() {
    importer.run(SUBSCRIPTIONS, file("x,,a@example.com,Team,10", "y,,b@example.com,Team,10"));
    // The keys as version 0.1.0 wrote them: one by the row's id, and one by its price.
    Database.of(deployed())
        .run(
            """
            update import_key made set key = 'subscription ' || customer_id || ' '
              || case row_number when 2 then 'id 00417' else items::json -> 0 ->> 'price_id' end
            from subscription where subscription.id = object_id and made.account_id = ?
            """,
            shop.id());

    assertThat(
            counts(
                importer.run(
                    SUBSCRIPTIONS,
                    file("00417,,a@example.com,Team,10", ",,b@example.com,Team,10"))))
        .isEqualTo("0 2 0");
    assertThat(
            counts(
                importer.run(
                    SUBSCRIPTIONS, file("417,,a@example.com,Team,10", ",,b@example.com,Teams,10"))))
        .isEqualTo("0 0 2");
  }

  @Test
  void aCustomersIdThatLostItsZerosMakesNoSecondCustomer() {
    importer.run("kind=customers", "external_id,name\n00417,Alpha\n");

    assertThat(counts(importer.run("kind=customers", "external_id,name\n417,Alpha\n418,Beta\n")))
        .isEqualTo("1 0 1");
  }

  @Test
  void oneSubscriptionOnTwoRowsGoesInWholeOrNotAtAll() {
    JsonNode failed =
        importer.run(
            SUBSCRIPTIONS, file("s1,,a@example.com,Team,10", "s1,,a@example.com,Support,five"));
    JsonNode done =
        importer.run(
            SUBSCRIPTIONS, file("s1,,a@example.com,Team,10", "s1,,a@example.com,Support,5"));

    assertThat(counts(failed)).isEqualTo("0 0 2");
    assertThat(
            counts(done)
                + " "
                + text(done, "created.subscriptions", "processed_count", "row_count"))
        .isEqualTo("2 0 0 1 2 2");
    assertThat(importer.billedUntil("2027-04-02")).containsExactly("a 2027-04-01 1500");
  }

  private static String file(String... rows) {
    return HEADER + String.join(TERMS, rows) + TERMS;
  }
}
