package dev.dunlin.imports.load;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.money.CurrencyCode;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LikenessTest {
  private static final Likeness.Outline TEAM = outline("00417", "Team", 1000, "2027-04-01");

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      417,   Other, 5,    2027-04-09, SAME_CUSTOMER, false, PROBABLY_SAME
      417,   Other, 5,    2027-04-09, NAMESAKE,      true,  PROBABLY_SAME
      418,   Team,  1000, 2027-05-01, SAME_CUSTOMER, false, PROBABLY_SAME
      418,   Team,  1000, 2027-05-01, SAME_CUSTOMER, true,  NONE
      418,   Team,  1000, 2027-04-09, SAME_CUSTOMER, false, NONE
      418,   Team,  1200, 2027-04-01, SAME_CUSTOMER, false, NONE
      ,      team,  1200, 2027-04-09, SAME_CUSTOMER, false, PROBABLY_SAME
      ,      Other, 1000, 2027-04-09, SAME_CUSTOMER, true,  PROBABLY_SAME
      ,      Other, 1200, 2027-04-01, SAME_CUSTOMER, false, OTHER_PLAN
      ,      Other, 1200, 2027-04-09, SAME_CUSTOMER, false, OTHER_PLAN
      ,      Other, 1200, 2027-04-09, SAME_CUSTOMER, true,  NONE
      ,      Team,  1000, 2027-04-01, NAMESAKE,      false, PROBABLY_SAME
      ,      Team,  1000, 2027-04-09, NAMESAKE,      false, NONE
      ,      Other, 1200, 2027-05-01, SAME_CUSTOMER, true,  OTHER_PLAN
      ,      Other, 1200, 2027-04-01, NAMESAKE,      false, OTHER_PLAN
      418,   Other, 1200, 2027-04-01, NAMESAKE,      false, NONE
      ,      Team,  1200, 2027-04-01, SAME_START,    false, PROBABLY_SAME
      ,      Other, 1200, 2027-04-01, SAME_START,    false, NONE
      00417, Team,  1000, 2027-04-01, STRANGER,      false, PROBABLY_SAME
      00417, Team,  1000, 2027-04-09, STRANGER,      false, NONE
      """)
  void aRowIsComparedByIdPlanAndRenewal(
      @Nullable String id,
      String product,
      long atoms,
      String renewal,
      Likeness.Tie tie,
      boolean hasEnded,
      Likeness expected) {
    assertThat(Likeness.of(outline(id, product, atoms, renewal), TEAM, tie, hasEnded))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"2027-05-01, OTHER_PLAN", "2027-05-02, NONE"})
  void aMonthlyRowStillResemblesWhatHasBecomeYearly(String renewal, Likeness expected) {
    Instant end = Instant.parse("2028-04-01T00:00:00Z");
    Likeness.Outline yearly =
        new Likeness.Outline(
            null,
            List.of(new Likeness.Plan("Yearly", 9900L, new CurrencyCode("USD"))),
            new BillingCalendar(end, ZoneId.of("UTC"), new BillingInterval(IntervalUnit.YEAR, 1)),
            end);

    assertThat(
            Likeness.of(outline(null, "Team", 1000, renewal), yearly, Likeness.Tie.NAMESAKE, false))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "00417|417",
        "417.0|417",
        "1,417.00|1417",
        "1.417|1417",
        "000|0",
        "0A17|0A17",
        "4.17|4.17"
      })
  void anIdIsComparedAsASpreadsheetWouldLeaveIt(String id, String plain) {
    assertThat(Likeness.plainId(id)).isEqualTo(plain);
  }

  private static Likeness.Outline outline(
      @Nullable String id, String product, long atoms, String renewal) {
    Instant end = Instant.parse(renewal + "T00:00:00Z");
    return new Likeness.Outline(
        id,
        List.of(new Likeness.Plan(product, atoms, new CurrencyCode("USD"))),
        new BillingCalendar(end, ZoneId.of("UTC"), new BillingInterval(IntervalUnit.MONTH, 1)),
        end);
  }
}
