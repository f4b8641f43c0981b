package dev.dunlin.customer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.link.LinkKind;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Methods are letters, and a is the oldest. */
class MethodRulesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # attached | preferred | default | excluded | unproven | charged
          abc        | a         | b       |          |          | a
          abc        |           | b       |          |          | b
          abc        |           |         |          |          | c
          bc         | a         | b       |          |          | b
          abc        | a         | b       | a        |          | b
          abc        | a         | b       | ab       |          | c
          abc        | a         | b       | abc      |          |
          abc        |           |         |          | c        | b
          abc        |           | a       | a        | bc       |
          abc        | c         | a       |          | c        | c
          abc        | c         | a       | c        | c        | a
                     | a         | b       |          |          |
          """)
  void thePreferredMethodIsChargedElseTheDefaultElseTheNewestProvenOne(
      @Nullable String attached,
      @Nullable String preferred,
      @Nullable String byDefault,
      @Nullable String excluded,
      @Nullable String unproven,
      @Nullable String charged) {
    assertThat(
            MethodRules.choose(ids(attached), preferred, byDefault, ids(excluded), ids(unproven))
                .orElse(null))
        .isEqualTo(charged);
  }

  @ParameterizedTest
  @CsvSource({",true", "a,true", "b,false", "c,false"})
  void aMethodThatHasWorkedReplacesOnlyAnOlderDefault(
      @Nullable String byDefault, boolean replaces) {
    assertThat(MethodRules.replacesDefault("b", byDefault)).isEqualTo(replaces);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # page         | own | has paid it | in arrears | replaces
          CHECKOUT       | a   | false       | true       | false
          INVOICE        | a   | true        | false      | true
          INVOICE        | a   | false       | true       | false
          INVOICE        |     | true        | true       | false
          INVOICE        | c   | true        | true       | false
          PAYMENT_METHOD | a   | true        | false      | true
          PAYMENT_METHOD | a   | false       | true       | true
          PAYMENT_METHOD | a   | false       | false      | false
          PORTAL         | a   | false       | false      | true
          PORTAL         |     | true        | true       | false
          PORTAL         | c   | true        | true       | false
          """)
  void thePageDecidesWhichSubscriptionsGiveUpTheirOwn(
      LinkKind page, @Nullable String own, boolean hasPaid, boolean inArrears, boolean replaces) {
    assertThat(MethodRules.replacesOwn("b", page, own, hasPaid, inArrears)).isEqualTo(replaces);
  }

  private static List<String> ids(@Nullable String letters) {
    return letters == null ? List.of() : letters.chars().mapToObj(Character::toString).toList();
  }
}
