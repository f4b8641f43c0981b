package dev.dunlin.it.usage;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Pricing models and archiving. */
class CatalogIT extends UsageFixture {
  private static final String TIERS =
      "'tiers':[{'up_to':10,'unit_amount_atom':100},{'up_to':null,'unit_amount_atom':50}]";

  @Test
  void everyModelIsBilledAndProrated() {
    String graduated = monthly("'pricing_model':'graduated'," + TIERS);
    String subscription =
        create(
            "subscriptions",
            "{'customer_id':'%s','items':[{'price_id':'%s','quantity':15},{'price_id':'%s','quantity':15},"
                + "{'price_id':'%s','quantity':101},{'price_id':'%s','quantity':1002}]}",
            customer,
            graduated,
            monthly("'pricing_model':'volume'," + TIERS),
            monthly("'pricing_model':'package','package_size':100,'unit_amount_atom':500"),
            monthly("'unit_amount_decimal':'0.25'"));
    shop.advanceTo("2027-04-16");
    send(
        "PATCH",
        "subscriptions/" + subscription + "/items",
        "{'items':[{'id':'%s','quantity':20}],'proration_behavior':'always_invoice'}",
        shows("subscriptions/" + subscription, "items.0.id"));

    assertThat(lines(subscription, 0)).containsExactly("15 1250", "15 750", "101 1000", "1002 251");
    assertThat(lines(subscription, 1)).containsExactly("15 -625", "20 750");
    assertThat(shows("prices/" + graduated, "unit_amount_atom", "tiers.1.up_to", "tax_inclusive"))
        .isEqualTo("null null false");
  }

  @Test
  void aPriceThatMakesNoSenseIsRefusedByField() {
    String product = product();
    String table =
        """
        unit_amount_atom          | 'nickname':'none'
        unit_amount_decimal       | 'unit_amount_decimal':0.5
        unit_amount_decimal       | 'unit_amount_decimal':'-1'
        unit_amount_decimal       | 'unit_amount_decimal':'1e9'
        unit_amount_decimal       | 'unit_amount_decimal':'0.0000000000001'
        unit_amount_decimal       | 'unit_amount_decimal':'1','unit_amount_atom':1
        package_size              | 'pricing_model':'package','unit_amount_atom':1
        package_size              | 'pricing_model':'package','unit_amount_atom':1,'package_size':0
        package_size              | 'unit_amount_atom':1,'package_size':5
        tiers                     | 'pricing_model':'volume'
        tiers                     | 'pricing_model':'volume','tiers':[]
        tiers                     | 'tiers':[{'unit_amount_atom':1}]
        unit_amount_atom          | 'pricing_model':'volume','unit_amount_atom':1,'tiers':[{'unit_amount_atom':1}]
        tiers[0].up_to            | 'pricing_model':'volume','tiers':[{'up_to':5,'unit_amount_atom':1}]
        tiers[0].up_to            | 'pricing_model':'volume','tiers':[{'unit_amount_atom':1},{'unit_amount_atom':1}]
        tiers[1].up_to            | 'pricing_model':'graduated','tiers':[{'up_to':5,'unit_amount_atom':1},{'up_to':5,'unit_amount_atom':1},{'unit_amount_atom':1}]
        tiers[0].unit_amount_atom | 'pricing_model':'graduated','tiers':[{}]
        tiers[0].flat_amount_atom | 'pricing_model':'graduated','tiers':[{'flat_amount_atom':-1}]
        """;

    for (String row : table.lines().toList()) {
      List<String> cells = List.of(row.split(" *\\| ", 2));
      assertRefused(
          send("POST", "prices", "{'product_id':'%s','currency':'USD',%s}", product, cells.get(1)),
          400,
          cells.get(0));
    }
    String metered = "{'product_id':'%s','currency':'USD','unit_amount_atom':1,'meter_id':'%s'}";
    assertRefused(send("POST", "prices", metered, product, "mtr_none"), 404, "meter_id");
    assertRefused(
        send("POST", "prices", metered, product, create("meters", "{'name':'Calls'}")),
        400,
        "meter_id");
    assertThat(api.list("/v1/prices")).isEmpty();
  }

  @Test
  void archivingIsAnnouncedOnceAndCanBeUndone() {
    String price = monthly("'pricing_model':'volume'," + TIERS);
    String product = shows("prices/" + price, "product_id");

    assertRefused(send("PATCH", "prices/" + price, "{%s}", TIERS), 400, "tiers");
    api.delete("/v1/prices/" + price);
    api.delete("/v1/prices/" + price);
    send("PATCH", "products/" + product, "{'active':false}");

    assertThat(table(shop.events("price.deleted"), "data.id", "data.active"))
        .containsExactly(price + " false");
    assertThat(table(shop.events("product.deleted"), "data.id")).containsExactly(product);
    assertThat(api.list("/v1/prices?active=true")).isEmpty();
    assertThat(api.list("/v1/products?active=false")).hasSize(1);
    assertRefused(
        send(
            "POST", "prices", "{'product_id':'%s','currency':'USD','unit_amount_atom':1}", product),
        400,
        "product_id");
    send("PATCH", "prices/" + price, "{'active':true}");
    assertThat(table(shop.events("price.updated"), "data.active")).containsExactly("false", "true");
  }
}
