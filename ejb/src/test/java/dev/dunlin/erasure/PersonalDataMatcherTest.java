package dev.dunlin.erasure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.json.Json;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PersonalDataMatcherTest {
  private static final String CUSTOMER = Ids.next("cus");

  private final PersonalDataMatcher matcher =
      new PersonalDataMatcher(
          new PersonalDataMatcher.Known(
              Set.of("ap@example.com"),
              Set.of("pi_3Nabcdefgh12"),
              Set.of("Müller (AG)", "Acme", "42", "Li")),
          List.of(CUSTOMER));

  @Test
  void anIdAReferenceOrAnEmailAddressIdentifies() {
    assertThat(
            List.of(
                "gw_" + CUSTOMER,
                "id=pi_3Nabcdefgh12&",
                "<AP@example.com>.",
                "to=ap%40example.com"))
        .allMatch(matcher::identifies);
  }

  @Test
  void aNameOrSomeoneElsesAddressDoesNot() {
    assertThat(
            List.of(
                "Acme",
                Ids.next("cus"),
                "map@example.com",
                "j.ap@example.com",
                "ap@example.com.au"))
        .noneMatch(matcher::identifies);
  }

  @Test
  void onlyWholePhrasesThatAreNotTooCommonAreMasked() {
    assertThat(matcher.mask("MÜLLER (AG), acme, Acmeist, 42 for Li"))
        .isEqualTo("[erased], [erased], Acmeist, 42 for Li");
  }

  @Test
  void aKeywordThatIsSpeltLikeTheirNameIsLeft() {
    assertThat(matcher.mask(Json.object("{\"acme\":\"acme_plan\",\"Acme\":\"for acme\"}")))
        .hasToString("{\"acme\":\"acme_plan\",\"[erased]\":\"for [erased]\"}");
  }

  @Test
  void aTaxOrAProductKeepsItsName() {
    String invoice =
        """
        {"object":"invoice","description":"x","metadata":{"a":1},"taxes":[{"name":"VAT"}],\
        "lines":[{"description":"Acme","price_id":"p"},{"description":"For Acme","price_id":null}]}""";

    assertThat(new PersonalDataRedaction(matcher).of(invoice, ""))
        .isEqualTo(
            invoice
                .replace("\"x\"", "null")
                .replace("{\"a\":1}", "{}")
                .replace("For Acme", "For [erased]"));
  }
}
